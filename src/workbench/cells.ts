import { ERROR_TYPE_SET, type ErrorType } from '@univerjs/preset-sheets-core';
import {
  BorderStyleTypes,
  CellValueType,
  HorizontalAlign,
  VerticalAlign,
  type ICellData,
  type IRange,
  type IStyleData,
  type IWorksheetData,
  type Nullable,
} from '@univerjs/presets';
import { columnIndex, parseAddress, type Area } from '../workbook/address';
import { looksOf, type AreaLook } from '../workbook/look';
import type { Cell, Entry, SheetPlan } from '../workbook/workbook';

/** A Univer sheet has a set size, past which a formula cannot spill. This much is kept free below and beside a plan. */
const spare = { rows: 5000, columns: 52 };
const usual = { rowHeight: 21, columnWidth: 80 };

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

export type SheetData = Partial<IWorksheetData> & Pick<IWorksheetData, 'rowCount' | 'columnCount'>;

/** A plan's cells, looks and widths, as Univer stores a sheet. */
export function sheetDataOf(plan: SheetPlan): SheetData {
  const cellData: Record<number, Record<number, ICellData>> = {};
  const rowData: Record<number, { h: number }> = {};
  const size = { rowCount: spare.rows, columnCount: spare.columns };
  const cellAt = (row: number, column: number): ICellData => {
    size.rowCount = Math.max(size.rowCount, row + spare.rows);
    size.columnCount = Math.max(size.columnCount, column + spare.columns);
    return ((cellData[row] ??= {})[column] ??= {});
  };
  for (const { at, rows } of plan.blocks) {
    const { row, column } = parseAddress(at);
    rows.forEach((entries, down) =>
      entries.forEach((entry, across) => Object.assign(cellAt(row + down, column + across), cellDataOf(entry))),
    );
  }
  for (const look of looksOf(plan, '')) {
    const style = styleOf(look);
    const { startRow, endRow, startColumn, endColumn } = rangeOf(look.area);
    for (let row = startRow; row <= endRow; row++) {
      if (look.size && look.size * 2 > usual.rowHeight)
        rowData[row] = { h: Math.max(look.size * 2, rowData[row]?.h ?? 0) };
      for (let column = startColumn; column <= endColumn; column++) {
        const cell = cellAt(row, column);
        cell.s = { ...(cell.s as IStyleData | undefined), ...style };
      }
    }
  }
  const widths = Object.entries(plan.columnWidths ?? {}).map(([letter, w]) => [columnIndex(letter), { w }]);
  return {
    ...size,
    cellData,
    rowData,
    columnData: Object.fromEntries(widths),
    defaultRowHeight: usual.rowHeight,
    defaultColumnWidth: usual.columnWidth,
    defaultStyle: { fs: 10, vt: VerticalAlign.MIDDLE },
    showGridlines: 0,
  };
}

function styleOf({ bold, size, font, ink, fill, rule, align, numberFormat }: AreaLook): IStyleData {
  return {
    ...(bold && { bl: 1 }),
    ...(size && { fs: size }),
    ...(font && { ff: `${font}, Menlo, DejaVu Sans Mono, monospace` }),
    ...(ink && { cl: { rgb: ink } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(rule && { bd: { b: { s: BorderStyleTypes.THIN, cl: { rgb: rule } } } }),
    ...(align && { ht: HorizontalAlign.RIGHT }),
    ...(numberFormat && { n: { pattern: numberFormat } }),
  };
}
