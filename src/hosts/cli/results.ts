import Papa from 'papaparse';
import type { Result, ResultCell } from '../../functions/declare';
import { escapeControls } from './terminal';

const SIGNIFICANT_DIGITS = 6;

const shown = (cell: ResultCell): number | string | boolean => (typeof cell === 'object' ? cell.error : cell);

/** Text that a spreadsheet would run as a formula gets an apostrophe before it. */
export const resultCsv = (result: Result): string =>
  Papa.unparse(
    result.map((row) => row.map(shown)),
    { newline: '\n', escapeFormulae: /^\s*[=+\-@]|^[\t\r]/ },
  );

/** A lone number in full, and a table rounded and aligned. */
export function resultText(result: Result): string {
  if (result.length === 1 && result[0].length === 1) return String(shown(result[0][0]));
  const columns = result[0].map((_, index) => alignColumn(result.map((row) => row[index])));
  return result
    .map((_, index) =>
      columns
        .map((column) => column[index])
        .join('  ')
        .trimEnd(),
    )
    .join('\n');
}

function alignColumn(cells: ResultCell[]): string[] {
  const texts = cells.map((cell) => (typeof cell === 'number' ? rounded(cell) : escapeControls(String(shown(cell)))));
  const width = texts.reduce((widest, text) => Math.max(widest, text.length), 0);
  const numeric = cells.some((cell) => typeof cell !== 'string');
  return texts.map((text) => (numeric ? text.padStart(width) : text.padEnd(width)));
}

/** An amount keeps every digit before its point. */
const rounded = (value: number): string =>
  String(
    Math.abs(value) >= 10 ** SIGNIFICANT_DIGITS ? Math.round(value) : Number(value.toPrecision(SIGNIFICANT_DIGITS)),
  );

/** Why cells hold #N/A, which neither a table nor CSV can show. Each reason is given once. */
export function reasons(result: Result): string[] {
  const errors = result.flat().filter((cell) => typeof cell === 'object');
  return [...new Set(errors.flatMap(({ error, message }) => (message ? [`${error}: ${message}`] : [])))];
}
