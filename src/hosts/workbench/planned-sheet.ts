import {
  BorderStyleTypes,
  HorizontalAlign,
  VerticalAlign,
  type ICellData,
  type IStyleData,
  type IWorksheetData,
} from '@univerjs/presets';
import { columnIndex, formatAddress, parseAddress } from '../../presentation/workbook/address';
import { checkPlan } from '../../presentation/workbook/checks';
import { looksOf, type AreaLook } from '../../presentation/workbook/look';
import type { SheetPlan } from '../../presentation/workbook/workbook';
import { cellDataOf, rangeOf } from './cells';
import { pictureFigure, type Drawing } from './figures';
import type { Spreadsheet } from './spreadsheet';

/** A Univer sheet has a set size, past which a formula cannot spill. This much is kept free below and beside a plan. */
const spare = { rows: 5000, columns: 52 };
const usual = { rowHeight: 21, columnWidth: 80 };
/** The row numbers and the scroll bar, in pixels. */
const margins = 70;
const leastZoom = 0.75;

export type SheetData = Partial<IWorksheetData> & Pick<IWorksheetData, 'rowCount' | 'columnCount'>;

/** A plan as Univer stores a sheet, zoomed out a little if its charts would not otherwise be in view. */
export function plannedSheet(plan: SheetPlan, { container }: Spreadsheet): SheetData {
  checkPlan(plan);
  const sheet = cellsOf(plan);
  const span = (start: number, count: number, sizeOf: (index: number) => number): number =>
    Array.from({ length: count }, (_, index) => sizeOf(start + index)).reduce((sum, size) => sum + size, 0);
  const widthOf = (column: number): number => sheet.columnData?.[column]?.w ?? usual.columnWidth;
  const heightOf = (row: number): number => sheet.rowData?.[row]?.h ?? usual.rowHeight;
  let needed = 0;
  const charts = (plan.charts ?? []).map((content): Drawing => {
    const { row, column, rows, columns } = parseAddress(content.over);
    needed = Math.max(needed, span(0, column + columns, widthOf));
    const size = { width: span(column, columns, widthOf), height: span(row, rows, heightOf) };
    return { at: formatAddress({ sheet: '', row, column }), left: 0, top: 0, ...size, content };
  });
  const pictures = (plan.pictures ?? []).map(({ at, ...picture }) => pictureFigure(at, picture));
  const fitting = Math.floor((20 * container.clientWidth) / (needed + margins)) / 20;
  return {
    ...sheet,
    zoomRatio: Math.min(Math.max(fitting, leastZoom), 1),
    custom: { figures: [...charts, ...pictures] },
  };
}

function cellsOf(plan: SheetPlan): SheetData {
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

function styleOf({ bold, size, font, ink, fill, rule, right, numberFormat }: AreaLook): IStyleData {
  return {
    ...(bold && { bl: 1 }),
    ...(size && { fs: size }),
    ...(font && { ff: `${font}, monospace` }),
    ...(ink && { cl: { rgb: ink } }),
    ...(fill && { bg: { rgb: fill } }),
    ...(rule && { bd: { b: { s: BorderStyleTypes.THIN, cl: { rgb: rule } } } }),
    ...(right && { ht: HorizontalAlign.RIGHT }),
    ...(numberFormat && { n: { pattern: numberFormat } }),
  };
}
