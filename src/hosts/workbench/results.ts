import {
  INTERCEPTOR_POINT,
  ISheetClipboardService,
  SheetInterceptorService,
  type FWorksheet,
} from '@univerjs/preset-sheets-core';
import {
  DEFAULT_STYLES,
  InterceptorEffectEnum,
  isDefaultFormat,
  type ICellData,
  type Nullable,
} from '@univerjs/presets';
import { cellDataOf } from './cells';
import type { Spreadsheet } from './spreadsheet';
import type { UniverWorkbook } from './univer-workbook';

/** In pixels: a digit's width for each point of the font's size, and a cell's margins. */
const [digitWidth, padding] = [0.75, 4];
/** Below this a number reads best with an exponent. */
const smallest = 1e-4;

const isSpilled = (cell: Nullable<ICellData>): boolean => Boolean(cell && 'isInArrayFormulaRange' in cell);

/** Univer would show a result too long for its column as 4.572E-02. Excel rounds what it shows to fit, and so does this. */
export function roundShownResults({ injector }: Spreadsheet): void {
  injector.get(SheetInterceptorService).intercept(INTERCEPTOR_POINT.CELL_CONTENT, {
    priority: 1,
    effect: InterceptorEffectEnum.Value,
    handler(cell, { worksheet, row, col }, next) {
      // A typed number is left whole, because editing starts from what is shown.
      if (!cell || !(cell.f || cell.si || isSpilled(cell))) return next(cell);
      const { v: value } = cell;
      if (typeof value !== 'number' || Number.isInteger(value) || Math.abs(value) < smallest) return next(cell);
      const style = worksheet.getComposedCellStyleByCellData(row, col, cell);
      if (!isDefaultFormat(style?.n?.pattern)) return next(cell);
      const digit = digitWidth * (style?.fs ?? DEFAULT_STYLES.fs);
      // Univer keeps a digit's room spare.
      const room = Math.floor((worksheet.getColumnWidth(col) - padding) / digit) - 1;
      const places = room - `${value.toFixed(0)}.`.length;
      const tooFew = Math.abs(value) < 1 ? 5 : 0;
      return next(places < tooFew ? cell : { ...cell, v: Number(value.toFixed(Math.min(places, 15))) });
    },
  });
}

/** Univer would copy the cells that a formula spills into as blanks. */
export function copySpilledResults({ injector, book }: Spreadsheet, workbook: UniverWorkbook): void {
  let sheet: FWorksheet;
  let withFormula = false;
  injector.get(ISheetClipboardService).addClipboardHook({
    id: 'pension-alm-spills',
    onBeforeCopy(_, __, range) {
      sheet = book().getActiveSheet();
      withFormula = sheet.getRange(range).getFormulas().flat().some(Boolean);
    },
    getCellValueBySpecialMatrix(row, column) {
      const cell = sheet.getSheet().getCell(row, column);
      if (!isSpilled(cell) || cell?.f || cell?.si) return undefined;
      const [[{ value }]] = workbook.cells({ sheet: sheet.getSheetName(), row, column, rows: 1, columns: 1 });
      // Pasted with their formula, values would stand in the way of its spill, so only other programs get them.
      return { s: cell?.s, displayV: String(cell?.v), ...(withFormula ? {} : cellDataOf(value)) };
    },
  });
}
