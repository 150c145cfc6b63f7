import { declarationOf, homesOf } from '../checking/lookup';
import type { RawCell } from '../scenario';
import { breakInCell } from '../source';
import { nextTable, plainText } from '../syntax/lexer';
import { tableEnd } from '../syntax/table-body';
import { mayBeBlank } from './blanks';

export const cellText = (cell: RawCell): string => String(cell).replace(/\r\n?|\n/g, breakInCell);

const wantsValue = /(?:[:=<>≤≥≠+*/,([-]|(?:^|\s)(?:to|step))$/i;
const carriesOn =
  /^\s*(?:[{})\],;:*/>=#]|<(?!-\D)|\+(?!\/-|[\d.]+\s*%?\s*$)|(?:-|to|step|and|or|k|m|bn)\s*$|(?:to|step)\s+[-\d.])/i;

/**
 * Joins a row's cells, from the column `from`. One value is taken after a name; text beyond it is a note, and zeros
 * beyond it are blanks. It stops after a cell that opens a table, and says which column is next.
 */
export function joinRow(row: RawCell[], from: number): { line: string; hasNumber: boolean; tableFrom?: number } {
  let line = '';
  let last = { code: '', commented: false };
  let hasNumber = false;
  let assigned = false;
  let valueColumn = -1;
  for (const [column, cell] of row.entries()) {
    if (column < from || (mayBeBlank(cell) && !(cell === 0 && column === valueColumn))) continue;
    let text = cellText(cell);
    if (last.commented) {
      line += ` ${oneLine(text)}`;
      continue;
    }
    const complete = (assigned || last.code.endsWith('}')) && !wantsValue.test(last.code) && !/[{;]$/.test(last.code);
    hasNumber ||= typeof cell === 'number';
    // A second number is refused, and its minus sign must not make it part of the first.
    if (typeof cell === 'number') text = cell < 0 && line && !wantsValue.test(last.code) ? `(${text})` : text;
    else if (complete && !carriesOn.test(text)) text = isStatement(text) ? `; ${text}` : `# ${oneLine(text)}`;
    line += line ? ` ${text}` : text;
    if (leavesTableOpen(text)) return { line, hasNumber, tableFrom: column + 1 };
    last = codeOf(text);
    assigned ||= /[:=]/.test(last.code);
    if (wantsValue.test(last.code)) valueColumn = column + 1;
  }
  return { line, hasNumber };
}

const oneLine = (text: string): string => text.replaceAll(breakInCell, ' ');

/** A lone % is made a statement so that it is refused: the number before it may or may not be a fraction already. */
function isStatement(text: string): boolean {
  if (/[{}]|^\s*(?:%\s*$|let\s+\w+\s*=)/i.test(text)) return true;
  const [head, ...rest] = /^\s*([\w.]+)\s*:/.exec(text)?.[1].toLowerCase().split('.') ?? [];
  return head !== undefined && (rest.length > 0 ? declarationOf(head) !== undefined : homesOf(head).length > 0);
}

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
