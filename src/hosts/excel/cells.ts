import { areaOf, type Area, type Place } from '../../presentation/workbook/address';
import { addNamespace, dropNamespace, type Namespace } from './namespace';
import type { Cell, Entry } from '../../presentation/workbook/workbook';

// Excel on the web refuses a request or a reply of more than 5 MB, so large ranges travel in pieces.
const cellsInPiece = 25_000;
/** A character takes up to three bytes, and the request is JSON inside JSON. */
const charactersInPiece = 1_000_000;

export const errorCode = (error: unknown): unknown => (Object(error) as { code?: unknown }).code;

export function rangeOf(context: Excel.RequestContext, { sheet, row, column, rows, columns }: Area): Excel.Range {
  return context.workbook.worksheets.getItem(sheet).getRangeByIndexes(row, column, rows, columns);
}

/** Loads where a range is. The function that it returns gives the area, after the next sync. */
export function locate(range: Excel.Range): () => Area {
  range.load(['rowIndex', 'columnIndex', 'rowCount', 'columnCount']);
  const sheet = range.worksheet.load('name');
  return () => ({
    sheet: sheet.name,
    row: range.rowIndex,
    column: range.columnIndex,
    rows: range.rowCount,
    columns: range.columnCount,
  });
}

export async function readCells(context: Excel.RequestContext, area: Area, namespace?: Namespace): Promise<Cell[][]> {
  if (area.rows === 1 || area.rows * area.columns <= cellsInPiece) {
    const range = rangeOf(context, area).load(['values', 'formulas', 'valueTypes']);
    try {
      await context.sync();
      const { values, formulas, valueTypes } = range;
      return valueTypes.map((types, row) =>
        types.map((type, column) => cellOf(type, values[row][column], formulas[row][column], namespace)),
      );
    } catch (error) {
      // How long the cells' texts are is known only by asking.
      if (area.rows === 1 || errorCode(error) !== 'ResponsePayloadSizeLimitExceeded') throw error;
    }
  }
  const half = Math.ceil(area.rows / 2);
  const top = await readCells(context, { ...area, rows: half }, namespace);
  return top.concat(await readCells(context, { ...area, row: area.row + half, rows: area.rows - half }, namespace));
}

function cellOf(type: string, raw: number | string | boolean, formula: unknown, namespace?: Namespace): Cell {
  const value = type === 'Empty' ? null : type === 'Error' || type === 'RichValue' ? { error: String(raw) } : raw;
  // A cell with no formula gives its value in that place, and text may start with =.
  const calculated = typeof formula === 'string' && formula.startsWith('=') && formula !== raw;
  return calculated ? { value, formula: dropNamespace(formula, namespace) } : { value };
}

export async function writeCells(
  context: Excel.RequestContext,
  at: Place,
  rows: readonly (readonly Entry[])[],
  namespace?: Namespace,
): Promise<void> {
  const area = areaOf(at, rows);
  if (area.columns === 0) return;
  if (rows.length > 1 && (area.rows * area.columns > cellsInPiece || JSON.stringify(rows).length > charactersInPiece)) {
    const half = Math.ceil(rows.length / 2);
    await writeCells(context, at, rows.slice(0, half), namespace);
    return writeCells(context, { ...at, row: at.row + half }, rows.slice(half), namespace);
  }
  // Null leaves a cell as it is.
  const typed = rows.map((entries) =>
    Array.from({ length: area.columns }, (_, column) =>
      column < entries.length ? asTyped(entries[column], namespace) : null,
    ),
  );
  const range = rangeOf(context, area).load('numberFormat');
  await context.sync();
  // A cell formatted as Text would take a number or a formula for text.
  const formats = range.numberFormat.map((row, down) =>
    row.map((format, across) => (format === '@' && typed[down][across] !== null ? 'General' : null)),
  );
  if (formats.some((row) => row.includes('General'))) range.numberFormat = formats;
  range.formulas = typed;
  await context.sync();
}

/** Excel reads what it is given as if it were typed, so text needs the apostrophe that keeps it text. */
function asTyped(entry: Entry, namespace?: Namespace): number | string | boolean {
  if (entry === null || entry === '') return '';
  if (typeof entry === 'object') return addNamespace(entry.formula, namespace);
  return typeof entry === 'string' ? `'${entry}` : entry;
}

export async function formatNumbers(context: Excel.RequestContext, area: Area, format: string): Promise<void> {
  const band = Math.ceil(cellsInPiece / area.columns);
  for (let done = 0; done < area.rows; done += band) {
    const rows = Math.min(band, area.rows - done);
    const formats = Array.from({ length: rows }, () => Array<string>(area.columns).fill(format));
    rangeOf(context, { ...area, row: area.row + done, rows }).numberFormat = formats;
    await context.sync();
  }
}
