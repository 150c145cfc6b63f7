import { isDateLike, spellDate } from './dates';
import { type GridCell, type Grid, isAligned, mayBeBlank } from './grid';
import { isNumeric, toNumber } from './numbers';
import type { ReadContext } from './read-context';
import { findRectangle } from './rectangle';
import { checkWidths } from './rows';
import type { Sheet } from './sheets';
import { type TableColumn, GridTable } from './table';

/** A table whose columns are not known, as plain cells that read back as the input does. */
export function cleanRows(reading: ReadContext, sheets: Sheet[]): GridCell[][] {
  const { grid, header, rows, columns } = findRectangle(reading, sheets);
  // With spaces between cells, a matrix's blank corner or half would look like a slip.
  if (header !== undefined && !isAligned(grid)) checkWidths(reading, grid, header, rows);
  return cleanCells(reading, grid, rows, columns).slice(header === undefined ? 1 : 0);
}

/** A row of headings and the rows below it, with units applied, and dates and numbers in one form. */
export function cleanCells(
  reading: ReadContext,
  grid: Grid,
  rows: readonly number[],
  found: (TableColumn & { heading: string })[],
): GridCell[][] {
  const columns = found.map((column) =>
    staysInPerCent(grid, rows, column) ? { ...column, shift: 0, heading: `${column.heading} (%)` } : column,
  );
  const table = new GridTable(reading, grid, columns, rows);
  const cleaned = columns.map((column) => cleanColumn(table, grid, column));
  const body = rows.map((_, row) => cleaned.map((cells) => cells[row]));
  return [columns.map(({ heading }) => (/^\d+$/.test(heading) ? Number(heading) : heading)), ...body];
}

/** Only the table's own reader can judge words under a heading of %, or figures small enough to be fractions. */
function staysInPerCent(grid: Grid, rows: readonly number[], { index, shift }: TableColumn): boolean {
  if (shift !== -2) return false;
  const cells = rows.map((row) => grid.cell(row, index)).filter((cell) => !mayBeBlank(grid, cell));
  const figures = cells.filter(isNumeric);
  if (figures.some((cell) => /[%‰p]/i.test(String(cell)))) return false;
  return (
    figures.length < cells.length ||
    figures.every((cell) => typeof cell === 'string' && /^-?(?:0?[.,]\d*|0|1(?:[.,]0*)?)$/.test(cell))
  );
}

function cleanColumn(table: GridTable, grid: Grid, { name, shift }: TableColumn): GridCell[] {
  const cells = table.cells(name);
  const filled = cells.filter((cell) => !mayBeBlank(grid, cell));
  if (filled.some(isDateLike) && filled.every((cell) => isDateLike(cell) || isNumeric(cell))) {
    return table.datesAsWritten(name).map((date) => date && spellDate(date));
  }
  // A column with a unit is read in full, as its header will lose the unit.
  if (shift !== 0) {
    const values = table.numbers(name, { blank: NaN, bounds: shift > 0 ? { unit: 'amount' } : undefined });
    return Array.from(values, (value) => (Number.isNaN(value) ? '' : value));
  }
  return cells.map((cell, row) => {
    // Only the table's reader knows whether 6m is months or millions, and 007 is a name.
    if (!isNumeric(cell) || /^0\d+$|\dm$/i.test(String(cell))) return cell;
    const value = toNumber(cell, table.mark);
    if (Number.isFinite(value)) return value;
    throw table.notANumber(row, name);
  });
}
