import { filledCells, type Grid } from './grid';

const MAX_NOTES = 20;

/** The titles above a table's `header`, and the notes below its `rows` if those are given. */
export function surroundingText(grid: Grid, header: number, rows?: readonly number[]): string[] {
  const end = rows ? rows[rows.length - 1] + 1 : grid.rowCount;
  const below = Array.from({ length: Math.min(grid.rowCount - end, MAX_NOTES) }, (_, i) => end + i);
  return [...Array(header).keys(), ...below].map((row) => filledCells(grid, row).join(' ').slice(0, 500));
}

/** Whether words give a unit of per cent, and not merely a figure such as 95%. */
export const saysPerCent = (text: string): boolean => /(?<!\d ?)(?:%|\bper ?cent)/i.test(text);

/** Text less any clause that denies something or gives a source, as in "not forward rates". */
export const withoutAsides = (text: string): string =>
  text.replace(/\b(?:not|(?:derived|converted|bootstrapped|calculated|implied) (?:from|by)|fitted to)\b[^.;,)]*/gi, '');
