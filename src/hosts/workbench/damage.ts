// Univer opens almost anything, and drops what it cannot read without a word. So a workbook is checked first.
import { formatAddress, parseAddress } from '../../presentation/workbook/address';

type Check = (value: unknown) => boolean;

const isObject = (value: unknown): value is Record<string, unknown> =>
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
const isChart = shape({
  kind: oneOf('scatter', 'line', 'bar'),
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

/** Each part, by the name that a message gives it. */
const sheetParts: Record<string, Check> = {
  size: shape({ rowCount: optional(isCount), columnCount: optional(isCount), zoomRatio: optional(isPositive) }),
  'row heights': shape({ rowData: optional(recordOf(optional(shape({ h: optional(isNumber) })))) }),
  'column widths': shape({ columnData: optional(recordOf(optional(shape({ w: optional(isNumber) })))) }),
  'merged cells': shape({
    mergeData: optional(
      listOf(shape({ startRow: isNumber, endRow: isNumber, startColumn: isNumber, endColumn: isNumber })),
    ),
  }),
  'charts and pictures': shape({ custom: optional(shape({ figures: optional(listOf(isDrawing)) })) }),
};
const workbookParts: Record<string, Check> = {
  styles: shape({ styles: optional(recordOf(optional(isObject))) }),
  'names and protection': shape({
    resources: optional(listOf(shape({ name: isText, data: textThatParses((text) => text && JSON.parse(text)) }))),
  }),
  settings: shape({ custom: optional(isObject) }),
};

const brokenPart = (parts: Record<string, Check>, value: unknown): string | undefined =>
  Object.keys(parts).find((name) => !parts[name](value));

function brokenCells(rows: unknown): string | undefined {
  if (!isObject(rows) || !Object.keys(rows).every(isIndex)) return 'the cells';
  for (const [row, cells] of Object.entries(rows)) {
    if (cells === null) continue;
    if (!isObject(cells) || !Object.keys(cells).every(isIndex)) return `row ${Number(row) + 1}`;
    const column = Object.keys(cells).find((key) => cells[key] !== null && !isCell(cells[key]));
    if (column) return `cell ${formatAddress({ sheet: '', row: Number(row), column: Number(column) })}`;
  }
  return undefined;
}

/** The first damaged part of a saved workbook, such as `cell B4 of the sheet "Study"`. Undefined if it is whole. */
export function findDamage(workbook: unknown): string | undefined {
  const list = 'its list of sheets';
  if (!isObject(workbook) || !isObject(workbook.sheets) || !Array.isArray(workbook.sheetOrder)) return list;
  const ids = Object.keys(workbook.sheets).sort();
  if (ids.length === 0 || JSON.stringify(ids) !== JSON.stringify(workbook.sheetOrder.toSorted())) return list;

  const names = new Set<string>();
  for (const [id, sheet] of Object.entries(workbook.sheets)) {
    if (!isObject(sheet) || sheet.id !== id || !isText(sheet.name) || names.has(sheet.name)) return list;
    names.add(sheet.name);
    const part = brokenPart(sheetParts, sheet);
    const place = part ? `the ${part}` : brokenCells(sheet.cellData);
    if (place) return `${place} of the sheet "${sheet.name}"`;
  }
  const part = brokenPart(workbookParts, workbook);
  return part && `its ${part}`;
}
