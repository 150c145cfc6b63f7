// How the publishers of curves lay out their files, and the conventions that those files leave unsaid.
import { type GridCell, cellsOf, filledCells, type Grid } from '../tables/grid';
import { keyOf } from '../tables/headings';
import type { TableInput } from '../tables/input';
import { startsWith } from '../tables/decode';
import { openWorkbook } from '../tables/workbook';
import type { Conventions } from './conventions';
import { isTenor } from './tenors';

export interface Publisher extends Conventions {
  name: string;
  inPerCent: boolean;
}

const bankOfEngland: Publisher = { name: 'the Bank of England', compounding: 'continuous', inPerCent: true };
const treasury = { name: 'the US Treasury', kind: 'par', compounding: 'half-yearly', inPerCent: true } as const;
export const eiopa: Publisher = {
  name: 'EIOPA',
  curve: 'nominal',
  kind: 'spot',
  compounding: 'yearly',
  inPerCent: false,
};

/** The Bank of England heads its tenors `years:`. Others copy that layout, so it alone does not settle the conventions. */
export const hasBankLayout = (corner: GridCell): boolean => /^years:$/i.test(String(corner));

/** For a sheet in the Bank's layout: whether its title is in the Bank's words, or it or the `info` sheet names the Bank. */
export function bankPublisher(input: TableInput, titles: readonly string[]): Publisher | undefined {
  const namesBank = (text: GridCell): boolean => /bank of england|\bboe\b/i.test(String(text));
  if (titles.some((title) => /^UK .*\b(?:spot|forward)\b/.test(title) || namesBank(title))) return bankOfEngland;
  const sheets = 'bytes' in input && startsWith(input.bytes, 'PK\x03\x04') ? openWorkbook(input.bytes, input.name) : [];
  const info = sheets.find(({ tab }) => /^info$/i.test(tab));
  return info?.read().rows.flat().some(namesBank) ? bankOfEngland : undefined;
}

/** The Treasury's files have no title, so they are known by having just its tenors, in its spelling. */
export function treasuryPublisher(headings: readonly string[]): Publisher | undefined {
  const has = (tenors: string): boolean =>
    tenors.split(',').every((tenor) => headings.some((heading) => keyOf(heading) === keyOf(tenor)));
  const all = (pattern: RegExp): boolean => headings.every((heading) => pattern.test(heading));
  if (has('3 Mo,6 Mo,1 Yr,2 Yr,3 Yr,5 Yr,7 Yr,10 Yr') && all(/^(?:[\d.]+[ _]Mo(?:nth)?|(?:[12357]|[123]0)[ _]Yr)$/i)) {
    return { ...treasury, curve: 'nominal' };
  }
  return has('5 YR,7 YR,10 YR') && all(/^(?:[57]|[123]0) YR$/) ? { ...treasury, curve: 'real' } : undefined;
}

/**
 * In EIOPA's workbook, rows of codes and of parameters, such as the ultimate forward rate, lie between the countries
 * and the rates. Its CSV form has only the countries.
 */
export function findEiopaTable(grid: Grid): { header: number; tenorColumn: number; firstRow: number } | undefined {
  const rows = Array.from({ length: Math.min(grid.rowCount, 30) }, (_, row) => row);
  const rowOf = (label: RegExp): number => rows.findIndex((row) => label.test(String(filledCells(grid, row)[0])));
  const parameters = rowOf(/^(?:coupon_freq|llp)$/i);
  const top = parameters >= 0 && rowOf(/^ufr$/i) > parameters ? parameters : rowOf(/^country$/i);
  if (top < 0 || (top !== parameters && !cellsOf(grid, top).includes('Euro'))) return undefined;
  const tenorColumn = cellsOf(grid, top).indexOf(filledCells(grid, top)[0]);
  const isCountries = (row: number): boolean => /^\p{L}[^_]*$/u.test(String(grid.cell(row, tenorColumn + 1)));
  const header = rows.slice(0, top + 1).findLastIndex(isCountries);
  const firstRow = rows.findIndex(
    (row) => row > top && grid.cell(row, tenorColumn) !== 0 && isTenor(grid.cell(row, tenorColumn)),
  );
  return header < 0 || firstRow < 0 ? undefined : { header, tenorColumn, firstRow };
}
