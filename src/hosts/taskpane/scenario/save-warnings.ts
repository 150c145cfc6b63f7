import { formatAddress, parseAddress, sheetRows } from '../../../presentation/workbook/address';
import type { Area, Workbook } from '../../../presentation/workbook/workbook';
import { type BoundRange, cellAddress } from './binding';
import { isFilled, textOf } from './lines';
import { pairIn, SEARCHED } from './pairs';
import type { Revision, SavePlan } from './save-plan';

/** How far under the range to look for cells that its growth would move. */
const ROWS_BELOW = 2_000;
const LOCAL_RANGE = /(?<![!\w$])\$?[A-Z]{1,3}\$?[1-9]\d*:\$?[A-Z]{1,3}\$?[1-9]\d*/g;
const MAX_NAMED = 3;

const some = (names: string[]): string =>
  names.slice(0, MAX_NAMED).join(', ') + (names.length > MAX_NAMED ? ` and ${names.length - MAX_NAMED} more` : '');

export async function firstUsedBelow(workbook: Workbook, area: Area): Promise<string | undefined> {
  const row = area.row + area.rows;
  const rows = Math.min(ROWS_BELOW, sheetRows - row, Math.ceil(100_000 / area.columns));
  const cells = rows > 0 ? await workbook.read({ ...area, row, rows }) : [];
  const at = cells.findIndex((each) => each.some(isFilled));
  return at < 0 ? undefined : cellAddress(area, area.rows + at, cells[at].findIndex(isFilled));
}

/** The formulas on the scenario's sheet that read it through a range of their own, which the new text would outrun. */
async function partialReaders(workbook: Workbook, area: Area, plan: SavePlan): Promise<string[]> {
  const filled = plan.rows.map(({ contents }) => contents.some((content) => content !== null));
  const [top, bottom] = [area.row + filled.indexOf(true), area.row + filled.lastIndexOf(true)];
  function missesLines({ row, column, rows, columns }: Area): boolean {
    if (column !== area.column || row > top || row + rows <= top + 1) return false;
    // Inserted cells stretch only a range that lies within their columns.
    const stretching = plan.inserts.filter(({ above }) => columns <= area.columns && area.row + above < row + rows);
    return row + stretching.reduce((sum, insert) => sum + insert.rows, rows) <= bottom;
  }
  const searched = { sheet: area.sheet, ...SEARCHED };
  const ownSheet = formatAddress(searched, { sheet: true }).replace(/[^!]*$/, '');
  return (await workbook.read(searched)).flatMap((cells, row) =>
    cells.flatMap(({ formula = '' }, column) => {
      const ranges =
        formula
          .replaceAll(ownSheet, '')
          .replace(/"[^"]*"/g, '')
          .match(LOCAL_RANGE) ?? [];
      const range = ranges.find((text) => missesLines(parseAddress(text)));
      return range ? [`${cellAddress(searched, row, column)} reads ${range.replaceAll('$', '')}`] : [];
    }),
  );
}

/** What the user should know before the plan is applied. */
export async function saveWarnings(
  workbook: Workbook,
  { area, cells }: BoundRange,
  plan: SavePlan,
  { base, relinked = [] }: Revision,
): Promise<string[]> {
  const found: string[] = [];
  if (textOf(cells) !== base) {
    found.push(
      `${formatAddress(area)} has changed since you began editing. Saving replaces those changes with your text.`,
    );
  }
  const added = plan.rows.length - area.rows;
  const used = added > 0 && (await firstUsedBelow(workbook, area));
  if (used) {
    found.push(
      `The scenario needs ${added} more ${added === 1 ? 'row' : 'rows'}, so the cells under it, from ${used}, will move down.`,
    );
  }
  const readers = await partialReaders(workbook, area, plan);
  if (readers.length > 0) {
    const whole = formatAddress({ ...area, rows: plan.rows.length });
    found.push(
      `${some(readers)}, which will leave out some lines. After saving, change such formulas to read ${whole}.`,
    );
  }
  if (plan.lost.length > 0) {
    const names = plan.lost.map(({ row, column }) => cellAddress(area, row, column));
    found.push(`The ${names.length === 1 ? 'formula' : 'formulas'} in ${some(names)} will be removed.`);
  }
  for (const { row, column } of plan.lost) {
    const setting = pairIn(cells[row][column], area.sheet)?.setting;
    if (setting && !relinked.includes(setting))
      found.push(`Formulas that have the pair "${setting}" will go on using its table, until you remove the pair.`);
  }
  if (plan.moved.length > 0) {
    const rows = plan.moved.map((row) => `row ${area.row + row + 1}`);
    found.push(
      `What is in ${some(rows)} will be written elsewhere. A formula that refers to one of those cells alone will not follow it.`,
    );
  }
  return found;
}
