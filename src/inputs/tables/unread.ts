// What lies around a table. Figures there are not read, so each is either explained or a doubt.
import { showNumber } from '../../../dsl/settings';
import { filledCells, type Grid, type GridCell, headRows, isAligned, listed, quote, quoteRow } from './grid';
import { snakeCase } from './headings';
import type { Located } from './locate';
import { isNumeric, toNumber } from './numbers';
import type { ReadContext } from './read-context';
import { isComment, opensAsNote } from './rows';
import type { Sheet } from './sheets';
import { surroundingText } from './surrounding-text';
import type { GridTable, TableColumn } from './table';

const MAX_FOOTNOTES = 20;

const references = [
  /^(?:index|unnamed_0|notes?|comments?|remarks?|source|)(?:_\d+)?$|^address|^(?:member|policy|payroll|employee|ni)(?:id|no|ref|number)?$/,
  /^(?:[a-z]+_){0,3}(?:ids?|identifier|ref|reference|no|nr|num|number|key|code|nino|ssn|isin|row|record|version|page)$/,
  /^(?:[a-z]+_){0,3}(?:[a-z]*name|address|postcode|zip|tel|(?:tele)?phone|mobile|fax|iban)(?:_?\d)?$|^bank_account$/,
];

/** Whether a heading is that of names, numbers to look things up by, or addresses. */
export function isReference(label: string): boolean {
  const name = snakeCase(label.replace(/(?<=[a-z])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, ' '));
  return references.some((pattern) => pattern.test(name));
}

/** A table's sheet, and the words above and below it. */
export function captionsOf({ grid, header, tab = '' }: Located, rows: readonly number[]): string[] {
  return [tab, ...(grid.asides ?? []), ...surroundingText(grid, header, rows)].filter(Boolean);
}

/** A row's figures, unless they only date or identify the file. */
function figuresIn(grid: Grid, row: number): GridCell[] {
  const cells = filledCells(grid, row);
  const label = String(cells[0]);
  if (isComment(grid, cells) || opensAsNote(grid, cells)) return [];
  if (cells.length === 2 && !isNumeric(label) && (isReference(label) || /\b(?:date|as at)\b/i.test(label))) return [];
  return cells.filter((cell) => isNumeric(cell) && !/^(?:19|20)\d\d$/.test(String(cell)));
}

export function doubtTitleFigures(reading: ReadContext, { grid, header }: Located, rowCount: number): void {
  // Cut at its spaces, any title with a number in it has a figure.
  for (let row = 0; row < header && !isAligned(grid); row++) {
    if (figuresIn(grid, row).every((cell) => toNumber(cell, '.') === rowCount)) continue;
    const problem = `${quoteRow(grid, row)} holds a figure, but is above the header and is not read.`;
    const fix = 'If the figure bears on the result, give it as a setting.';
    return reading.doubt('unread_figures', `${grid.name}, ${grid.place(row)}: ${problem} ${fix}`);
  }
}

/** A list of contents numbers its rows, so a lone figure counts only after words. */
function holdsFigures({ layouts }: Sheet): boolean {
  const grid = layouts[0](headRows);
  for (let row = 0; row < Math.min(grid.rowCount, headRows) && !isAligned(grid); row++) {
    const [figures, cells] = [figuresIn(grid, row), filledCells(grid, row)];
    if (figures.length > (figures[0] === cells[0] ? 1 : 0)) return true;
  }
  return false;
}

/** `several` is whether the table may lie on more sheets than one. */
export function doubtOtherSheets(
  reading: ReadContext,
  sheets: Sheet[],
  { tab = '' }: Pick<Located, 'tab'>,
  several = false,
): void {
  const others = sheets.filter((sheet) => sheet.tab !== tab && holdsFigures(sheet)).map((sheet) => sheet.tab);
  if (others.length === 0) return;
  const names = listed(others.map(quote));
  const problem =
    others.length > 1 ? `The sheets ${names} hold figures, and are` : `The sheet ${names} holds figures, and is`;
  const fix = several
    ? `Name every sheet that has rows of the table, as in ${reading.example([tab, ...others.slice(0, 5)])}.`
    : `If the table is all on ${quote(tab)}, say so, as in ${reading.example([tab])}.`;
  reading.doubt('unread_figures', `${reading.input.name}: ${problem} not read. ${fix}`);
}

/** A last row of totals that the rows do not add up to suggests that some are missing. */
export function checkTotalRow(table: GridTable, grid: Grid, lastRow: number, amounts: readonly TableColumn[]): void {
  let row = Math.min(grid.rowCount, lastRow + MAX_FOOTNOTES) - 1;
  while (row > lastRow && !/^(?:grand )?totals?:?$/i.test(String(filledCells(grid, row)[0]))) row--;
  if (row === lastRow) return;
  for (const { name, label, index, shift } of amounts) {
    const valueOf = (cell: GridCell): number => toNumber(cell, table.mark, shift) || 0;
    const total = valueOf(grid.cell(row, index));
    const sum = table.cells(name).reduce<number>((all, cell) => all + valueOf(cell), 0);
    // Each row may have been rounded to a whole unit.
    const rounding = Math.min((table.rowCount * valueOf(1)) / 2, 0.05 * Math.abs(total)) + 1e-3 * Math.abs(total);
    if (total === 0 || Math.abs(total - sum) <= rounding) continue;
    const share = showNumber(Number((sum / total).toFixed(3)), 'rate');
    const problem = `The rows of ${quote(label)} add up to ${share} of the total on ${grid.place(row)}.`;
    return table.doubt('row_lost', `${problem} Add the rows that are missing, or correct the total.`);
  }
}
