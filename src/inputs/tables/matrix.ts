import { InputError } from '../../errors';
import { type GridCell, cellFault, cellGrid } from './grid';
import type { TableInput } from './input';
import { isNumeric } from './numbers';
import { ReadContext } from './read-context';
import { countsUp, findRectangle, pathHeading } from './rectangle';
import { openSheets, type Sheet } from './sheets';
import { type TableColumn, GridTable } from './table';
import type { Matrix } from './types';

/**
 * Reads a rectangle of numbers. Its first row is a header if it is in words or counts up by one, as years do; and its
 * first column holds labels on the same terms.
 */
export function readMatrix(input: TableInput): Matrix {
  const reading = new ReadContext(input);
  const { grid, header, rows, columns: all } = findRectangle(reading, allZeros(input) ?? openSheets(reading));
  const cellsIn = ({ index }: TableColumn): GridCell[] => rows.map((row) => grid.cell(row, index));
  const isWords = (column: TableColumn): boolean =>
    rows.length > 1 &&
    /^\p{L}/u.test(String(grid.cell(rows[0], column.index))) &&
    cellsIn(column).every((cell) => cell === 0 || !isNumeric(cell));
  const labels = all.length > 1 && holdsLabels(cellsIn(all[0]), all[0].heading) ? all[0] : all.find(isWords);
  const remarks = all.filter((column) => column !== labels && isWords(column));
  for (const { label } of remarks) reading.warn(`${grid.name}: Ignored column ${label}, which holds no numbers.`);
  const columns = all.filter((column) => column !== labels && !remarks.includes(column));

  if (columns.length === 0) throw new InputError(`${grid.name} holds no column of numbers. Give a table of them.`);

  const table = new GridTable(reading, grid, columns, rows);
  const values = rows.map(() => new Float64Array(columns.length));
  columns.forEach(({ name }, j) => table.numbers(name, { blank: NaN }).forEach((value, i) => (values[i][j] = value)));
  return {
    name: grid.name,
    header: header === undefined ? undefined : columns.map(({ heading }) => heading),
    labels: labels && cellsIn(labels).map(String),
    rows: values,
    notes: reading.notes,
    fault: (row, column, message) => cellFault(grid, rows[row], columns[column]?.label ?? column + 1, message),
  };
}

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
