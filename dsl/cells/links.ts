// A table on a sheet of its own reaches the scenario through a formula, which joins all its cells into one text.
import type { RawCell } from '../scenario';

/** Starts the body of a linked table. The rest is in quotes, so that no cell can end the table or start a comment. */
export const linkMark = 'from=sheet';
/** Starts the body of a table that is too large for a cell. It holds the place for a pair. */
export const pairMark = 'from=pair';
export const linkSeparator = '¦';

export interface LinkedTable {
  rows: RawCell[][];
  /** The number of its first row in its sheet. */
  firstRow: number;
}

/** The text that a link's formula gives. Before the cells come their place, their size and ½, which shows the decimal mark. */
export function linkText({ rows, firstRow }: LinkedTable): string {
  const fields = [firstRow, rows.length, rows[0].length, 0.5, ...rows.flat()];
  return `${linkMark} "${fields.join(linkSeparator).replaceAll('"', '""')}"`;
}

/** Undefined if the cells do not make up the size that the text states. */
export function readLink(text: string): LinkedTable | undefined {
  const joined = text.slice(text.indexOf('"') + 1, text.lastIndexOf('"')).replaceAll('""', '"');
  const [first, height, width, half = '', ...cells] = joined.split(linkSeparator);
  const [firstRow, rows, columns] = [first, height, width].map(Number);
  if (![firstRow, rows, columns].every((each) => Number.isInteger(each) && each > 0)) return undefined;
  if (cells.length !== rows * columns || !/^0[.,]5$/.test(half)) return undefined;
  // Only what a spreadsheet makes of a number: 007 and 2026.10 were text.
  const number = new RegExp(`^-?(?:0|[1-9]\\d*)(?:[${half[1]}]\\d*[1-9])?(?:E[-+]\\d+)?$`, 'i');
  const valueOf = (cell: string): RawCell => {
    if (number.test(cell)) return Number(cell.replace(',', '.'));
    // Where the decimal mark is a point, the text 2,500 can only be in thousands.
    return half === '0.5' && /^-?[1-9]\d{0,2},\d{3}$/.test(cell) ? Number(cell.replace(',', '')) : cell;
  };
  const values = cells.map(valueOf);
  return { firstRow, rows: Array.from({ length: rows }, (_, row) => values.slice(row * columns, (row + 1) * columns)) };
}
