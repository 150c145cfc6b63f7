// Univer opens almost anything, and drops what it cannot read without a word. So a workbook is checked first.
import { formatAddress, parseAddress } from '../../presentation/workbook/address';
import { freeSheetName } from '../../presentation/workbook/sheet-name';
import type { ChartPlan } from '../../presentation/workbook/workbook';

type Check = (value: unknown) => boolean;
type Fields = Record<string, unknown>;

const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isText = (value: unknown): value is string => typeof value === 'string';
const isNumber: Check = (value) => typeof value === 'number';
const isPositive: Check = (value) => typeof value === 'number' && value > 0;
const isIndex = (key: string): boolean => /^\d+$/.test(key);
/** Univer allocates for every row and column. This is several times what Excel allows. */
const isCount: Check = (value) => Number.isInteger(value) && isPositive(value) && Number(value) <= 10_000_000;

const oneOf =
  (...values: unknown[]): Check =>
  (value) =>
    values.includes(value);
const optional =
  (check: Check): Check =>
  (value) =>
    value === undefined || value === null || check(value);
const listOf =
  (check: Check): Check =>
  (value) =>
    Array.isArray(value) && value.every(check);
const recordOf =
  (check: Check): Check =>
  (value) =>
    isObject(value) && Object.values(value).every(check);
const shape =
  (fields: Record<string, Check>): Check =>
  (value) =>
    isObject(value) && Object.entries(fields).every(([name, check]) => check(value[name]));
const textThatParses =
  (parse: (text: string) => unknown): Check =>
  (value) => {
    if (!isText(value)) return false;
    try {
      parse(value);
      return true;
    } catch {
      return false;
    }
  };

const isAddress = textThatParses(parseAddress);
const isCell = shape({
  v: optional((value) => typeof value !== 'object'),
  t: optional(oneOf(1, 2, 3, 4)),
  f: optional(isText),
  si: optional(isText),
  s: optional((style) => isText(style) || isObject(style)),
  p: optional(shape({ body: optional(shape({ dataStream: isText })) })),
});
const isAxis = optional(
  shape({ title: optional(isText), numberFormat: optional(isText), min: optional(isNumber), max: optional(isNumber) }),
);
/** A record, so that the compiler asks for any new kind. Left out, it would count as damage. */
const chartKinds: Record<ChartPlan['kind'], true> = { scatter: true, line: true, bar: true };
const isChart = shape({
  kind: oneOf(...Object.keys(chartKinds)),
  title: isText,
  series: listOf(shape({ name: isText, x: isAddress, y: isAddress })),
  x: isAxis,
  y: isAxis,
});
// In base 64, every PNG file starts with these letters.
const isPicture = shape({ png: (png) => isText(png) && /^iVBORw0KGg[\w+/=]*$/.test(png), series: oneOf(undefined) });
const isDrawing = shape({
  at: isAddress,
  left: isNumber,
  top: isNumber,
  width: isPositive,
  height: isPositive,
  content: (content) => isChart(content) || isPicture(content),
});

/** The fields of each part, by the name that a message gives the part. Any of them can be left out. */
type Parts = Record<string, Record<string, Check>>;

const sheetParts: Parts = {
  size: { rowCount: isCount, columnCount: isCount, zoomRatio: isPositive },
  'row heights': { rowData: recordOf(optional(shape({ h: optional(isNumber) }))) },
  'column widths': { columnData: recordOf(optional(shape({ w: optional(isNumber) }))) },
  'merged cells': {
    mergeData: listOf(shape({ startRow: isNumber, endRow: isNumber, startColumn: isNumber, endColumn: isNumber })),
  },
  'charts and pictures': { custom: shape({ figures: optional(listOf(isDrawing)) }) },
};
const workbookParts: Parts = {
  styles: { styles: recordOf(optional(isObject)) },
  'names and protection': {
    resources: listOf(shape({ name: isText, data: textThatParses((text) => text && JSON.parse(text)) })),
  },
  settings: { custom: isObject },
};

/** A blank would let a scenario fall back on a default, and give a wrong number. An error stops it. */
const lostCell = (): object => ({ f: '=NA()' });

function repairParts(parts: Parts, owner: Fields): string[] {
  return Object.keys(parts).filter((name) => {
    const broken = Object.keys(parts[name]).filter((field) => !optional(parts[name][field])(owner[field]));
    for (const field of broken) delete owner[field];
    return broken.length > 0;
  });
}

/** Keeps the entries that are numbered, as rows and cells must be. */
function numbered(entries: unknown): { kept: Fields; whole: boolean } {
  if (!isObject(entries)) return { kept: {}, whole: false };
  const kept = Object.fromEntries(Object.entries(entries).filter(([key]) => isIndex(key)));
  return { kept, whole: Object.keys(entries).every(isIndex) };
}

function repairCells(sheet: Fields): string[] {
  const { kept: rows, whole } = numbered(sheet.cellData);
  const places = whole ? [] : ['the cells'];
  sheet.cellData = rows;
  for (const row of Object.keys(rows).filter((key) => rows[key] !== null)) {
    const { kept: cells, whole } = numbered(rows[row]);
    rows[row] = cells;
    if (!whole) {
      places.push(`row ${Number(row) + 1}`);
      cells[0] ??= lostCell();
    }
    for (const column of Object.keys(cells).filter((key) => !optional(isCell)(cells[key]))) {
      places.push(`cell ${formatAddress({ sheet: '', row: Number(row), column: Number(column) })}`);
      cells[column] = lostCell();
    }
  }
  return places;
}

/**
 * Takes the damaged parts out of a saved workbook, and names them, as in `cell B4 of the sheet "Study"`.
 * Undefined if no sheet is left.
 */
export function repair(workbook: unknown): string[] | undefined {
  if (!isObject(workbook) || !isObject(workbook.sheets)) return undefined;
  const sheets = Object.entries(workbook.sheets).filter((entry): entry is [string, Fields] => isObject(entry[1]));
  if (sheets.length === 0) return undefined;

  const ids = sheets.map(([id]) => id);
  const listed: unknown[] = Array.isArray(workbook.sheetOrder) ? workbook.sheetOrder : [];
  const order = [...new Set([...listed.filter(oneOf(...ids)), ...ids])];
  let listIsWhole =
    ids.length === Object.keys(workbook.sheets).length && JSON.stringify(order) === JSON.stringify(listed);
  Object.assign(workbook, { sheets: Object.fromEntries(sheets), sheetOrder: order });

  const names: string[] = [];
  const places = sheets.flatMap(([id, sheet]) => {
    const usable = isText(sheet.name) && !names.includes(sheet.name);
    const name = usable ? String(sheet.name) : freeSheetName('Recovered', names);
    listIsWhole &&= usable && sheet.id === id;
    Object.assign(sheet, { id, name });
    names.push(name);
    const parts = repairParts(sheetParts, sheet).map((part) => `the ${part}`);
    return [...parts, ...repairCells(sheet)].map((place) => `${place} of the sheet "${name}"`);
  });
  const parts = repairParts(workbookParts, workbook).map((part) => `its ${part}`);
  return [...(listIsWhole ? [] : ['its list of sheets']), ...places, ...parts];
}
