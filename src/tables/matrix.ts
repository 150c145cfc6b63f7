import { InputError } from '../errors';
import { type Cell, cellFault, cellGrid, cellsOf, type Grid, isAligned, mayBeBlank } from './grid';
import { readHeading } from './headings';
import type { TableInput } from './input';
import { isNumeric } from './numbers';
import { Reading } from './reading';
import { dataRows, skipTitles } from './rows';
import { openSheets } from './sheets';
import { GridTable } from './table';
import { findTop } from './top';
import type { Matrix } from './types';

/**
 * Reads a rectangle of numbers. Its first row is a header if it is in words or counts up by one, as years do; and its
 * first column holds labels on the same terms.
 */
export async function readMatrix(input: TableInput): Promise<Matrix> {
  const reading = new Reading(input);
  const top = allZeros(input) ?? findTop(reading, openSheets(reading));
  reading.refuseUnusedChoices();
  const { grid } = top;
  let { header, start } = top;
  if (countsAcross(grid, start)) [header, start] = [start, start + 1];
  skipTitles(reading, grid, header ?? start);
  const rows = dataRows(reading, grid, start, header);

  let [left, right] = extent(grid, rows);
  let headings = header === undefined ? undefined : cellsOf(grid, header);
  // With spaces between cells, a blank corner leaves no trace.
  if (headings && isAligned(grid) && headings.length === right) headings = ['', ...headings];
  if (headings)
    right = Math.max(
      right,
      headings.findLastIndex((cell) => !mayBeBlank(grid, cell)),
    );
  // A range's first column of figures may be all zeros, with a label before it or a year above it.
  if (headings && left > 0 && !mayBeBlank(grid, headings[left - 1] ?? '')) left--;

  const first = rows.map((row) => grid.cell(row, left));
  const labelled = right > left && holdsLabels(first, headings?.[left]);
  if (labelled) left++;
  const columns = Array.from({ length: right - left + 1 }, (_, i) => {
    const heading = readHeading(headings?.[left + i] ?? '');
    return { ...heading, label: heading.label || String(left + i + 1), name: String(left + i + 1), index: left + i };
  });
  if (rows.length * columns.length > 25_000_000)
    throw new InputError(`${grid.name} is past the limit of 25,000,000 cells.`);
  const table = new GridTable(reading, grid, columns, rows);
  const values = rows.map(() => new Float64Array(columns.length));
  columns.forEach(({ name }, j) => table.numbers(name, { blank: NaN }).forEach((value, i) => (values[i][j] = value)));
  return {
    name: grid.name,
    header: headings && columns.map(({ index }) => String(headings[index] ?? '')),
    labels: labelled ? first.map(String) : undefined,
    rows: values,
    notes: reading.notes,
    fault: (row, column, message) => cellFault(grid, rows[row], columns[column]?.label ?? column + 1, message),
  };
}

/** Zeros with nothing beside them are the table itself, and not its blank margin. */
function allZeros(input: TableInput): ReturnType<typeof findTop> | undefined {
  if (!('rows' in input) || !input.rows[0]?.length) return undefined;
  if (!input.rows.every((row) => row.every((cell) => cell === 0))) return undefined;
  return {
    grid: cellGrid(input.name, 'inline', input.rows as Cell[][], (row) => `row ${input.firstLine + row}`),
    start: 0,
  };
}

/** The first and last columns that hold anything. */
function extent(grid: Grid, rows: readonly number[]): [number, number] {
  let [left, right] = [Infinity, 0];
  for (const row of rows) {
    let [from, to] = [0, grid.width(row) - 1];
    while (from < left && mayBeBlank(grid, grid.cell(row, from))) from++;
    while (to > right && mayBeBlank(grid, grid.cell(row, to))) to--;
    [left, right] = [from, Math.max(right, to)];
  }
  return [left, right];
}

function countsUp(cells: Cell[]): boolean {
  const start = Number(cells[0]);
  const likely = start === 0 || start === 1 || (start >= 1900 && start <= 2200);
  return (
    cells.length > 1 && likely && cells.every((cell, i) => /^\d+$/.test(String(cell)) && Number(cell) === start + i)
  );
}

const pathHeading = /^(?:path|scenario|sim(?:ulation)?|trial|run|id)(?:s|\W.*|_.*)?$/i;

function countsAcross(grid: Grid, row: number): boolean {
  if (row + 1 >= grid.rowCount) return false;
  const cells = cellsOf(grid, row).filter((cell) => !mayBeBlank(grid, cell) || cell === '0');
  const years = isNumeric(cells[0] ?? '') ? cells : cells.slice(1);
  return countsUp(years) || (years.length === 1 && pathHeading.test(String(cells[0])) && !/\d/.test(String(cells[0])));
}

function holdsLabels(cells: Cell[], heading: Cell | undefined): boolean {
  if (pathHeading.test(String(heading)) || countsUp(cells)) return true;
  // One bad cell must not turn a column of figures into labels.
  return 2 * cells.filter((cell) => cell !== '' && !isNumeric(cell)).length > cells.length;
}
