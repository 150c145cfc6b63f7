import { limits } from '../limits';
import type { RawCell, TableSource } from '../scenario';
import type { CellFault, Source } from '../source';
import { tableEnd } from '../syntax/table-body';
import { isEmpty, mayBeBlank } from './blanks';
import { cellText, formatOf, joinRow } from './line';
import { missingLines } from './line-count';
import { CellSlips } from './slips';
import { tableLine, trimTable } from './tables';

/** A scenario's range as text with a line for each row, and with its tables kept as cells. */
export function rangeSource(rows: RawCell[][]): Source {
  // Each cell gives at least a character, so past this many the text will be refused, and the rest need not be read.
  const { lines, ...found } = readRows(rows, limits.charactersOutsideTables);
  return { text: lines.join('\n').trimEnd(), ...found, cellFaults: [...found.cellFaults, ...missingLines(rows)] };
}

/**
 * A line for each row of a scenario's range, which reads as the same scenario with the same line numbers. Where the
 * first cell holds the whole scenario, its line is all of that text.
 */
export function rowsToLines(rows: RawCell[][]): string[] {
  const { lines, tables } = readRows(rows, Infinity);
  for (const [line, table] of tables) {
    table.rows.forEach((row, i) => {
      const at = table.firstLine - 1 + i;
      const shared = at === line - 1 ? `${lines[at]} ` : '';
      lines[at] = shared + tableLine(row) + (shared ? '' : lines[at]);
    });
  }
  return lines;
}

type CellTable = Extract<TableSource, { table: 'cells' }>;

function readRows(
  rows: RawCell[][],
  maxCells: number,
): { lines: string[]; numberLines: Set<number>; tables: Map<number, CellTable>; cellFaults: CellFault[] } {
  const lines = rows.map(() => '');
  const numberLines = new Set<number>();
  const tables = new Map<number, CellTable>();
  const slips = new CellSlips(rows);
  const result = { lines, numberLines, tables, cellFaults: slips.faults };
  const whole = rows[0]?.[0];
  if (typeof whole === 'string' && rows.every((row, r) => row.every((cell, c) => r + c === 0 || mayBeBlank(cell)))) {
    lines[0] = whole;
    return result;
  }

  // The column from which the current row is still to be read: the rest of it was a table's last row.
  let resume = 0;
  let format: number | undefined;
  for (let r = 0, joined = 0; r < rows.length && joined <= maxCells; r++) {
    const { line, hasNumber, tableFrom } = joinRow(rows[r], resume, { index: r, format: format ?? 1, slips });
    format ??= formatOf(line);
    lines[r] += line;
    joined += filledCells(rows[r].slice(resume, tableFrom)).length;
    resume = 0;
    if (hasNumber) numberLines.add(r + 1);
    if (tableFrom === undefined) continue;

    let closing = r + 1;
    while (closing < rows.length && braceIn(rows[closing]) < 0) closing++;
    const last = rows[closing] ?? [];
    resume = Math.max(0, braceIn(last));
    const beside = withoutComment(rows[r]).map((cell, c) => (c < tableFrom ? null : cell));
    const first = beside.every(mayBeBlank) ? r + 1 : r;
    const body = [...(first === r ? [beside] : []), ...rows.slice(r + 1, closing), last.slice(0, resume)];
    const data = body.map(withoutComment);
    if (data.every((row) => filledCells(row).length <= 1) && data.some(isTextRow)) {
      // Each row is a line of text, as when a scenario file is pasted into a column.
      body
        .slice(0, rows.length - first)
        .forEach((row, i) => (lines[first + i] += filledCells(row).map(cellText).join(' ')));
    } else {
      // The cells after the closing brace are blank, so they show how this platform passes a blank.
      const after = last.slice(resume);
      const zeroMayBeBlank = !after.some(isEmpty) || after.includes(0);
      tables.set(r + 1, { table: 'cells', rows: trimTable(data, zeroMayBeBlank), firstLine: first + 1 });
      for (let row = r + 1; row < closing; row++) if (data[row - first].length === 0) slips.checkComment(row);
    }
    r = closing - 1;
  }
  return result;
}

const filledCells = (row: RawCell[]): RawCell[] => row.filter((cell) => !mayBeBlank(cell));

const isComment = (cell: RawCell): boolean => typeof cell === 'string' && /^\s*(#\s|#[a-z]|\/\/)/.test(cell);

/** A comment is a row's first cell or its last. */
function withoutComment(row: RawCell[]): RawCell[] {
  if (isComment(row.find((cell) => !mayBeBlank(cell)) ?? null)) return [];
  const last = row.findLastIndex((cell) => !mayBeBlank(cell));
  return isComment(row[last]) ? row.slice(0, last) : row;
}

const isTextRow = (row: RawCell[]): boolean =>
  row.some((cell) => typeof cell === 'string' && /[,;\s]/.test(cell.trim()));

/** The column of the brace that ends a table, or -1. In a row's first cell, an opening brace does so too. */
function braceIn(row: RawCell[]): number {
  const first = row.findIndex((cell) => !mayBeBlank(cell));
  const head = row[first];
  if (typeof head === 'string' && /[{}]/.test(head) && tableEnd(head, 0).end < head.length) return first;
  return row.findIndex((cell) => typeof cell === 'string' && cell.trimStart().startsWith('}'));
}
