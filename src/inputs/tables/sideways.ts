import { filledCells, type Grid, headRows, rowText } from './grid';
import type { ReadContext } from './read-context';
import { isFigure, noteSkipped } from './rows';
import type { Sheet } from './sheets';

/** A title or a note, which would otherwise become a heading. */
function standsAlone(grid: Grid, row: number): boolean {
  const cells = filledCells(grid, row);
  return cells.length < 2 && !cells.some(isFigure);
}

/** A small sheet turned on its side, for a table whose headings run down and whose years run across. */
export function sideways(reading: ReadContext, sheet: Sheet): Sheet {
  const turn = (maxRows?: number): Grid => {
    const grid = sheet.layouts[0](headRows + 1);
    const all = Array.from({ length: grid.rowCount > headRows ? 0 : grid.rowCount }, (_, row) => row);
    const rows = all.filter((row) => !standsAlone(grid, row));
    // The whole is asked for only once it is known to be the table.
    const skipped = maxRows === undefined ? all.filter((row) => !rows.includes(row)) : [];
    for (const row of skipped) if (filledCells(grid, row).length > 0) noteSkipped(reading, grid, row, 'a note');
    return {
      ...grid,
      sideways: true,
      asides: all.filter((row) => standsAlone(grid, row)).map((row) => rowText(grid, row)),
      rowCount: Math.max(0, ...rows.map((row) => grid.width(row))),
      width: () => rows.length,
      cell: (row, column) => (column < rows.length ? grid.cell(rows[column], row) : ''),
      place: (row) => `column ${row + 1}`,
    };
  };
  return { tab: sheet.tab, chosen: sheet.chosen, layouts: [turn] };
}
