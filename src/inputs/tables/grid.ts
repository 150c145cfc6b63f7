import { type ColumnMeaning, quote as quoteText } from '../../../dsl';
import { InputError } from '../../errors';

/** Text is trimmed, and a blank is ''. */
export type GridCell = string | number;

export type Separator = 'tabs' | 'semicolons' | 'bars' | 'commas' | 'wide gaps' | 'spaces';

/** Cells as they were written, before any is known to be a header, a note or a number. */
export interface Grid {
  /** What messages call it. */
  name: string;
  origin: 'range' | 'inline' | 'file';
  /** Absent where the cells came ready cut. */
  separator?: Separator;
  /** Whether the user's columns are its rows. */
  sideways?: boolean;
  /** The titles and notes that were left out when it was turned. */
  asides?: readonly string[];
  /** The user's `columns` block. */
  stated?: readonly ColumnMeaning[];
  /** Whether its rows are people, whose cells no message may quote. */
  personal?: boolean;
  rowCount: number;
  width(row: number): number;
  /** Blank beyond the row's width. */
  cell(row: number, column: number): GridCell;
  /** Where the user will find a row: "row 5" or "line 5". */
  place(row: number): string;
}

/** Titles and headers are looked for in this many rows. */
export const headRows = 200;

export function cellGrid(name: string, origin: Grid['origin'], rows: GridCell[][], place: Grid['place']): Grid {
  return {
    name,
    origin,
    place,
    rowCount: rows.length,
    width: (row) => rows[row].length,
    cell: (row, column) => rows[row][column] ?? '',
  };
}

/** Some platforms pass a range's blank cells as 0. */
export const mayBeBlank = (grid: Grid, cell: GridCell): boolean =>
  cell === '' || (cell === 0 && grid.origin === 'range');

export const isStatedAt = (grid: Grid, index: number): boolean =>
  grid.stated?.some(({ column }) => column === index + 1) ?? false;

/** With spaces for a separator, a blank cell leaves no trace. */
export const isAligned = ({ separator }: Grid): boolean => separator === 'spaces' || separator === 'wide gaps';

export function cellsOf(grid: Grid, row: number): GridCell[] {
  const cells: GridCell[] = [];
  for (let column = 0, width = grid.width(row); column < width; column++) cells.push(grid.cell(row, column));
  return cells;
}

export const filledCells = (grid: Grid, row: number): GridCell[] =>
  cellsOf(grid, row).filter((cell) => !mayBeBlank(grid, cell));

/** The user's own text, short enough for a message. */
export const quote = (cell: GridCell): string => quoteText(String(cell));

/** A cell of data, as the subject of a sentence. */
export const quoteCell = (grid: Grid, cell: GridCell): string => (grid.personal ? 'It' : quote(cell));

export const rowText = (grid: Grid, row: number): string => filledCells(grid, row).join(isAligned(grid) ? ' ' : ', ');

export const quoteRow = (grid: Grid, row: number): string => quoteCell(grid, rowText(grid, row));

export const listed = (items: readonly string[]): string =>
  items.slice(0, 60).join(', ') + (items.length > 60 ? ` and ${items.length - 60} more` : '');

export const rowFault = (grid: Grid, row: number, message: string): InputError =>
  new InputError(`${grid.name}, ${grid.place(row)}: ${message}`);

export const cellPlace = (grid: Grid, row: number, column: string | number): string =>
  `${grid.name}, ${grid.place(row)}, ${grid.sideways ? 'row' : 'column'} ${column}`;

export const cellFault = (grid: Grid, row: number, column: string | number, message: string): InputError =>
  new InputError(`${cellPlace(grid, row, column)}: ${message}`);
