import { isDateLike } from './dates';
import { type GridCell, filledCells, type Grid, headRows, isAligned, type Separator } from './grid';
import { isNumeric } from './numbers';
import { separatorCharacters, splitText, type Text } from './split';

const separators: Separator[] = ['tabs', 'semicolons', 'bars', 'commas', 'wide gaps', 'spaces'];

/** The text past any `sep=` line, and the separators that it may use, likeliest first. */
export function findSeparators(source: Text): { text: Text; separators: Separator[] } {
  const hint = /^"?sep=(.)"?[,;\t ]*(?=[\r\n])/i.exec(source.text.slice(0, 200));
  const stated = Object.entries(separatorCharacters).find(([, character]) => character === hint?.[1]);
  if (hint && stated) {
    return { text: { ...source, text: source.text.slice(hint[0].length) }, separators: [stated[0] as Separator] };
  }
  // A wrong separator could pass the limit on columns, so the sample's lines are cut short.
  const lines = source.text.slice(0, 200_000).split(/\r\n?|\n/, headRows);
  const sample = { ...source, text: lines.map((line) => line.slice(0, 1000)).join('\n') };
  const scores = new Map(separators.map((separator) => [separator, score(splitText(sample, separator))]));
  return { text: source, separators: [...separators].sort((a, b) => scores.get(b)! - scores.get(a)!) };
}

/** How many rows look like data. Prose splits at spaces too, so they must win clearly. */
function score(grid: Grid): number {
  let rows = 0;
  for (let row = 0; row < grid.rowCount; row++) {
    const cells = filledCells(grid, row);
    const figures = cells.filter(isNumeric).length;
    const enough = grid.separator === 'spaces' ? 0.4 * cells.length : 1;
    if (cells.length > 1 && figures >= enough && !cells.some(isRunTogether)) rows++;
  }
  return isAligned(grid) ? 0.6 * rows : rows;
}

/** Figures that a wrong separator has left in one cell, such as `1;0` or `65,`. */
const isRunTogether = (cell: GridCell): boolean =>
  !isNumeric(cell) && !isDateLike(cell) && /^[-\d.%£$€]+[,;|\s][-\d.%£$€,;|\s]*$|^[,;|]$/.test(String(cell));
