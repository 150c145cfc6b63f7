// A table with a row for each date and a column for each tenor, as central banks publish.
import { InputError } from '../../errors';
import { isDateLike } from '../tables/dates';
import { type GridCell, cellsOf, filledCells, type Grid, headRows, mayBeBlank, quote, rowFault } from '../tables/grid';
import { readHeading } from '../tables/headings';
import { chooseSheet, columnsAt, describeLayout, hasUnitRow, type Located, writtenColumns } from '../tables/locate';
import { isNumeric } from '../tables/numbers';
import type { ReadContext } from '../tables/read-context';
import { checkWidths, dataRows, isFigure, skipTitles } from '../tables/rows';
import type { Sheet } from '../tables/sheets';
import { checkStatedHeadings } from '../tables/stated-columns';
import { surroundingText } from '../tables/surrounding-text';
import { GridTable, type TableColumn } from '../tables/table';
import { readTitles } from './conventions';
import { type CurveTable, splitByKeys, withCell } from './curve-table';
import { bankPublisher, hasBankLayout, treasuryPublisher } from './publishers';
import { isTenor, tenorHeading } from './tenors';

export interface DatedSheet extends Sheet {
  header: number;
  /** The column of dates, and the first row that has one. */
  dateColumn: number;
  firstRow: number;
  titles: string[];
}

/** A range passes a date as its serial number. These are from 1954 to 2119. */
const isDate = (cell: GridCell): boolean => isDateLike(cell) || /^[2-7]\d{4}$/.test(String(cell));

export function findDatedRows(sheet: Sheet): DatedSheet | undefined {
  const grid = sheet.layouts[0](headRows);
  for (let header = 0; header < Math.min(grid.rowCount - 1, headRows); header++) {
    const cells = filledCells(grid, header);
    if (cells.filter(isTenor).length < 2 || cells.some(isDate) || /^months:$/i.test(String(cells[0]))) continue;
    const firstTenor = cellsOf(grid, header).findIndex((cell) => !mayBeBlank(grid, cell) && isTenor(cell));
    for (let firstRow = header + 1; firstRow < Math.min(header + 5, grid.rowCount); firstRow++) {
      const dateColumn = cellsOf(grid, firstRow).findIndex(
        (cell, column) => isDate(cell) && (column < firstTenor || /^date$/i.test(String(grid.cell(header, column)))),
      );
      if (dateColumn >= 0)
        return { ...sheet, header, dateColumn, firstRow, titles: [sheet.tab, ...surroundingText(grid, header)] };
    }
    return undefined;
  }
  return undefined;
}

const isShortEnd = ({ titles }: DatedSheet): boolean => titles.some((title) => /short end/i.test(title));

/** The forward rates in the Bank of England's layout are instantaneous, whether or not it says so. */
function isInstantaneous(sheet: DatedSheet): boolean {
  const corner = sheet.layouts[0](headRows).cell(sheet.header, sheet.dateColumn);
  return hasBankLayout(corner) && readTitles(sheet.titles).kinds.includes('forward');
}

/** The Bank's workbooks hold one curve in four forms, of which only one can be used whole. */
function chooseDatedSheet(reading: ReadContext, sheets: DatedSheet[]): DatedSheet {
  const whole = sheets.filter((sheet) => !isShortEnd(sheet) && !isInstantaneous(sheet));
  return chooseSheet(reading, whole.length > 0 ? whole : sheets);
}

function refuseOtherFigures({ grid, header }: Located, others: readonly TableColumn[], firstRow: number): void {
  const odd = others.find(
    ({ index }) => !mayBeBlank(grid, grid.cell(firstRow, index)) && isNumeric(grid.cell(firstRow, index)),
  );
  if (!odd) return;
  const fix = 'Head it as in 10y or 6m, or give it the meaning ignore in a columns block.';
  throw rowFault(grid, header, `${quote(odd.label)} holds figures, but is not a tenor. ${fix}`);
}

