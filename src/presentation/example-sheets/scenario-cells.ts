import type { CellBlock, Entry, Format } from '../workbook/workbook';
import { offset, type SheetFragment } from './sheet';

/** Blank rows at the end of the range, so that a line typed under the last one is read. */
const SPARE_ROWS = 6;
/** A name, its value and a comment. */
const LINE_COLUMNS = 3;
/** In pixels. */
const [CHARACTER_WIDTH, VALUE_WIDTH] = [8, 96];

const NUMBER = /^(-?\d+(?:\.(\d+))?)\s*(%|k|m|bn)?$/;
const POWERS: Record<string, number> = { '%': -2, k: 3, m: 6, bn: 9 };

/** The number that a text such as `1.5%` or `950m` stands for, with the format that shows it much as written. */
export function numberCell(text: string): { value: number; numberFormat: string } | undefined {
  const match = NUMBER.exec(text.trim());
  if (!match) return undefined;
  const [, digits, decimals = '', suffix = ''] = match;
  const value = Number(`${digits}e${POWERS[suffix] ?? 0}`);
  // A place more than was written, so that a finer figure typed over it is not shown rounded.
  if (suffix === '%') return { value, numberFormat: `0.${'0'.repeat(Math.max(decimals.length, 1) + 1)}%` };
  return { value, numberFormat: Math.abs(value) >= 10_000 ? '#,##0' : 'General' };
}

/** The same for a field of a table, where only the table's reader knows whether 6m is months, or 007 a name. */
export const fieldCell: typeof numberCell = (text) => (/[a-z]|^0\d/.test(text) ? undefined : numberCell(text));

interface ScenarioRow {
  cells: Entry[];
  /** The columns that are the user's to change, each with its number format. */
  inputs: [number, string][];
}

function settingRow(line: string): ScenarioRow {
  const [, name, value = '', comment] = /^(\s*[\w.]+:|let \w+ =)([^#]*)(#.*)?$/.exec(line) ?? [];
  const input = numberCell(value);
  if (!input) return { cells: [line], inputs: [] };
  return { cells: [name, input.value, comment ? ` ${comment}` : null], inputs: [[1, input.numberFormat]] };
}

function tableRow(line: string): ScenarioRow {
  const fields = line.split(',').map((field) => field.trim());
  const numbers = fields.map(fieldCell);
  return {
    cells: fields.map((field, column) => numbers[column]?.value ?? field),
    inputs: numbers.flatMap((input, column) => (input ? [[column, input.numberFormat] as [number, string]] : [])),
  };
}

/** In pixels. The last column takes up what the longest line needs, within reason. */
function widthsOf(rows: ScenarioRow[], columns: number): number[] {
  const width = (cell: Entry): number => CHARACTER_WIDTH * (String(cell ?? '').length + 1);
  const widest = (widths: number[], least: number, most: number): number =>
    Math.min(
      widths.reduce((a, b) => Math.max(a, b), least),
      most,
    );
  const names = rows.flatMap(({ cells }) => (cells.length > 1 ? [width(cells[0])] : []));
  const widths = [widest(names, 150, 300), ...Array<number>(columns - 2).fill(VALUE_WIDTH)];
  const used = widths.reduce((a, b) => a + b);
  const ends = rows.map(({ cells }) =>
    cells.length > 1 ? widths[0] + VALUE_WIDTH + width(cells[2]) : width(cells[0]),
  );
  return [
    ...widths,
    widest(
      ends.map((end) => end - used),
      VALUE_WIDTH,
      480,
    ),
  ];
}

/** A scenario with a line to a row, each plain number in a cell of its own, and its tables laid out in cells. */
export function scenarioCells(at: string, text: string): SheetFragment & { range: string; widths: number[] } {
  /** The rows of each table, by the number of its header's row. */
  const tables = new Map<number, ScenarioRow[]>();
  let table: ScenarioRow[] | undefined;
  const rows = text
    .trimEnd()
    .split('\n')
    .map((line, down): ScenarioRow => {
      if (line.includes('}')) table = undefined;
      const row = table && !line.includes('#') ? tableRow(line) : settingRow(line);
      table?.push(row);
      if (/\btable\s*\{\s*$/.test(line)) tables.set(down + 1, (table = []));
      return row;
    });
  const columns = Math.max(LINE_COLUMNS, ...rows.map(({ cells }) => cells.length));
  const range = offset(at, 0, 0, rows.length + SPARE_ROWS, columns);
  const block: CellBlock = { at, rows: rows.map(({ cells }) => cells) };
  const inputs = rows.flatMap((row, down) =>
    row.inputs.map(([across, numberFormat]) => ({
      range: offset(at, down, across),
      style: 'input' as const,
      numberFormat,
    })),
  );
  const headers = [...tables].flatMap(([down, body]) =>
    [...new Set(body.flatMap((row) => row.inputs.map(([across]) => across)))].map((across) => ({
      range: offset(at, down, across),
      right: true,
    })),
  );
  const formats: Format[] = [{ range, style: 'code' }, ...inputs, ...headers];
  return { range, widths: widthsOf(rows, columns), blocks: [block], formats };
}
