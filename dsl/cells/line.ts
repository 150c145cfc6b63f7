import type { RawCell } from '../scenario';
import { breakInCell } from '../source';
import { nextTable, plainText } from '../syntax/lexer';
import { tableEnd } from '../syntax/table-body';
import { mayBeBlank } from './blanks';
import { isStatement } from './notes';
import type { CellSlips } from './slips';

export const cellText = (cell: RawCell): string => String(cell).replace(/\r\n?|\n/g, breakInCell);

const wantsValue = /(?:[:=<>≤≥≠+*/,([-]|(?:^|\s)(?:to|step))$/i;
const carriesOn =
  /^\s*(?:[{})\],;:*/>=#]|<(?!-\D)|\+(?!\/-|[\d.]+\s*%?\s*$)|(?:-|to|step|and|or|k|m|bn)\s*$|(?:to|step)\s+[-\d.])/i;

/** A line of a `columns` block, once its quoted text is emptied. */
const columnEntry = /(?:^|[{;])\s*(?:""|\d+)\s*:/;

/** What reading a row needs to know of the range around it. */
export interface RowContext {
  /** The row's number, from 0. */
  index: number;
  format: number;
  slips: CellSlips;
}

/**
 * Joins a row's cells, from the column `from`. One value is taken after a name; text beyond it is a note, and zeros
 * beyond it are blanks. It stops after a cell that opens a table, and says which column is next.
 */
export function joinRow(
  row: RawCell[],
  from: number,
  { index, format, slips }: RowContext,
): { line: string; hasNumber: boolean; tableFrom?: number } {
  let line = '';
  let last = { code: '', commented: false };
  let [hasNumber, assigned, listsColumns] = [false, false, false];
  let valueColumn = -1;
  for (const [column, cell] of row.entries()) {
    if (column < from || (mayBeBlank(cell) && !(cell === 0 && column === valueColumn))) continue;
    let text = cellText(cell);
    if (last.commented) {
      line += ` ${oneLine(text)}`;
      continue;
    }
    const awaited = wantsValue.test(last.code);
    const complete = (assigned || last.code.endsWith('}')) && !awaited && !/[{;]$/.test(last.code);
    hasNumber ||= typeof cell === 'number';
    if (cell === 0) slips.checkZero(index, column);
    if (awaited && column > valueColumn && slips.isNoteAfterBlank(index, valueColumn - 1, column)) text = `# ${text}`;
    // A second number is refused, and its minus sign must not make it part of the first.
    else if (typeof cell === 'number') text = cell < 0 && line && !awaited ? `(${text})` : text;
    else if (complete && !carriesOn.test(text)) {
      const isNote = !isStatement(text, format) && !(listsColumns && columnEntry.test(codeOf(text).code));
      if (isNote) slips.checkNote(index, column);
      text = isNote ? `# ${oneLine(text)}` : `; ${text}`;
    }
    line += line ? ` ${text}` : text;
    if (leavesTableOpen(text)) return { line, hasNumber, tableFrom: column + 1 };
    last = codeOf(text);
    assigned ||= /[:=]/.test(last.code);
    listsColumns ||= columnEntry.test(last.code);
    if (wantsValue.test(last.code)) valueColumn = column + 1;
  }
  return { line, hasNumber };
}

/** The format that a line states, if it is a format line. */
export function formatOf(line: string): number | undefined {
  const version = /(?:^|↵)\s*format[\s:]+(\d+)\s*(?:$|[↵;#/])/i.exec(plainText(line.slice(0, 2_000)))?.[1];
  return version === undefined ? undefined : Number(version);
}

const oneLine = (text: string): string => text.replaceAll(breakInCell, ' ');

/** The last line of the text, without its strings or its comment. */
function codeOf(text: string): { code: string; commented: boolean } {
  const last = plainText(text.slice(text.lastIndexOf(breakInCell) + 1)).replace(/"[^"]*"|'[^']*'/g, '""');
  const comment = last.search(/#|\/\//);
  return { code: (comment < 0 ? last : last.slice(0, comment)).trim(), commented: comment >= 0 };
}

function leavesTableOpen(text: string): boolean {
  let rest = plainText(text);
  for (let opening; (opening = nextTable(rest));) {
    const { end, closed } = tableEnd(rest, opening.index + opening[0].length);
    if (!closed) return end === rest.length;
    rest = rest.slice(end);
  }
  return false;
}
