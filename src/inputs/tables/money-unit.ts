// A unit of money that is given once for a whole table.
import { cellsOf, filledCells, type Grid, quote } from './grid';
import { scaleInTitle, unitOf } from './headings';
import type { Located } from './locate';
import type { ReadContext } from './read-context';
import type { TableColumn } from './table';

const shifts = { 'as written': 0, thousands: 3, millions: 6, billions: 9 };

export const moneyUnits = Object.keys(shifts) as (keyof typeof shifts)[];

const currency = /[£$€]|gbp|eur|usd/i;

function shiftOf(text: string): number | undefined {
  const unit = unitOf(text);
  return unit && (unit.shift > 0 || currency.test(text)) ? unit.shift : undefined;
}

/** The nearest row above the header that holds nothing but units, as each column's power of ten. */
function unitsAbove(grid: Grid, header: number): ((index: number) => number | undefined) | undefined {
  for (let row = header - 1; row >= 0; row--) {
    const cells = filledCells(grid, row).map(String);
    if (cells.length === 0 || cells.some((cell) => !unitOf(cell))) continue;
    const each = Array.from(cellsOf(grid, row), (cell) => shiftOf(String(cell)));
    return (index) => (cells.length === 1 ? shiftOf(cells[0]) : each[index]);
  }
  const aside = grid.asides?.map(shiftOf).find((shift) => shift !== undefined);
  return aside === undefined ? undefined : () => aside;
}

/**
 * Gives each amount that has no unit of its own the table's: the one chosen, or in its corner, or alone above its
 * header. A sentence does not say which columns it means, so a unit in one is a doubt.
 */
export function withMoneyUnit(
  reading: ReadContext,
  { grid, header }: Located,
  columns: TableColumn[],
  isAmount: (column: TableColumn) => boolean,
  captions: readonly string[],
): TableColumn[] {
  const chosen = reading.chosen(moneyUnits);
  const corner = !isAmount(columns[0]) && columns[0].shift > 0 ? columns[0] : undefined;
  const above = unitsAbove(grid, header);
  const tableShift = ({ index }: TableColumn): number | undefined =>
    chosen ? shifts[chosen] : (corner?.shift ?? above?.(index));
  const bare = columns.filter((column) => isAmount(column) && column.shift === 0 && !currency.test(column.written));

  const said = captions.map(scaleInTitle).find(Boolean);
  if (said && bare.length > 0 && bare.every((column) => tableShift(column) === undefined)) {
    const unit = /b/i.test(said.replace(/gbp/i, '')) ? 'billions' : /m/i.test(said) ? 'millions' : 'thousands';
    const fix =
      'bytes' in reading.input
        ? `To convert them, write ${reading.example([unit])}, or "as written" to keep them.`
        : 'To convert them, put the unit alone in a row above the header, or £ to keep them.';
    reading.doubt('unread_figures', `${grid.name}: It says ${quote(said)}, but figures are read as written. ${fix}`);
  }
  const scaled = bare.filter(tableShift);
  if (scaled.length > 0) {
    const unit = moneyUnits.find((name) => shifts[name] === tableShift(scaled[0]));
    reading.warn(`${grid.name}: Its amounts are in ${unit}, and are converted.`);
  }
  return columns.map((column) =>
    column === corner
      ? { ...column, shift: 0 }
      : bare.includes(column)
        ? { ...column, shift: tableShift(column) ?? 0 }
        : column,
  );
}
