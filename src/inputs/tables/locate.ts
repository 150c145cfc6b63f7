import { InputError } from '../../errors';
import { checkStatedHeadings, isIgnored, withStatedMeanings } from './stated-columns';
import {
  isStatedAt,
  cellsOf,
  filledCells,
  type Grid,
  headRows,
  isAligned,
  mayBeBlank,
  quoteRow,
  rowFault,
} from './grid';
import { readHeading, scaleInTitle, unitOf } from './headings';
import { isNumeric } from './numbers';
import type { ReadContext } from './read-context';
import { checkWidths, dataRows, isComment, isFigure, skipTitles } from './rows';
import type { GridReader, Sheet } from './sheets';
import type { TableColumn } from './table';

/** A grid, and the row of its header. */
export interface Located {
  grid: Grid;
  header: number;
  /** Its sheet in a workbook. */
  tab?: string;
}

/** How well a row's headings suit: 0 if they will not do, and more the better. */
type Suits = (columns: TableColumn[]) => number;

/** The headings in a row, each with its unit and any meaning that the user has stated, less those to ignore. */
export function columnsAt(located: Located): TableColumn[] {
  return withStatedMeanings(located.grid, writtenColumns(located)).filter((column) => !isIgnored(column));
}

/** A column with no heading counts only where the user has given its position. */
export function writtenColumns({ grid, header }: Located): TableColumn[] {
  const below = hasUnitRow(grid, header) ? cellsOf(grid, header + 1) : [];
  const next = Math.min(header + (below.length > 0 ? 2 : 1), grid.rowCount - 1);
  const columns: TableColumn[] = [];
  for (let index = 0; index < Math.max(grid.width(header), grid.stated ? grid.width(next) : 0); index++) {
    const cell = grid.cell(header, index);
    const blank = mayBeBlank(grid, cell);
    if (blank && !(isStatedAt(grid, index) && filledCells(grid, next).some(isFigure))) continue;
    columns.push({ ...readHeading(blank ? '' : cell), ...unitOf(String(below[index] ?? '')), index, header });
  }
  return columns;
}

export function hasUnitRow(grid: Grid, header: number): boolean {
  const cells = header + 1 < grid.rowCount && !isAligned(grid) ? filledCells(grid, header + 1) : [];
  const units = cells.filter((cell) => !/^[([]?-[)\]]?$/.test(String(cell)));
  return (
    cells.length > 0 && units.every((cell) => unitOf(String(cell))) && !(units.length > 0 && units.every(isNumeric))
  );
}

/** Finds the sheet, the separator and the row that give a header that suits. */
export function locate(reading: ReadContext, sheets: Sheet[], suits: Suits): Located | undefined {
  const found = sheets.flatMap(({ tab, layouts }) => {
    const place = findHeader(layouts, suits);
    return place ? [{ tab, ...place }] : [];
  });
  if (found.length === 0) return undefined;
  // A sheet of prose, cut at its spaces, can hold a header's words by chance.
  const likely = found.filter(({ byChance }) => !byChance);
  const { layout, header, tab } = chooseSheet(reading, likely.length > 0 ? likely : found);
  const grid = describeLayout(reading, layout());
  reading.remark(`The header is on ${grid.place(header)}.`);
  checkStatedHeadings(grid, header, writtenColumns({ grid, header }));
  return { grid, header, tab };
}

export function chooseSheet<T extends { tab: string }>(reading: ReadContext, sheets: T[]): T {
  const tabs = sheets.map(({ tab }) => tab);
  if (tabs[0] === '') return sheets[0];
  const tab = reading.choose('sheets that could be the table', tabs);
  reading.remark(`The sheet is "${tab}".`);
  return sheets[tabs.indexOf(tab)];
}

export function describeLayout(reading: ReadContext, grid: Grid): Grid {
  if (grid.separator) reading.remark(`Cells are separated by ${grid.separator}.`);
  return grid;
}

interface Candidate {
  layout: GridReader;
  header: number;
  byChance?: boolean;
}

