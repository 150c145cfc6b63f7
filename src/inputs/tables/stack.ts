import type { Grid } from './grid';
import { toNumber } from './numbers';
import type { ReadContext } from './read-context';
import { GridTable, type TableColumn } from './table';

export interface SheetTable {
  table: GridTable;
  grid: Grid;
  columns: TableColumn[];
  rows: readonly number[];
}

/** The tables of several sheets, one below another. A column that a sheet lacks is blank there. */
export function stack(reading: ReadContext, sheets: SheetTable[]): GridTable {
  const names = [...new Set(sheets.flatMap(({ columns }) => columns.map(({ name }) => name)))];
  const places = sheets.flatMap((sheet) => {
    const columns = names.map((name) => sheet.columns.find((column) => column.name === name));
    return sheet.rows.map((row) => ({ sheet, columns, row }));
  });
  const grid: Grid = {
    ...sheets[0].grid,
    name: reading.input.name,
    rowCount: places.length,
    width: () => names.length,
    place: (i) => `sheet "${places[i].sheet.table.tab}", ${places[i].sheet.grid.place(places[i].row)}`,
    cell(i, j) {
      const { sheet, columns, row } = places[i];
      const cell = columns[j] ? sheet.grid.cell(row, columns[j].index) : '';
      // Each sheet has its own units.
      const value = columns[j]?.shift ? toNumber(cell, sheet.table.mark, columns[j].shift) : NaN;
      return Number.isNaN(value) ? cell : value;
    },
  };
  const all = sheets.flatMap(({ columns }) => columns);
  const columns = names.map((name, index) => ({
    ...all.find((each) => each.name === name)!,
    index,
    header: 0,
    shift: 0,
  }));
  return new GridTable(reading, grid, columns, [...places.keys()], undefined, {
    parts: sheets.map(({ table }) => table),
  });
}
