import { cellPlace, type Grid, quoteCell } from './grid';
import { type Mark, markShown } from './numbers';
import { decimalMarks, type ReadContext } from './read-context';

/** Enough cells to outvote a slip of the finger. */
const quorum = 200;

/** The one decimal mark of the cells in these rows and columns: as chosen, or as most of them show. */
export function findDecimalMark(
  reading: ReadContext,
  grid: Grid,
  rows: readonly number[],
  columns: readonly { index: number; name: string }[],
): Mark {
  const chosen = reading.chosen(decimalMarks);
  if (chosen) return chosen === 'decimal comma' ? ',' : '.';

  const votes = { '.': 0, ',': 0, either: 0 };
  let doubt: { place: string; text: string } | undefined;
  for (let i = 0; i < rows.length && votes['.'] + votes[','] < quorum; i++) {
    for (const { index, name } of columns) {
      const cell = grid.cell(rows[i], index);
      const shown = markShown(cell);
      if (shown) votes[shown]++;
      if (shown !== 'either' || doubt?.text.includes(',')) continue;
      if (!doubt || String(cell).includes(',')) doubt = { place: cellPlace(grid, rows[i], name), text: String(cell) };
    }
  }

  // One `1,50` among many like `1,500` may be a slip, which must not divide all the others by 1,000.
  const loneComma = votes[','] === 1 && votes.either > 1 && grid.separator !== 'semicolons';
  if (votes[','] > votes['.'] && !loneComma) {
    reading.remark('Numbers have a decimal comma.');
    return ',';
  }
  if (doubt && votes['.'] === 0) {
    const grouped = doubt.text.includes(',');
    const foreign =
      grid.separator === 'semicolons' || (grouped && grid.origin === 'file' && grid.separator !== 'commas');
    const problem = `${doubt.place}: ${quoteCell(grid, doubt.text)} could be in thousands or have three decimal places.`;
    if (foreign || loneComma)
      throw reading.ask(problem, decimalMarks, 'Leave out thousands separators, or add a 0 to the decimals.');
    if (grouped) reading.warn(`${problem} Its comma is taken to mark thousands.`);
  }
  if (votes['.'] + votes.either > 0) reading.remark('Numbers have a decimal point.');
  return '.';
}
