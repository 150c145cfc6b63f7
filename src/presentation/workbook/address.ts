import { InputError } from '../../errors';

/** A cell's position, counted from 0. */
export interface Place {
  sheet: string;
  row: number;
  column: number;
}

/** A rectangle of cells, from its top left corner. */
export interface Area extends Place {
  rows: number;
  columns: number;
}

export const sheetRows = 1_048_576;
export const sheetColumns = 16_384;

/** `A` for 0, `AA` for 26. */
export function columnName(column: number): string {
  const letter = String.fromCharCode(65 + (column % 26));
  return column < 26 ? letter : columnName(Math.floor(column / 26) - 1) + letter;
}

export function columnIndex(name: string): number {
  return [...name.toUpperCase()].reduce((sum, letter) => sum * 26 + letter.charCodeAt(0) - 64, 0) - 1;
}

interface AddressOptions {
  /** Whether to start with the sheet's name. */
  sheet?: boolean;
  /** Whether to write `$A$1`. */
  absolute?: boolean;
}

/** `A1:B40`, or `A1` for one cell. */
export function formatAddress(where: Place | Area, options: AddressOptions = {}): string {
  const { sheet, row, column, rows, columns } = { rows: 1, columns: 1, ...where };
  const lock = options.absolute ? '$' : '';
  const cell = (down: number, across: number): string =>
    `${lock}${columnName(column + across)}${lock}${row + down + 1}`;
  const cells = rows === 1 && columns === 1 ? cell(0, 0) : `${cell(0, 0)}:${cell(rows - 1, columns - 1)}`;
  return options.sheet ? `${quoteSheet(sheet)}!${cells}` : cells;
}

/** Quotes a name unless it is one plain word that could not be read as a cell or a truth value. */
function quoteSheet(name: string): string {
  const plain = /^[a-z_]\w*$/i.test(name) && !/^([a-z]{1,3}\d+$|r\d*c\d*$|[rc](\d|$)|true$|false$)/i.test(name);
  return plain ? name : `'${name.replaceAll("'", "''")}'`;
}

const address = /^(?:(?:'(.+)'|([^'!]+))!)?\$?([a-z]{1,3})\$?([1-9]\d*)(?::\$?([a-z]{1,3})\$?([1-9]\d*))?$/i;

/** Reads `A1`, `$A$1:$B$40` or `'Case study'!A1:B40`. `sheet` is for an address that names none. */
export function parseAddress(text: string, sheet = ''): Area {
  const match = address.exec(text.trim());
  if (match) {
    const [, quoted, plain, left, top, right = left, bottom = top] = match;
    const [row, lastRow] = [Number(top) - 1, Number(bottom) - 1].sort((a, b) => a - b);
    const [column, lastColumn] = [columnIndex(left), columnIndex(right)].sort((a, b) => a - b);
    if (lastRow < sheetRows && lastColumn < sheetColumns) {
      const size = { rows: lastRow - row + 1, columns: lastColumn - column + 1 };
      return { sheet: quoted?.replaceAll("''", "'") ?? plain ?? sheet, row, column, ...size };
    }
  }
  throw new InputError(`"${text}" is not a range of cells. Write it like A1:B40 or 'Case study'!A1:B40.`);
}

/** The area that rows of cells cover when written from `at`. */
export function areaOf({ sheet, row, column }: Place, rows: readonly (readonly unknown[])[]): Area {
  return {
    sheet,
    row,
    column,
    rows: rows.length,
    columns: rows.reduce((most, { length }) => Math.max(most, length), 0),
  };
}

/** The hidden defined name that keeps a marked area. */
export const markName = (name: string): string => `PensionALM_${name}`;

export const overlap = (a: Area, b: Area): boolean =>
  a.sheet === b.sheet &&
  a.row < b.row + b.rows &&
  b.row < a.row + a.rows &&
  a.column < b.column + b.columns &&
  b.column < a.column + a.columns;
