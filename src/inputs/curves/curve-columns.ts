// A table with a column of tenors, and a column for each curve, country or date.
import { isDateLike } from '../tables/dates';
import { cellGrid, type Grid, headRows, listed, mayBeBlank, quote } from '../tables/grid';
import { readHeading } from '../tables/headings';
import {
  bestRow,
  chooseSheet,
  columnsAt,
  describeLayout,
  locate,
  type Located,
  rowsUnder,
  writtenColumns,
} from '../tables/locate';
import { isNumeric } from '../tables/numbers';
import type { ReadContext } from '../tables/read-context';
import { checkWidths, dataRows, isFigure } from '../tables/rows';
import type { Sheet } from '../tables/sheets';
import { sideways } from '../tables/sideways';
import { checkStatedHeadings } from '../tables/stated-columns';
import { GridTable, type TableColumn } from '../tables/table';
import { withJoinedHeader } from '../tables/two-row-header';
import { captionsOf, doubtOtherSheets, doubtTitleFigures } from '../tables/unread';
import { chooseDate } from './choose-date';
import { readCurveHeading } from './conventions';
import { type CurveCells, type CurveTable, splitByKeys, withCell } from './curve-table';
import { eiopa, findEiopaTable } from './publishers';
import { isTenor, tenorHeading } from './tenors';

/** The likeliest of the columns that could hold the tenors, where `Year` and `Duration` may be something else. */
function tenorColumn(columns: readonly TableColumn[]): TableColumn | undefined {
  const named = columns.filter(({ name }) => tenorHeading(name));
  return (
    named.find(({ stated }) => stated) ??
    named.find(({ name }) => /^(?:tenor|term|maturity)(?:_years)?$/.test(name)) ??
    named.find(({ name }) => /^years?$/.test(name)) ??
    named[0]
  );
}

function namesCurves(columns: TableColumn[]): number {
  const known = columns.filter(({ name }) => readCurveHeading(name)).length;
  if (known === 0 || !tenorColumn(columns)) return 0;
  // Of two rows with the same known headings, the one with more words is the header and the other a title.
  return known + columns.filter(({ label }) => /^\p{L}/u.test(label)).length / 10_000;
}

const hasNoFigures = (columns: TableColumn[]): boolean =>
  !columns.some(({ label, stated }) => !stated && isNumeric(label));

function namesTenors(columns: TableColumn[]): number {
  const others = columns.filter(({ name, label }) => !tenorHeading(name) && !isTenor(label) && !isNumeric(label));
  return tenorColumn(columns) && others.length > 0 ? namesCurves(columns) + others.length : 0;
}

/** A corner that is blank, or that heads the names beside it, heads the tenors too if they begin just below it. */
function withTenorCorner(sheet: Sheet): Sheet {
  const fill = (grid: Grid): Grid => {
    for (let row = 0; row < Math.min(grid.rowCount - 1, headRows); row++) {
      const isCorner = /^(?:curves?|country|currency|date|series|)$/i.test(String(grid.cell(row, 0) || ''));
      if (isCorner && grid.cell(row, 1) && isTenor(grid.cell(row + 1, 0) || '')) return withCell(grid, row, 0, 'tenor');
    }
    return grid;
  };
  return { ...sheet, layouts: sheet.layouts.map((layout) => (maxRows) => fill(layout(maxRows))) };
}

/** Finds a header, of one row or two, with a tenor and a heading in the words of curves. */
export function locateNamedCurves(reading: ReadContext, sheets: Sheet[]): Located | undefined {
  const suits = (columns: TableColumn[]): number => (hasNoFigures(columns) ? namesCurves(columns) : 0);
  const joined = sheets.map((sheet) => {
    const whole = withJoinedHeader(sheet);
    return whole && bestRow(whole.layouts[0](headRows + 1), suits) >= 0 ? whole : sheet;
  });
  return locate(reading, joined, suits);
}

/** Finds a table that is on its side, or whose curves have names of their own, such as countries. */
export function locateOtherCurves(reading: ReadContext, sheets: Sheet[]): Located | undefined {
  const turned = sheets.map((sheet) => withTenorCorner(sideways(reading, sheet)));
  return (
    locateNamedCurves(reading, turned) ??
    locate(reading, sheets.map(withTenorCorner), namesTenors) ??
    locate(reading, turned, (columns) => (hasNoFigures(columns) ? namesTenors(columns) : 0))
  );
}

