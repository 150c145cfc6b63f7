import { InputError } from '../../errors';
import { type GridCell, cellFault, cellGrid, type Grid } from './grid';
import type { TableInput } from './input';
import { isDash, isNumeric } from './numbers';
import { ReadContext } from './read-context';
import { countsUp, findRectangle, pathHeading } from './rectangle';
import { openSheets, type Sheet } from './sheets';
import { surroundingText } from './surrounding-text';
import { type TableColumn, GridTable } from './table';
import type { Matrix } from './types';

export interface TitledMatrix extends Matrix {
  /** The heading of the labels. */
  corner: string;
  /** The titles above it and the notes below it. */
  surroundingText: string[];
}

/**
 * Reads a rectangle of numbers. Its first row is a header if it is in words or counts up by one, as years do; and its
 * first column holds labels on the same terms. Where the rows are `named`, their names may follow a column of numbers
 * or of groups, and a dash is a blank.
 */
export function readMatrix(input: TableInput, { named = false } = {}): TitledMatrix {
  const reading = new ReadContext(input);
  const { grid: written, header, rows, columns: all } = findRectangle(reading, allZeros(input) ?? openSheets(reading));
  const grid = named ? withoutDashes(written) : written;
  const cellsIn = ({ index }: TableColumn): GridCell[] => rows.map((row) => grid.cell(row, index));
  const isWords = (column: TableColumn): boolean =>
    rows.length > 1 &&
    /^\p{L}/u.test(String(grid.cell(rows[0], column.index))) &&
    cellsIn(column).every((cell) => cell === 0 || !isNumeric(cell));
  const first = all.length > 1 && holdsLabels(cellsIn(all[0]), all[0].heading) ? all[0] : all.find(isWords);
  const isNames = (column: TableColumn): boolean => named && isWords(column) && isDistinct(cellsIn(column));
  const labels = first && !isNames(first) && all.length > 2 && isNames(all[1]) ? all[1] : first;
  const remarks = all.filter((column) => column !== labels && isWords(column));
  for (const { label } of remarks) reading.warn(`${grid.name}: Ignored column ${label}, which holds no numbers.`);
  const columns = all.filter((column) => column !== labels && column !== first && !remarks.includes(column));

  if (columns.length === 0) throw new InputError(`${grid.name} holds no column of numbers. Give a table of them.`);

  const table = new GridTable(reading, grid, columns, rows);
  const values = rows.map(() => new Float64Array(columns.length));
  columns.forEach(({ name }, j) => table.numbers(name, { blank: NaN }).forEach((value, i) => (values[i][j] = value)));
  return {
    name: grid.name,
    header: header === undefined ? undefined : columns.map(({ heading }) => heading),
    labels: labels && cellsIn(labels).map(String),
    corner: labels?.heading ?? '',
    surroundingText: surroundingText(grid, header ?? rows[0], rows),
    rows: values,
    notes: reading.notes,
    fault: (row, column, message) => cellFault(grid, rows[row], columns[column]?.label ?? column + 1, message),
  };
}

const isDistinct = (cells: GridCell[]): boolean => new Set(cells).size === cells.length;

const withoutDashes = (grid: Grid): Grid => ({
  ...grid,
  cell: (row, column) => (isDash(grid.cell(row, column)) ? '' : grid.cell(row, column)),
});

/** Zeros with nothing beside them are the table itself, and not its blank margin. */
function allZeros(input: TableInput): Sheet[] | undefined {
  if (!('rows' in input) || !input.rows.every((row) => row.every((cell) => cell === 0))) return undefined;
  const grid = cellGrid(input.name, 'inline', input.rows as GridCell[][], (row) => `row ${input.firstLine + row}`);
  return [{ tab: '', layouts: [() => grid] }];
}

function holdsLabels(cells: GridCell[], heading: string): boolean {
  if (pathHeading.test(heading) || countsUp(cells)) return true;
  // One bad cell must not turn a column of figures into labels.
  return 2 * cells.filter((cell) => cell !== '' && !isNumeric(cell)).length > cells.length;
}
