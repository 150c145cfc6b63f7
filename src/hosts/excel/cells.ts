import { areaOf, type Area, type Place } from '../../presentation/workbook/address';
import type { Cell, Entry } from '../../presentation/workbook/workbook';
import { Batch, bytesOf, MAX_REQUEST_BYTES } from './batch';
import { addNamespace, dropNamespace, type Namespace } from './namespace';
import { errorCode } from './refusals';

type Rows = readonly (readonly Entry[])[];

/** Excel on the web refuses a reply of more than 5 MB, so a large range is read in pieces. */
const CELLS_PER_READ = 25_000;
const ENGLISH_ERROR = /^#(N\/A|NAME\?|(BUSY|CALC|DIV\/0|NULL|NUM|REF|SPILL|VALUE)!)$/;

/** The range can be used only until the next sync. Releasing a tracked one would take a round trip of its own. */
export function rangeOf(context: Excel.RequestContext, { sheet, row, column, rows, columns }: Area): Excel.Range {
  return context.workbook.worksheets.getItem(sheet).getRangeByIndexes(row, column, rows, columns).untrack();
}

/** Loads where a range is. The function that it returns gives the area, after the next sync. */
export function locate(range: Excel.Range): () => Area {
  range.untrack().load(['rowIndex', 'columnIndex', 'rowCount', 'columnCount', 'worksheet/name']);
  return () => ({
    sheet: range.worksheet.name,
    row: range.rowIndex,
    column: range.columnIndex,
    rows: range.rowCount,
    columns: range.columnCount,
  });
}

export async function readCells(context: Excel.RequestContext, area: Area, namespace?: Namespace): Promise<Cell[][]> {
  if (area.rows === 1 || area.rows * area.columns <= CELLS_PER_READ) {
    try {
      return await readPiece(context, area, namespace);
    } catch (error) {
      // Long texts can make even a small range too large, and only Excel knows their length.
      if (area.rows === 1 || errorCode(error) !== 'ResponsePayloadSizeLimitExceeded') throw error;
    }
  }
  const half = Math.ceil(area.rows / 2);
  const top = await readCells(context, { ...area, rows: half }, namespace);
  return top.concat(await readCells(context, { ...area, row: area.row + half, rows: area.rows - half }, namespace));
}

async function readPiece(context: Excel.RequestContext, area: Area, namespace?: Namespace): Promise<Cell[][]> {
  const range = rangeOf(context, area).load(['values', 'formulas', 'valueTypes']);
  await context.sync();
  const { values, formulas, valueTypes } = range;

  // `values` may give an error in the user's language. A newer Excel can also give it in English.
  const translated = valueTypes.some((types, row) =>
    types.some((type, column) => type === 'Error' && !ENGLISH_ERROR.test(values[row][column])),
  );
  let english: Excel.CellValue[][] | undefined;
  if (translated && Office.context.requirements.isSetSupported('ExcelApi', '1.16')) {
    const again = rangeOf(context, area).load('valuesAsJson');
    await context.sync();
    english = again.valuesAsJson;
  }

  return valueTypes.map((types, row) =>
    types.map((type, column): Cell => {
      const [raw, formula] = [values[row][column], formulas[row][column]];
      const error = (): Cell['value'] => ({ error: String(english?.[row][column].basicValue ?? raw) });
      const value = type === 'Empty' ? null : type === 'Error' || type === 'RichValue' ? error() : raw;
      // For a cell with no formula Excel repeats the value, which may be text that starts with =.
      const calculated = typeof formula === 'string' && formula.startsWith('=') && formula !== raw;
      return calculated ? { value, formula: dropNamespace(formula, namespace) } : { value };
    }),
  );
}

/** Writes over cells that may have formats of their own. */
export async function writeCells(
  context: Excel.RequestContext,
  at: Place,
  rows: Rows,
  namespace?: Namespace,
): Promise<void> {
  const area = areaOf(at, rows);
  if (area.columns === 0) return;
  const batch = new Batch(context);
  const range = rangeOf(context, area).load('numberFormat');
  await batch.send();
  // A cell formatted as Text would take a number or a formula for text.
  const formats = range.numberFormat.map((row, down) =>
    row.map((format, across) => (format === '@' && across < rows[down].length ? 'General' : null)),
  );
  if (formats.some((row) => row.includes('General'))) await queueGrid(batch, at, 'numberFormat', formats);
  await queueCells(batch, at, rows, namespace);
  await batch.send();
}

export function queueCells(batch: Batch, at: Place, rows: Rows, namespace?: Namespace): Promise<void> {
  const { columns } = areaOf(at, rows);
  // Null leaves a cell as it is.
  const typed = rows.map((entries) =>
    Array.from({ length: columns }, (_, column) =>
      column < entries.length ? asTyped(entries[column], namespace) : null,
    ),
  );
  return queueGrid(batch, at, 'formulas', typed);
}

export function queueNumberFormat(batch: Batch, area: Area, format: string): Promise<void> {
  return queueGrid(batch, area, 'numberFormat', Array(area.rows).fill(Array(area.columns).fill(format)));
}

/** Sets a property of each cell from `at`, in as many bands of rows as the size of a request needs. */
async function queueGrid(
  batch: Batch,
  at: Place,
  property: 'formulas' | 'numberFormat',
  grid: unknown[][],
): Promise<void> {
  const area = areaOf(at, grid);
  if (area.columns === 0) return;
  const bytes = bytesOf(grid);
  if (bytes <= MAX_REQUEST_BYTES || grid.length === 1) {
    return batch.queue(() => (rangeOf(batch.context, area)[property] = grid), bytes);
  }
  const half = Math.ceil(grid.length / 2);
  await queueGrid(batch, at, property, grid.slice(0, half));
  await queueGrid(batch, { ...at, row: at.row + half }, property, grid.slice(half));
}

/** Excel reads what it is given as if it were typed, so text needs the apostrophe that keeps it text. */
function asTyped(entry: Entry, namespace?: Namespace): number | string | boolean {
  if (entry === null || entry === '') return '';
  if (typeof entry === 'object') return addNamespace(entry.formula, namespace);
  return typeof entry === 'string' ? `'${entry}` : entry;
}