function findHeader(layouts: GridReader[], suits: Suits): Candidate | undefined {
  let misfit: Candidate | undefined;
  let likeliest: Grid | undefined;
  for (const layout of layouts) {
    const grid = head(layout, layout === layouts[0]);
    likeliest ??= grid;
    const header = grid ? bestRow(grid, suits) : -1;
    if (!grid || header < 0 || (isAligned(grid) && isDelimited(likeliest!, header))) continue;
    if (linesUp(grid, header)) return { layout, header };
    misfit ??= { layout, header, byChance: grid.separator === 'spaces' };
  }
  return misfit;
}

/** A row with commas between its cells is not to be cut at its spaces, whatever headings that would give. */
const isDelimited = (grid: Grid, row: number): boolean =>
  !isAligned(grid) && grid.separator !== 'tabs' && row < grid.rowCount && filledCells(grid, row).length > 1;

/** Only the likeliest separator's faults are the table's own. */
function head(layout: GridReader, likeliest: boolean): Grid | undefined {
  try {
    return layout(headRows + 1);
  } catch (error) {
    if (likeliest || !(error instanceof InputError)) throw error;
    return undefined;
  }
}

/** The first of the rows that suit best, or -1. */
export function bestRow(grid: Grid, suits: Suits): number {
  let [best, bestScore] = [-1, 0];
  for (let header = 0; header < Math.min(grid.rowCount, headRows); header++) {
    const cells = filledCells(grid, header);
    if (cells.every(isNumeric) || (isComment(grid, cells) && isAligned(grid))) continue;
    // A cell that ends in a comma was cut at the wrong separator.
    if (grid.separator && cells.some((cell) => /[,;]$/.test(String(cell)))) continue;
    const score = suits(columnsAt({ grid, header }));
    if (score > bestScore) [best, bestScore] = [header, score];
  }
  return best;
}

/** Whether the next row's cells fall under the headings. */
function linesUp(grid: Grid, header: number): boolean {
  let row = header + 1;
  while (row < grid.rowCount && !filledCells(grid, row).some(isFigure)) row++;
  if (row === grid.rowCount) return false;
  if (isAligned(grid)) return grid.width(row) === grid.width(header);
  return cellsOf(grid, row).every(
    (cell, column) => cell === '' || grid.cell(header, column) !== '' || isStatedAt(grid, column),
  );
}

/** A title does not say which columns it means, so its unit is never applied. */
export function noteTitleScale(reading: ReadContext, located: Located): void {
  const { grid, header } = located;
  if (columnsAt(located).some(({ shift }) => shift > 0)) return;
  for (let row = 0; row < header; row++) {
    const scale = scaleInTitle(filledCells(grid, row).join(' '));
    if (scale === undefined) continue;
    const fix = 'To convert them, end each heading with its unit, such as (£000) or (£m).';
    return reading.warn(
      `${grid.name}, ${grid.place(row)}: It says "${scale}", but figures are read as written. ${fix}`,
    );
  }
}

/** The rows of data below a header, once those above it are known to be titles. */
export function rowsUnder(reading: ReadContext, { grid, header }: Located, zeroRows = false): number[] {
  skipTitles(reading, grid, header);
  const rows = dataRows(reading, grid, header + (hasUnitRow(grid, header) ? 2 : 1), header, zeroRows);
  checkWidths(reading, grid, header, rows);

  const kinds = (row: number): string[] =>
    cellsOf(grid, header).map((_, column) => {
      const cell = grid.cell(row, column);
      return isFigure(cell) ? 'figure' : cell === '' ? 'blank' : 'text';
    });
  const pattern = kinds(rows[0]).join();
  if (grid.stated?.length && pattern.includes('figure') && kinds(header).join() === pattern) {
    throw rowFault(grid, header, 'It looks like data, and not a header. Add a row of headings above it.');
  }
  for (let row = 0; row < header; row++) {
    const cells = filledCells(grid, row);
    if (cells.filter(isFigure).length < 2 || isComment(grid, cells) || kinds(row).join() !== pattern) continue;
    throw rowFault(grid, row, `${quoteRow(grid, row)} looks like data, but is above the header. Move or remove it.`);
  }
  return rows;
}
