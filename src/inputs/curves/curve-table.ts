// What every layout of curves is read into.
import { type Grid, listed, quote } from '../tables/grid';
import type { Mark } from '../tables/numbers';
import type { ReadContext } from '../tables/read-context';
import { isFigure } from '../tables/rows';
import { GridTable, type TableColumn } from '../tables/table';
import { chooseDate } from './choose-date';
import type { Publisher } from './publishers';

/** Where one curve's tenors and rates are. */
export interface CurveCells {
  grid: Grid;
  rows: readonly number[];
  tenor: TableColumn;
  /** How many of a tenor's units make a year, where its cell gives none. */
  unit: number;
  /** Its `name` says what the curve is, and its `label` is the word that chooses it. */
  rate: TableColumn;
  mark?: Mark;
}

/** The curves of one date. */
export interface CurveTable {
  name: string;
  tab: string;
  curves: CurveCells[];
  /** The sheet's name, and the words above and below the table. */
  titles: string[];
  publisher?: Publisher;
  /** A column for each curve; a row for each date; or the same under the Bank of England's headings. */
  layout: 'columns' | 'dated' | 'bank';
}

/** The grid, with a heading put in a blank cell. */
export const withCell = (grid: Grid, row: number, column: number, text: string): Grid => ({
  ...grid,
  cell: (i, j) => (i === row && j === column ? text : grid.cell(i, j)),
});

/** The rows of the chosen date, in a group for each curve that the columns of `words` name. */
export function splitByKeys(
  reading: ReadContext,
  grid: Grid,
  rows: readonly number[],
  date: TableColumn | undefined,
  words: readonly TableColumn[],
): { name?: string; day?: string; rows: number[] }[] {
  let day: string | undefined;
  let ofDay = rows;
  if (date) {
    const table = new GridTable(reading, grid, [date], rows);
    const dates = table.dates(date.name);
    if (dates.includes('')) throw table.fault(dates.indexOf(''), date.name, 'It is blank. Give a date.');
    day = chooseDate(reading, dates);
    ofDay = rows.filter((_, i) => dates[i] === day);
  }
  const keys = words.filter(({ index }) =>
    ofDay.every((row) => grid.cell(row, index) !== '' && !isFigure(grid.cell(row, index))),
  );
  const varied = keys.filter(({ index }) => ofDay.some((row) => grid.cell(row, index) !== grid.cell(ofDay[0], index)));
  const naming = varied.length > 0 ? varied : keys.filter(({ name }) => /^(?:curve|type|series|curve_\w+)$/.test(name));
  const ignored = words.filter((column) => !naming.includes(column)).map(({ label }) => quote(label));
  if (ignored.length > 0) reading.warn(`${grid.name}: Ignored the columns ${listed(ignored)}.`);
  const groups = new Map<string, number[]>();
  for (const row of ofDay) {
    const name = naming.map(({ index }) => grid.cell(row, index)).join(' ');
    if (!groups.get(name)?.push(row)) groups.set(name, [row]);
  }
  return [...groups].map(([name, group]) => ({ name: name || undefined, day, rows: group }));
}
