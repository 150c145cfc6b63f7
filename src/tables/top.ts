import { InputError } from '../errors';
import { filledCells, type Grid, headRows } from './grid';
import { chooseSheet, describeLayout, hasUnitRow } from './locate';
import type { Reading } from './reading';
import { isComment, isFigure, opensAsNote } from './rows';
import type { Sheet } from './sheets';

/** Where a table with unknown columns starts. `header` is set only where it is in words. */
interface Top {
  grid: Grid;
  header?: number;
  /** The first row that is neither a title nor that header. */
  start: number;
}

export function findTop(reading: Reading, sheets: Sheet[]): Top {
  const withFigures = sheets.filter(({ layouts }) => firstFigures(layouts[0](headRows)) >= 0);
  if (withFigures.length === 0) throw new InputError(`${reading.input.name} holds no numbers. Give a table of them.`);
  const grid = describeLayout(reading, chooseSheet(reading, withFigures).layouts[0]());
  const first = firstFigures(grid);

  // The header is the widest row of words, unless it is too narrow to be more than a title.
  let header: number | undefined;
  let widest = 0;
  for (let row = first; row < Math.min(grid.rowCount, first + 5); row++) {
    widest = Math.max(widest, filledCells(grid, row).filter(isFigure).length);
  }
  for (let row = 0; row < first; row++) {
    const cells = filledCells(grid, row);
    if (cells.length < widest || isComment(cells) || (header === row - 1 && hasUnitRow(grid, header))) continue;
    if (!cells.some(isFigure)) [header, widest] = [row, cells.length];
  }
  return { grid, header, start: header === undefined ? first : header + (hasUnitRow(grid, header) ? 2 : 1) };
}

function firstFigures(grid: Grid): number {
  for (let row = 0; row < Math.min(grid.rowCount, headRows); row++) {
    const cells = filledCells(grid, row);
    const figures = cells.filter(isFigure).length;
    if (figures === 0 || isComment(cells) || opensAsNote(grid, cells) || /:$/.test(String(cells[0]))) continue;
    // A title such as "Returns at March 2026" falls apart at its spaces.
    if (grid.separator !== 'spaces' || cells.length - figures <= Math.max(figures, 1)) return row;
  }
  return -1;
}
