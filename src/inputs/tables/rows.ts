import { InputError } from '../../errors';
import { isDateLike } from './dates';
import {
  type GridCell,
  cellFault,
  cellsOf,
  filledCells,
  type Grid,
  isAligned,
  isStatedAt,
  mayBeBlank,
  quoteCell,
  quoteRow,
  rowFault,
} from './grid';
import { isNumeric } from './numbers';
import type { ReadContext } from './read-context';
import { columnsBlock, IGNORE } from './stated-columns';

const totalWord = /^(?:grand |sub[- ]?)?totals?\b/i;
const noteWord =
  /^(?:(?:foot)?notes?|sources?|prepared|produced|generated|created|exported|printed|updated|copyright|version|as at|(?:valuation |effective |run )?date)\b[^:]{0,20}(?::|\s)|^(?:page \d|end of|[*†©]+\s*[a-z])|^\(?\d+ (?:rows|records)/i;

export const isFigure = (cell: GridCell): boolean => isNumeric(cell) || isDateLike(cell);

/** What a spreadsheet shows for a formula that failed, or for a figure too wide for its cell. */
const isError = (cell: GridCell): boolean => /^#(?:n\/a|[a-z/0]+[!?]|formula|#{2,}$)/i.test(String(cell));

/** Whether a row's filled cells open with words such as `Source:`, so that a figure among them is not data. */
export const opensAsNote = (grid: Grid, cells: GridCell[]): boolean =>
  noteWord.test(isAligned(grid) ? cells.slice(0, 4).join(' ') : String(cells[0]));

/** `#123` may be a member's number, and `#` a heading, so a comment needs a space or has no figure. */
export function isComment(grid: Grid, cells: GridCell[]): boolean {
  const first = String(cells[0]);
  if (/^#+$/.test(first)) return cells.length === 1 || (isAligned(grid) && !isError(first));
  return /^#+\s|^\/\//.test(first) || (/^#\p{L}/u.test(first) && !isError(first) && !cells.some(isFigure));
}

export function noteSkipped(reading: ReadContext, grid: Grid, row: number, what: string): void {
  reading.warn(`${grid.name}, ${grid.place(row)}: Skipped ${what}${grid.personal ? '' : `, ${quoteRow(grid, row)}`}.`);
}

/** A first cell such as `# 2` may be a member's number, and the row not meant for a comment. */
function skipComment(reading: ReadContext, grid: Grid, row: number, header: number | undefined): void {
  const cells = cellsOf(grid, row);
  const fitsHeader = header !== undefined && !isAligned(grid) && cells.length >= filledCells(grid, header).length;
  if (fitsHeader && cells.slice(1).some(isFigure)) {
    const problem = 'It looks like a row of data, but is marked as a comment and is not read.';
    reading.doubt('row_lost', `${grid.name}, ${grid.place(row)}: ${problem} To read it, take off the # or //.`);
  } else if (grid.origin !== 'inline') noteSkipped(reading, grid, row, 'a comment');
}

/** Notes the rows above `end`, which are titles. */
export function skipTitles(reading: ReadContext, grid: Grid, end: number): void {
  const titles = Array.from({ length: end }, (_, row) => row).filter((row) => filledCells(grid, row).length > 0);
  const what = titles.length === 1 ? 'a title' : `${titles.length} rows of titles, starting with this`;
  if (titles.length > 0) noteSkipped(reading, grid, titles[0], what);
}

/**
 * The rows of data from `start` on. Blank rows, comments, totals, repeats of the header and the notes at the foot are
 * left out, each but the blank ones with a note. Any other row stays, and so is either read or refused.
 */
export function dataRows(reading: ReadContext, grid: Grid, start: number, header?: number, zeroRows = false): number[] {
  const headings = header === undefined ? [] : filledCells(grid, header);
  const rows: number[] = [];
  const footnotes: number[] = [];
  let zeros: number | undefined;
  for (let row = start; row < grid.rowCount; row++) {
    const first = grid.cell(row, 0);
    const plainlyData = typeof first === 'number' ? first !== 0 : /^-?[\d.]+$/.test(first);
    if (!plainlyData) {
      const cells = filledCells(grid, row);
      if (cells.length === 0) {
        if (first === 0 && rows.length > 0) zeros ??= row;
        continue;
      }
      if (isComment(grid, cells)) {
        skipComment(reading, grid, row, header);
        continue;
      }
      const underFigure = (): boolean =>
        rows.length > 0 && isFigure(grid.cell(rows[0], cellsOf(grid, row).indexOf(cells[0])));
      const skipped = reasonToSkip(cells, headings, underFigure);
      if (skipped) {
        noteSkipped(reading, grid, row, skipped);
        continue;
      }
      if (!(zeroRows && isNameWithZeros(grid, row, cells)) && isProse(grid, cells, headings.length, underFigure)) {
        footnotes.push(row);
        continue;
      }
    }
    if (footnotes.length > 0) {
      const fix = 'Complete it, or if it is only a remark, start it with #.';
      throw rowFault(
        grid,
        footnotes[0],
        `${quoteRow(grid, footnotes[0])} lies among the data but is not a whole row. ${fix}`,
      );
    }
    // Among the data, a row of zeros may have been meant.
    if (zeros !== undefined) reading.warn(`${grid.name}, ${grid.place(zeros)}: Skipped a row of blanks or zeros.`);
    zeros = undefined;
    rows.push(row);
  }
  if (rows.length === 0) throw new InputError(`${grid.name} has no rows of figures. Add them below the header.`);
  for (const row of footnotes) noteSkipped(reading, grid, row, 'a note');
  return rows;
}

function reasonToSkip(cells: GridCell[], headings: GridCell[], underFigure: () => boolean): string | undefined {
  if (cells.every((cell) => /^[-=_:+]{3,}$|^```/.test(String(cell)))) return 'a ruled line';
  if (cells.length === headings.length && cells.every((cell, i) => cell === headings[i]))
    return 'a repeat of the header';
  return isTotal(cells, underFigure) ? 'a total' : undefined;
}

/** An asset may be called "Total return fund", so a longer label counts only where a figure belongs. */
function isTotal([label, ...rest]: GridCell[], underFigure: () => boolean): boolean {
  const text = String(label);
  if (totalWord.test(text) && /^:?$/.test(text.replace(totalWord, ''))) return true;
  return (totalWord.test(text) || /^sum:?$/i.test(text)) && (underFigure() || rest.length === 0);
}

/** A name is a few words with no punctuation of a sentence. */
const isNameWithZeros = (grid: Grid, row: number, cells: GridCell[]): boolean =>
  cellsOf(grid, row).includes(0) &&
  !opensAsNote(grid, cells) &&
  /^(?:[^\s.:;,]+ ?){1,4}$/.test(String(cells[0]).slice(0, 60));

function isProse(grid: Grid, cells: GridCell[], width: number, underFigure: () => boolean): boolean {
  const outOfLine = isAligned(grid) && cells.length !== width;
  if (opensAsNote(grid, cells) && (cells.filter(isFigure).length < 2 || outOfLine)) return true;
  if (cells.some((cell) => isFigure(cell) || isError(cell)) || !/\p{L}{2}/u.test(cells.join(' '))) return false;
  // A whole row in one cell, typed with another separator.
  const pieces = String(cells[0]).split(/[;\t|]|,(?! )/, width + 1);
  if (pieces.length === width && pieces.some((piece) => isNumeric(piece.trim()))) return false;
  return 2 * cells.length <= Math.max(width, 2) || underFigure() || outOfLine;
}

/** Refuses a row that has slipped sideways, and notes what stands beside the table. */
export function checkWidths(reading: ReadContext, grid: Grid, header: number, rows: readonly number[]): void {
  const headed = cellsOf(grid, header).map((cell) => !mayBeBlank(grid, cell));
  const [left, right] = [headed.indexOf(true), headed.lastIndexOf(true)];
  const unheaded = new Map<number, boolean>();
  for (const row of rows) {
    const width = grid.width(row);
    if (isAligned(grid) && width !== headed.length) {
      const fix = 'Fill every cell, or put commas between them.';
      throw rowFault(grid, row, `It has ${width} cells, but the header has ${headed.length}. ${fix}`);
    }
    for (let column = 0; column < width; column++) {
      if (headed[column] || isStatedAt(grid, column)) continue;
      const cell = grid.cell(row, column);
      if (mayBeBlank(grid, cell)) continue;
      const slipped = grid.separator !== undefined && column > left && (column <= right + 1 || column >= headed.length);
      if (slipped || (column > left && column <= right + 1 && isNumeric(cell))) {
        const cause =
          grid.separator === 'commas' ? ' A comma inside a number or a name needs quotes round the cell.' : '';
        const fix = `Add one, or give the column's position in a columns block.${cause}`;
        throw cellFault(grid, row, column + 1, `${quoteCell(grid, cell)} has no header above it. ${fix}`);
      }
      // A column to the left most often numbers the rows.
      unheaded.set(column, unheaded.get(column) || (column > left && isNumeric(cell)));
    }
  }
  for (const [column, hasFigures] of unheaded) {
    const ignored = `${grid.name}: Ignored column ${column + 1}, which has no header`;
    const fix = `Say what it holds, or that it does not count, as in ${columnsBlock(reading.input, column + 1, IGNORE)}.`;
    if (hasFigures) reading.doubt('unread_figures', `${ignored} but holds figures. ${fix}`);
    else reading.warn(`${ignored}.`);
  }
}
