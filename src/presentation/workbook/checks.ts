import { grouped } from '../../../dsl';
import { InputError } from '../../errors';
import { areaOf, formatAddress, parseAddress, sheetColumns, sheetRows, type Area, type Place } from './address';
import type { Cell, Entry, SheetPlan } from './workbook';

const maxCells = 2_000_000;
const longestText = 32_767;
const maxLineFeeds = 253;
const longestFormula = 8_192;

/** What a cell shows until its function has answered. */
export const busy = '#BUSY!';

export const missingSheet = (name: string): InputError =>
  new InputError(`There is no sheet named "${name}". It may have been renamed or deleted: choose the range again.`);

export function checkArea(area: Area): void {
  const { row, column, rows, columns } = area;
  if (row + rows > sheetRows || column + columns > sheetColumns) {
    const start = formatAddress({ ...area, rows: 1, columns: 1 });
    throw new InputError(`From ${start}, the cells would run off the edge of the sheet. Start nearer the top left.`);
  }
  if (rows * columns > maxCells) {
    throw new InputError(
      `${formatAddress(area)} has ${grouped(rows * columns)} cells, and the pane's limit is ${grouped(maxCells)}. ` +
        'Choose a smaller range, or use the alm command.',
    );
  }
}

/** Refuses what a sheet cannot hold, before any of it is written. */
export function checkEntries(at: Place, rows: readonly (readonly Entry[])[]): void {
  checkArea(areaOf(at, rows));
  rows.forEach((entries, down) =>
    entries.forEach((entry, across) => {
      const fault = faultOf(entry);
      if (!fault) return;
      const cell = formatAddress({ sheet: at.sheet, row: at.row + down, column: at.column + across });
      throw new InputError(`Nothing was written, because ${cell} would hold ${fault}.`);
    }),
  );
}

export function checkPlan(plan: SheetPlan): void {
  for (const { at, rows } of plan.blocks) checkEntries(parseAddress(at), rows);
}

function faultOf(entry: Entry): string | undefined {
  if (typeof entry === 'number' && !Number.isFinite(entry)) return 'a number that is not finite';
  if (typeof entry === 'string' && (entry.length > longestText || entry.split('\n').length > maxLineFeeds + 1)) {
    return `more than ${grouped(longestText)} characters or ${maxLineFeeds} line breaks. Split the text over several rows`;
  }
  if (typeof entry === 'object' && entry && entry.formula.length > longestFormula) {
    return `a formula of more than ${grouped(longestFormula)} characters. Move part of it into another cell`;
  }
  return undefined;
}

export const isBusy = ({ value }: Cell): boolean => typeof value === 'object' && value?.error === busy;

/** A copy taken in the middle of a calculation would keep #BUSY! in place of the results. */
export function checkNotBusy(sheet: string, cells: Cell[][]): void {
  if (cells.some((row) => row.some(isBusy))) {
    throw new InputError(`"${sheet}" is still calculating. Copy it when no cell shows ${busy}`);
  }
}
