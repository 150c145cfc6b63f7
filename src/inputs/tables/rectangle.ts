import { InputError } from '../../errors';
import { isDateLike } from './dates';
import { type GridCell, cellsOf, filledCells, type Grid, headRows, isAligned, mayBeBlank } from './grid';
import { isOnlyUnit, readHeading, unitOf } from './headings';
import { checkLimit } from './limits';
import { chooseSheet, describeLayout, hasUnitRow, noteTitleScale } from './locate';
import { isNumeric } from './numbers';
import type { ReadContext } from './read-context';
import { dataRows, isComment, isFigure, opensAsNote, skipTitles } from './rows';
import type { Sheet } from './sheets';
import { checkStatedHeadings, isIgnored, withStatedMeanings } from './stated-columns';
import type { TableColumn } from './table';

/** The cells of a table whose columns are not known. */
interface Rectangle {
  grid: Grid;
  header?: number;
  rows: number[];
  /** Named by their numbers. `heading` is as written, less any unit. */
  columns: (TableColumn & { heading: string })[];
}

export const pathHeading =
  /^(?:path|scenario|sim|simulation|trial|run|id)s?(?:[\s_/\\]*(?:#|no\.?|number|id|years?|months?|quarters?))?$/i;

/** The first row is a header if it is in words, or counts up by one as years do. */
export function findRectangle(reading: ReadContext, sheets: Sheet[]): Rectangle {
  const withFigures = sheets.filter(({ layouts }) => firstFigures(layouts[0](headRows)) >= 0);
  if (withFigures.length === 0) throw new InputError(`${reading.input.name} holds no numbers. Give a table of them.`);
  const grid = describeLayout(reading, chooseSheet(reading, withFigures).layouts[0]());
  reading.refuseUnusedChoices();

  const first = firstFigures(grid);
  const header = countsAcross(grid, first) ? first : headerInWords(grid, first);
  const units = header !== undefined && hasUnitRow(grid, header) ? cellsOf(grid, header + 1) : undefined;
  if (header !== undefined) reading.remark(`The header is on ${grid.place(header)}.`);
  skipTitles(reading, grid, header ?? first);
  noteTitleScale(reading, { grid, header: header ?? first });
  const rows = dataRows(reading, grid, header === undefined ? first : header + (units ? 2 : 1), header);

  const [left, right] = extent(grid, header === undefined ? rows : [header, ...rows]);
  checkLimit(grid.name, 'cells', rows.length * (right - left + 1));
  const headings = header === undefined ? [] : cellsOf(grid, header);
  // With spaces between cells, a blank corner leaves no trace.
  if (header !== undefined && isAligned(grid) && headings.length === right) headings.unshift('');
  const columns: Rectangle['columns'] = Array.from({ length: right - left + 1 }, (_, i) => {
    const index = left + i;
    const heading = { ...readHeading(headings[index] ?? ''), ...unitOf(String(units?.[index] ?? '')) };
    const name = String(index + 1);
    // With no meanings to go by, a unit in the corner could be for any column, so it stays as it is written.
    if (isOnlyUnit(heading) || (heading.shift > 0 && /^years?$/.test(heading.name)))
      [heading.label, heading.shift] = [heading.written, 0];
    return { ...heading, heading: heading.label, label: heading.label || name, name, index, header: header ?? first };
  });
  checkStatedHeadings(grid, header ?? first, columns);
  const stated = withStatedMeanings(grid, columns).filter((column) => !isIgnored(column));
  return {
    grid,
    header,
    rows,
    columns: stated.map((column) => ({
      ...column,
      name: String(column.index + 1),
      heading: column.stated ?? column.heading,
    })),
  };
}

function firstFigures(grid: Grid): number {
  for (let row = 0; row < Math.min(grid.rowCount, headRows); row++) {
    const cells = filledCells(grid, row);
    const figures = cells.filter(isFigure).length;
    if (figures === 0 || isComment(grid, cells) || /:$/.test(String(cells[0]))) continue;
    if (opensAsNote(grid, cells) && (figures < 2 || isAligned(grid))) continue;
    // A title such as "Returns at March 2026" falls apart at its spaces.
    const split = grid.separator === 'spaces' && cells.length - figures > Math.max(figures, 1);
    if (!split && !isTitleWithFigure(grid, row, cells)) return row;
  }
  return -1;
}

/** A label and one figure are a title if a header comes next, or if the figure is a year and wider rows follow. */
function isTitleWithFigure(grid: Grid, row: number, [label, figure, ...rest]: GridCell[]): boolean {
  if (isFigure(label) || rest.length > 0) return false;
  const below = rowsFrom(grid, row + 1, 10)
    .map((next) => filledCells(grid, next))
    .filter((cells) => cells.length > 1);
  const next = below.findIndex((cells) => cells.length > 2 || isFigure(cells[0]) || !isFigure(cells[1]));
  if (next < 0) return false;
  return /^\d{4}$/.test(String(figure)) || (!below[next].some(isFigure) && below[next + 1]?.some(isFigure));
}

/** The widest row of words above the figures, unless it is too narrow to be more than a title. */
function headerInWords(grid: Grid, first: number): number | undefined {
  const body = rowsFrom(grid, first, headRows);
  let least = Math.max(...body.slice(0, 5).map((row) => filledCells(grid, row).filter(isFigure).length));
  // Cut at its spaces, a long title is wider than the table.
  const most = grid.separator === 'spaces' ? extent(grid, body)[1] + 1 : Infinity;
  let header: number | undefined;
  for (let row = 0; row < first; row++) {
    const cells = filledCells(grid, row);
    if (isComment(grid, cells) || cells.some(isFigure) || (header === row - 1 && hasUnitRow(grid, header))) continue;
    if (cells.length >= least && cells.length <= most) [header, least] = [row, cells.length];
  }
  return header;
}

const rowsFrom = (grid: Grid, first: number, most: number): number[] =>
  Array.from({ length: Math.min(grid.rowCount - first, most) }, (_, i) => first + i);

/** The first and last columns that hold anything. */
function extent(grid: Grid, rows: readonly number[]): [number, number] {
  let [left, right] = [Infinity, 0];
  for (const row of rows) {
    let [from, to] = [0, grid.width(row) - 1];
    while (from < left && from <= to && mayBeBlank(grid, grid.cell(row, from))) from++;
    if (from <= to) left = from;
    while (to > right && mayBeBlank(grid, grid.cell(row, to))) to--;
    right = Math.max(right, to);
  }
  return [left, right];
}

/** Whether cells run 0, 1, 2 or 1, 2, 3, or through calendar years. */
export function countsUp(cells: GridCell[]): boolean {
  const start = Number(cells[0]);
  const likely = start === 0 || start === 1 || (start >= 1900 && start <= 2200);
  return cells.length > 1 && likely && cells.every((cell, i) => cell !== '' && Number(cell) === start + i);
}

function countsAcross(grid: Grid, row: number): boolean {
  const cells = filledCells(grid, row);
  const years = isNumeric(cells[0]) ? cells : cells.slice(1);
  const dated = years.length > 2 && years.every(isDateLike);
  const named = pathHeading.test(String(cells[0])) && years.every((cell) => !/[.,%]/.test(String(cell)));
  return row + 1 < grid.rowCount && (countsUp(years) || dated || named);
}