/** One row as a table of its own, with the tenors in its first column and the rates in its second. */
function turned(grid: Grid, row: number, tenors: readonly TableColumn[]): Grid {
  return {
    ...grid,
    sideways: true,
    rowCount: tenors.length,
    width: () => 2,
    cell: (i, column) => (column === 0 ? tenors[i].label : grid.cell(row, tenors[i].index)),
    place: (i) => `column ${tenors[i].index + 1}`,
  };
}

export function readDatedRows(reading: ReadContext, sheets: DatedSheet[]): CurveTable {
  const sheet = chooseDatedSheet(reading, sheets);
  const { header, dateColumn, firstRow } = sheet;
  const written = describeLayout(reading, sheet.layouts[0]());
  const corner = written.cell(header, dateColumn);
  const grid = mayBeBlank(written, corner) ? withCell(written, header, dateColumn, 'date') : written;
  checkStatedHeadings(grid, header, writtenColumns({ grid, header }));
  const columns = columnsAt({ grid, header });
  const tenors = columns.filter(({ label, index }) => index !== dateColumn && isTenor(label));
  const date: TableColumn = { ...readHeading(grid.cell(header, dateColumn)), name: 'date', index: dateColumn, header };
  const others = columns.filter((column) => column.index !== dateColumn && !tenors.includes(column));
  refuseOtherFigures({ grid, header }, others, firstRow);
  if (new Set(tenors.map(({ shift }) => shift)).size !== 1) {
    throw rowFault(grid, header, 'The tenors are not all in one unit. End every heading with the same, such as (%).');
  }

  // Under the Bank's header is a row left over from its own formulas, with no date.
  const isBanks = hasBankLayout(corner);
  const rows = dataRows(reading, grid, isBanks ? firstRow : header + (hasUnitRow(grid, header) ? 2 : 1), header);
  const publisher = isBanks
    ? bankPublisher(reading.input, sheet.titles)
    : treasuryPublisher(tenors.map(({ label }) => label));
  if (!isBanks) skipTitles(reading, grid, header);
  checkWidths(reading, grid, header, rows);
  if (
    publisher?.kind === 'par' &&
    rows.every((row) => !/^(?:1[3-9]|[23]\d)\//.test(String(grid.cell(row, dateColumn))))
  ) {
    date.order = 'month first';
  }
  if (isShortEnd(sheet)) {
    reading.doubt('stops_short', `${grid.name} holds only the short end of the curve. Give the whole spot curve.`);
  }

  // A holiday has a date and no rates.
  const hasRates = (row: number): boolean =>
    tenors.some(({ index }) => !mayBeBlank(grid, grid.cell(row, index)) && isFigure(grid.cell(row, index)));
  const quoted = rows.filter(hasRates);
  if (quoted.length === 0) throw new InputError(`${grid.name} has dates, but no rates. Add them below the tenors.`);
  const { mark } = new GridTable(reading, grid, tenors, quoted);
  const curves = splitByKeys(reading, grid, quoted, date, others).map(({ name, day, rows: [row, repeat] }) => {
    if (repeat !== undefined) throw rowFault(grid, repeat, `The date ${day} is repeated. Give each date once.`);
    const heading = readHeading(name ?? 'rate');
    const shift = tenors[0].shift || heading.shift || date.shift;
    const rate = { ...heading, shift, label: name ?? day!, index: 1, header: 0 };
    const unit = tenorHeading(readHeading(corner).name) ?? 1;
    return {
      grid: turned(grid, row, tenors),
      rows: [...tenors.keys()],
      tenor: { ...date, index: 0, shift: 0 },
      unit,
      rate,
      mark,
    };
  });
  return {
    name: grid.name,
    tab: sheet.tab,
    curves,
    titles: [sheet.tab, ...surroundingText(grid, header, rows), ...(isInstantaneous(sheet) ? ['instantaneous'] : [])],
    publisher,
    layout: isBanks ? 'bank' : 'dated',
  };
}
