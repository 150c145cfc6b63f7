import { highlight } from '../../../../dsl/editing';
import type { Cell, Entry } from '../../../presentation/workbook/workbook';
import { isFilled, linesOf, valueColumn } from './lines';
import { type Origin, originsOf } from './match';
import { asText, type CellContent, fieldsOf, isKept, keepAll, settingRow, type SourceRow, tableRow } from './row';

/** A new text for a scenario's range. */
export interface Revision {
  text: string;
  /** The text from which the user started. A line left as it was there does not replace a formula. */
  base: string;
  /** Rows of cells that take the place of lines, by index. */
  rows?: ReadonlyMap<number, Entry[]>;
  /** The settings that are being given a new link. */
  relinked?: readonly string[];
}

interface PlannedRow {
  /** The old row that `keep` refers to. */
  from?: number;
  /** Whether its cells are already in place, once the rows have been inserted. */
  inPlace: boolean;
  contents: CellContent[];
}

export interface SavePlan {
  /** Blank rows to insert above old rows, from the bottom up. Each is inside the range, so formulas grow with it. */
  inserts: { above: number; rows: number }[];
  /** Every row of the grown range. */
  rows: PlannedRow[];
  /** Formulas that the new text has no place for. */
  lost: { row: number; column: number }[];
  /** Old rows whose values have to be written somewhere else. */
  moved: number[];
}

/** Whether other cells may depend on the row, or it on them. Such a row is moved only by the spreadsheet itself. */
const holdsValues = (row: readonly Cell[]): boolean =>
  row[0].formula !== undefined || row.slice(1).some(isFilled) || valueColumn(row) !== undefined;

/** The indices of the lines that lie wholly inside each table. */
function tablesOf(text: string): number[][] {
  const lineAt = (offset: number): number => text.slice(0, offset).split('\n').length - 1;
  return highlight(text)
    .filter(({ style }) => style === 'table')
    .map(({ from, to }) => {
      const first = lineAt(from) + 1;
      return Array.from({ length: Math.max(lineAt(to) - first, 0) }, (_, at) => first + at);
    });
}

function contentsOf(
  revision: Revision,
  lines: string[],
  sources: (SourceRow | undefined)[],
  width: number,
): CellContent[][] {
  const untouched = new Set(revision.base.split('\n'));
  const recalculated = ({ line, cells }: SourceRow): boolean =>
    !untouched.has(line) && cells.some(({ formula }) => formula !== undefined);
  const stands = (line: string, source: SourceRow): boolean =>
    line === source.line.trimEnd() || (untouched.has(line) && recalculated(source));
  const contents = lines.map((line, at) => {
    const source = sources[at];
    return !source ? asText(line) : stands(line, source) ? keepAll(source) : settingRow(line, source);
  });

  // A table is read as cells or as lines of text, never as a mixture.
  for (const table of tablesOf(revision.text)) {
    const spread = table.flatMap((at) => (sources[at]?.cells.slice(1).some(isFilled) ? [sources[at].cells] : []));
    if (spread.length === 0) continue;
    const left = spread.reduce((least, cells) => Math.min(least, cells.findIndex(isFilled)), width);
    const edited = table.filter((at) => !sources[at] || !stands(lines[at], sources[at]));
    const fits = edited.every((at) => left + fieldsOf(lines[at]).length <= width && !/[;\t]/.test(lines[at]));
    if (fits) for (const at of edited) contents[at] = tableRow(lines[at], left, sources[at]);
    else for (const at of table) contents[at] = asText(lines[at]);
  }
  for (const [at, row] of revision.rows ?? []) contents[at] = row;
  return contents;
}

/** Lines take the rows in order, but a row that holds values stays where it is, under blank or inserted rows. */
function place(
  cells: readonly Cell[][],
  origins: (Origin | undefined)[],
  contents: CellContent[][],
): Pick<SavePlan, 'inserts' | 'rows'> {
  const inserts: SavePlan['inserts'] = [];
  const rows: PlannedRow[] = [];
  const last = cells.length - 1;
  let added = 0;
  const reach = (row: number): void => {
    const short = rows.length - row - added;
    if (short > 0) inserts.unshift({ above: row, rows: short });
    added += Math.max(short, 0);
  };
  const pad = (length: number): void => {
    while (rows.length < length) rows.push({ inPlace: false, contents: [] });
  };

  origins.forEach((origin, at) => {
    // Rows inserted above the first row or below the last would be outside the range.
    const hemmedIn = (origin?.row === 0 && at > 0) || (origin?.row === last && at < origins.length - 1);
    if (origin && !origin.moved && !hemmedIn && holdsValues(cells[origin.row])) {
      reach(origin.row);
      pad(origin.row + added);
      rows.push({ from: origin.row, inPlace: true, contents: contents[at] });
    } else rows.push({ from: origin?.row, inPlace: false, contents: contents[at] });
  });
  const short = rows.length - cells.length - added;
  if (short > 0) inserts.unshift({ above: last, rows: short });
  pad(cells.length + added);
  return { inserts, rows };
}

/** How to make a range read as a new text, while its formulas, its input cells and its tables stay what they are. */
export function planSave(cells: readonly Cell[][], revision: Revision): SavePlan {
  const before = linesOf(cells);
  let placed: Pick<SavePlan, 'inserts' | 'rows'>;
  if (inOneCell(cells)) {
    placed = { inserts: [], rows: cells.map((_, row) => ({ inPlace: false, contents: row ? [] : [revision.text] })) };
  } else {
    const lines = revision.text
      .trimEnd()
      .split('\n')
      .map((line) => line.trimEnd());
    // A formula in the range's last row would have to be moved for any line to follow it.
    if (revision.rows?.has(lines.length - 1)) lines.push('');
    const origins = originsOf(before, lines).map((origin, at) => (revision.rows?.has(at) ? undefined : origin));
    const sources = origins.map((origin) => origin && { cells: cells[origin.row], line: before[origin.row] });
    placed = place(cells, origins, contentsOf(revision, lines, sources, cells[0].length));
  }

  const fate = new Map(placed.rows.map((row) => [row.from, row]));
  const lost = cells.flatMap((row, at) => {
    const kept = (column: number): boolean => isKept(fate.get(at)?.contents[column]);
    return row.flatMap(({ formula }, column) => (formula === undefined || kept(column) ? [] : [{ row: at, column }]));
  });
  const moved = placed.rows.flatMap(({ from, inPlace, contents }) => {
    if (from === undefined || !holdsValues(cells[from])) return [];
    const becomesText = contents.length === 1 && cells[from].slice(1).some(isFilled);
    return becomesText || !inPlace ? [from] : [];
  });
  return { ...placed, lost, moved };
}

/** Whether the whole scenario is the text of the range's first cell. */
export const inOneCell = (cells: readonly Cell[][]): boolean =>
  cells.length === 1 || (String(cells[0][0].value).includes('\n') && !cells.flat().slice(1).some(isFilled));