/** Of columns that are headed by dates, the one for the chosen date. */
function columnOfDate(reading: ReadContext, { grid, header }: Located, columns: TableColumn[]): TableColumn {
  const headings = cellGrid(
    grid.name,
    grid.origin,
    columns.map(({ label }) => [label]),
    () => grid.place(header),
  );
  const dates = new GridTable(
    reading,
    headings,
    [{ ...readHeading('date'), index: 0, header }],
    [...columns.keys()],
  ).dates('date');
  return { ...columns[dates.indexOf(chooseDate(reading, dates))], name: 'rate' };
}

export function readCurveColumns(reading: ReadContext, located: Located, sheets: Sheet[]): CurveTable {
  const { grid, tab = '' } = located;
  const columns = columnsAt(located);
  const tenor = tenorColumn(columns)!;
  const rows = rowsUnder(reading, located);
  doubtOtherSheets(reading, sheets, located);
  doubtTitleFigures(reading, located, rows.length);
  const holds = ({ index }: TableColumn, test: typeof isFigure): boolean =>
    rows.some((row) => !mayBeBlank(grid, grid.cell(row, index)) && test(grid.cell(row, index)));
  const others = columns.filter((column) => column !== tenor);
  const isCurve = (column: TableColumn): boolean =>
    !tenorHeading(column.name) &&
    !/(?:^|_)(?:date|as_at|as_of)$/.test(column.name) &&
    (holds(column, isNumeric) || (column.name !== 'curve' && readCurveHeading(column.name) !== undefined));
  let rates = others.filter(isCurve);
  const words = others.filter((column) => !rates.includes(column));
  if (rates.length > 0 && rates.every(({ label, stated }) => !stated && isDateLike(label)))
    rates = [columnOfDate(reading, located, rates)];

  // Where tenors repeat, curves lie one above another, and other columns tell them apart.
  const isStacked = new Set(rows.map((row) => grid.cell(row, tenor.index))).size < rows.length;
  const date = isStacked
    ? words.find((column) => /date|^as_/.test(column.name) || holds(column, isDateLike))
    : undefined;
  const keys = words.filter((column) => column !== date);
  if (!isStacked && keys.length > 0)
    reading.warn(`${grid.name}: Ignored the columns ${listed(keys.map(({ label }) => quote(label)))}.`);
  const groups = isStacked ? splitByKeys(reading, grid, rows, date, keys) : [{ name: undefined, rows }];
  const curves = groups.flatMap(({ name, rows: ofCurve }) =>
    rates.map((rate): CurveCells => {
      const label = rates.length > 1 ? `${name} ${rate.label}` : name;
      const named = name ? { ...rate, label: label!, name: readHeading(`${name} ${rate.name}`).name } : rate;
      return { grid, rows: ofCurve, tenor, unit: tenorHeading(tenor.name)!, rate: named };
    }),
  );
  return { name: grid.name, tab, curves, titles: captionsOf(located, rows), layout: 'columns' };
}

export function readEiopa(reading: ReadContext, sheets: Sheet[]): CurveTable | undefined {
  const found = sheets.flatMap((sheet) => {
    const place = findEiopaTable(sheet.layouts[0](headRows));
    return place ? [{ ...sheet, ...place }] : [];
  });
  if (found.length === 0) return undefined;
  const { tab, layouts, header, tenorColumn: index, firstRow } = chooseSheet(reading, found);
  const grid = describeLayout(reading, layouts[0]());
  checkStatedHeadings(grid, header, writtenColumns({ grid, header }));
  const rows = dataRows(reading, grid, firstRow, header);
  checkWidths(reading, withCell(grid, header, index, 'tenor'), header, rows);
  const tenor = { ...readHeading('tenor'), index, header };
  const rates = columnsAt({ grid, header }).filter((column) => column.index > index);
  const curves = rates.map((rate) => ({ grid, rows, tenor, unit: 1, rate }));
  return { name: grid.name, tab, curves, titles: [], publisher: eiopa, layout: 'columns' };
}
