import { ERROR_TYPE_SET, type ErrorType } from '@univerjs/preset-sheets-core';
import { CellValueType, type ICellData, type IRange, type Nullable } from '@univerjs/presets';
import type { Area, Cell, Entry } from '../../presentation/workbook/workbook';

export const rangeOf = ({ row, column, rows, columns }: Area): IRange => ({
  startRow: row,
  startColumn: column,
  endRow: row + rows - 1,
  endColumn: column + columns - 1,
});

export const areaOfRange = (sheet: string, { startRow, startColumn, endRow, endColumn }: IRange): Area => ({
  sheet,
  row: startRow,
  column: startColumn,
  rows: endRow - startRow + 1,
  columns: endColumn - startColumn + 1,
});

export function valueOf(cell: Nullable<ICellData>): Cell['value'] {
  // Text with line breaks or mixed fonts is a small document, whose paragraphs end in \r.
  const text = cell?.p?.body?.dataStream;
  if (text) return text.replace(/\r\n$/, '').replaceAll('\r', '\n') || null;
  const { v: value, t: type } = cell ?? {};
  if (value === undefined || value === null || value === '') return null;
  if (type === CellValueType.BOOLEAN) return Boolean(Number(value));
  if (type === CellValueType.NUMBER) return Number(value);
  if (type === CellValueType.FORCE_STRING) return String(value);
  return ERROR_TYPE_SET.has(value as ErrorType) ? { error: String(value) } : value;
}

export function cellDataOf(entry: Entry | Cell['value']): ICellData {
  if (entry === null || entry === '') return {};
  if (typeof entry === 'number') return { v: entry, t: CellValueType.NUMBER };
  if (typeof entry === 'boolean') return { v: Number(entry), t: CellValueType.BOOLEAN };
  if (typeof entry === 'object') return 'formula' in entry ? { f: entry.formula } : { v: entry.error };
  // Forced text keeps its apostrophe when it is edited; plain words need none.
  const plain = /^\s*(?!true\s*$|false\s*$)([a-z{}]|# )/i.test(entry);
  return { v: entry, t: plain ? CellValueType.STRING : CellValueType.FORCE_STRING };
}
