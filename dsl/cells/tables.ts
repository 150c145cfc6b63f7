import type { RawCell } from '../scenario';
import { isEmpty, mayBeBlank } from './blanks';

/**
 * The table within the rows of a scenario's range, with null for every blank that can be told from a 0. The header
 * sets its width, so zeros beside it are dropped, as are rows of nothing but zeros.
 */
export function trimTable(rows: RawCell[][], zeroMayBeBlank: boolean): RawCell[][] {
  const filled = (cell: RawCell): boolean => !(zeroMayBeBlank ? mayBeBlank(cell) : isEmpty(cell));
  let [left, right] = [Infinity, -1];
  for (const row of rows) {
    const first = row.findIndex(filled);
    if (first >= 0) [left, right] = [Math.min(left, first), Math.max(right, row.findLastIndex(filled))];
  }
  const header = rows.findIndex((row) => row.filter(filled).length > 1);
  const labelled = header >= 0 && rows[header].some((cell) => typeof cell === 'string' && filled(cell));
  const edge = labelled ? rows[header].findLastIndex(filled) : right;

  return rows.slice(0, rows.findLastIndex((row) => row.some(filled)) + 1).map((row, r) => {
    const holdsData = (!labelled || r > header) && row.some(filled);
    return Array.from({ length: right - left + 1 }, (_, c) => {
      const cell = row[left + c] ?? null;
      const isYearZero = r === header && cell === 0 && row[left + c + 1] === 1;
      return filled(cell) || isYearZero || (cell === 0 && holdsData && left + c <= edge) ? cell : null;
    });
  });
}

/** The first line of an inline table that is read as a range is, where a 0 may be a blank. */
export const rangeMark = 'from=range';

const isNumberText = (text: string): boolean => Number.isFinite(Number(text)) && String(Number(text)) === text;

/** A range as the body of an inline table. As in a sheet, an apostrophe keeps a figure as text. */
export function rangeText(rows: RawCell[][]): string {
  const marked = (cell: RawCell): RawCell =>
    typeof cell === 'string' && isNumberText(cell.trim()) ? `'${cell.trim()}` : cell;
  return [rangeMark, ...rows.map((row) => tableLine(row.map(marked)))].join('\n');
}

/** The cell that `rangeText` wrote as this text. */
export function rangeCell(text: string): string | number {
  if (isNumberText(text)) return Number(text);
  return text.startsWith("'") && isNumberText(text.slice(1)) ? text.slice(1) : text;
}

/** A row of cells as a line of an inline table. */
export function tableLine(row: RawCell[]): string {
  if (row.every(isEmpty)) return '';
  const cells = row.map((cell) => {
    if (typeof cell !== 'string') return cell === null ? '' : String(cell);
    const text = cell.replace(/[\r\n↵]+/g, ' ').replace(/[“”„‟]/g, '"');
    return /[",;{}#\t]|\/\//.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  return cells.join(',');
}
