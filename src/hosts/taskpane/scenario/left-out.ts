// A range that ends between two sections is still a sound scenario, in which the rest takes its defaults.
import type { Cell } from '../../../presentation/workbook/workbook';

/** How many rows above and below a range are looked at. */
export const MARGIN = 20;

const FORMAT = /^format[\s:]+\d/i;
const STATEMENT = /^(?:let\s+\w+\s*=|[a-z_]+(?:\.\w+)+\s*:|[a-z_]+(?:\s+[\w.]+)?\s*\{|\}$)/i;
/** A scenario has only one of each of these sections. */
const SINGLE = /^(?:scheme|economy|funding|investment|study)(?=[\s{])/i;

const lineOf = (row: readonly Cell[]): string =>
  row
    .flatMap(({ value }) => (typeof value === 'string' ? value : []))
    .join(' ')
    .trim();

const isCode = (line: string): boolean => line !== '' && !/^(#|\/\/)/.test(line);

/** The row, counted from the range's first, of the nearest line outside it that seems to be part of the scenario. */
export function rowLeftOut(above: Cell[][], inside: Cell[][], below: Cell[][]): number | undefined {
  // A whole scenario in one cell may stand beside others.
  if (inside.length === 1) return undefined;
  const [before, own, after] = [above, inside, below].map((rows) => rows.map(lineOf));
  const sectionOf = (line: string): string | undefined => SINGLE.exec(line)?.[0].toLowerCase();
  const belongs = (line = ''): boolean =>
    STATEMENT.test(line) && !(sectionOf(line) && own.some((each) => sectionOf(each) === sectionOf(line)));

  const next = after.findIndex(isCode);
  if (belongs(after[next])) return inside.length + next;
  if (own.some((line) => FORMAT.test(line))) return undefined;
  const previous = before.findLastIndex(isCode);
  return FORMAT.test(before[previous] ?? '') || belongs(before[previous]) ? previous - above.length : undefined;
}
