import { InputError } from '../../errors';
import { filledCells, type Grid, headRows, listed, quote, quoteRow, rowFault } from './grid';
import { snakeCase } from './headings';
import type { TableInput } from './input';
import { bestRow, columnsAt, locate, type Located, noteTitleScale, rowsUnder, writtenColumns } from './locate';
import { meaningOfName, Meanings, nameColumns, renaming } from './meanings';
import { moneyUnits, withMoneyUnit } from './money-unit';
import { isNumeric } from './numbers';
import { ChoiceNeeded, fileName, ReadContext } from './read-context';
import { isFigure } from './rows';
import { openSheets, type Sheet } from './sheets';
import { sideways } from './sideways';
import { type SheetTable, stack } from './stack';
import { checkStatedHeadings, checkStatedMeanings, columnKey, columnsBlock, namesColumn } from './stated-columns';
import { type TableColumn, GridTable } from './table';
import { withJoinedHeader } from './two-row-header';
import type { Expected, Table } from './types';
import { captionsOf, checkTotalRow, doubtOtherSheets, doubtTitleFigures } from './unread';

/** Reads a table with a header, from a range, text or a file. */
export async function readTable(given: TableInput, expected: Expected): Promise<Table> {
  const input = expected.personal ? { ...given, personal: true, name: fileName(given.name) } : given;
  const reading = new ReadContext(input);
  const meanings = new Meanings(expected);
  const sheets = openSheets(reading, { several: expected.severalSheets });
  // Where columns are named freely, so are their meanings.
  if (expected.others !== 'keep' || expected.guess) {
    checkStatedMeanings(input, meanings.offered, (word) => meanings.ofWord(word) !== undefined);
  }
  if (sheets.length === 1 || !sheets[0].chosen) return readSheet(reading, sheets, meanings).table;
  return stack(
    reading,
    sheets.map((sheet) => readSheet(reading, [withOwnLines(sheet, sheets, meanings)], meanings)),
  );
}

function readSheet(reading: ReadContext, sheets: Sheet[], meanings: Meanings): SheetTable {
  const located = findTable(reading, sheets, meanings);
  if (!located) throw missingHeader(reading.input, sheets, meanings);
  return tableAt(reading, sheets, located, meanings.expected, (rows) => nameColumns(reading, located, rows, meanings));
}

/** The table under a header, with all that lies around it accounted for. */
export function tableAt(
  reading: ReadContext,
  sheets: Sheet[],
  located: Located,
  { isAmount, zeroRows, severalSheets }: Expected,
  columnsOf: (rows: readonly number[]) => TableColumn[],
): SheetTable {
  const { grid } = located;
  if (isAmount) reading.chosen(moneyUnits);
  reading.refuseUnusedChoices();
  const rows = rowsUnder(reading, located, zeroRows);
  const captions = captionsOf(located, rows);
  const named = columnsOf(rows);
  const holdsMoney = ({ name, index }: TableColumn): boolean => {
    const first = grid.cell(rows[0], index);
    return !!isAmount?.(meaningOfName(name)) && (isNumeric(first) || !/\p{L}|\d/u.test(String(first)));
  };
  const columns = isAmount ? withMoneyUnit(reading, located, named, holdsMoney, captions) : named;
  const table = new GridTable(reading, grid, columns, rows, undefined, {
    tab: located.tab || tabInTitle(captions),
    captions,
  });

  if (!isAmount) noteTitleScale(reading, located);
  doubtOtherSheets(reading, sheets, located, severalSheets);
  doubtTitleFigures(reading, located, rows.length);
  checkTotalRow(table, grid, rows[rows.length - 1], columns.filter(holdsMoney));
  return { table, grid, columns, rows };
}

/** A table that is imported from a workbook keeps its sheet's name, as a title. */
export const titleForTab = (tab: string): string => `Sheet: ${tab}`;

const tabInTitle = ([title = '']: readonly string[]): string | undefined => /^Sheet: (.+)/.exec(title)?.[1];

const hasFigures = (columns: TableColumn[]): boolean => columns.some(({ label }) => isFigure(label));

/** The header that has the columns wanted: of one row or two, or down the side. */
export function findTable(reading: ReadContext, sheets: Sheet[], meanings: Meanings): Located | undefined {
  const { personal, columns: stated = [] } = reading.input;
  // Positions would fit a table either way up, and would fit a row of data.
  const byPosition = stated.some(({ column }) => typeof column === 'number');
  const suits = (columns: TableColumn[]): number => {
    const found = meanings.found(columns);
    if (found.size === 0 || meanings.lacking(found).length > 0 || (personal && byPosition && hasFigures(columns)))
      return 0;
    // Of two rows with the same known headings, the one with more words is the header and the other a title.
    return found.size + columns.filter(({ label }) => /^\p{L}/u.test(snakeCase(label))).length / 10_000;
  };
  const upright = sheets.map((sheet) => {
    const joined = withJoinedHeader(sheet);
    return joined && bestRow(joined.layouts[0](headRows + 1), suits) >= 0 ? joined : sheet;
  });
  try {
    const located = locate(reading, likeliest(upright, meanings), suits);
    if (located ? byPosition || !hasFigures(columnsAt(located)) : byPosition && personal) return located;
    const turned = sheets.map((sheet) => sideways(reading, sheet));
    return (
      locate(reading, turned, (columns) => (columns.length < 2 || hasFigures(columns) ? 0 : suits(columns))) ?? located
    );
  } catch (error) {
    if (!(error instanceof ChoiceNeeded && meanings.expected.severalSheets)) throw error;
    const fix = `Name every sheet that has rows of it, as in ${reading.example(error.choices)}.`;
    throw new ChoiceNeeded(error.problem, error.choices, fix);
  }
}

/** A sheet whose headings need no guessing is the table, and a cover with one such word is not. */
function likeliest(sheets: Sheet[], meanings: Meanings): Sheet[] {
  if (sheets.length === 1) return sheets;
  const exact = new Meanings({ ...meanings.expected, guess: undefined });
  const isSure = (columns: TableColumn[]): number =>
    Number(meanings.found(columns).size > 1 && exact.lacking(exact.found(columns)).length === 0);
  const sure = sheets.filter(({ layouts }) => bestRow(layouts[0](headRows), isSure) >= 0);
  return sure.length === 1 ? sure : sheets;
}

/** The row that is most like a header, though it lacks some column. */
export function nearestHeader(sheets: Sheet[], meanings: Meanings): Located | undefined {
  const byKnown = (columns: TableColumn[]): number => meanings.found(columns).size;
  const byWidth = (columns: TableColumn[]): number => (columns.length < 2 || hasFigures(columns) ? 0 : columns.length);
  for (const score of [byKnown, byWidth]) {
    for (const sheet of sheets) {
      const grid = (withJoinedHeader(sheet) ?? sheet).layouts[0](headRows);
      const header = bestRow(grid, (columns) => (grid.personal && hasFigures(columns) ? 0 : score(columns)));
      if (header >= 0) return { grid, header, tab: sheet.tab };
    }
  }
  return undefined;
}

/** One of several sheets, without the lines of the `columns` block that are for another's headings. */
function withOwnLines(sheet: Sheet, sheets: Sheet[], meanings: Meanings): Sheet {
  const headings = (each: Sheet): TableColumn[] => {
    const located = nearestHeader([each], meanings);
    return located ? writtenColumns(located) : [];
  };
  const [own, all] = [headings(sheet), sheets.flatMap(headings)];
  const layouts = sheet.layouts.map((layout) => (maxRows?: number) => {
    const grid = layout(maxRows);
    return { ...grid, stated: grid.stated?.filter((line) => namesColumn(line, own) || !namesColumn(line, all)) };
  });
  return { ...sheet, layouts };
}

function missingHeader(input: TableInput, sheets: Sheet[], meanings: Meanings): InputError {
  const describe = (needs: string[][]): string => listed(needs.map((names) => names.join(' or ')));
  const located = nearestHeader(sheets, meanings);
  if (!located) {
    const grids = sheets.map(({ layouts }) => layouts[0](headRows));
    return noHeader(input.name, grids, describe(meanings.lacking(new Set())) || listed(meanings.listed));
  }
  const { grid, header } = located;
  checkStatedHeadings(grid, header, writtenColumns(located));
  const columns = columnsAt(located);
  const missing = meanings.lacking(meanings.found(columns));
  const unknown = columns[meanings.of(columns).indexOf(undefined)] as TableColumn | undefined;
  const [meaning] = missing[0] ?? meanings.listed;
  const block = unknown && columnsBlock(input, columnKey(unknown, columns), meaning);
  const fix = renaming(columns, `Add or rename a column${block ? `, or say which it is, as in ${block}` : ''}.`);
  const labels = listed(columns.map(({ label }) => quote(label)));
  return rowFault(
    grid,
    header,
    `The header has ${labels}, but no ${describe(missing) || listed(meanings.listed)}. ${fix}`,
  );
}

export function noHeader(name: string, grids: Grid[], wanted: string): InputError {
  for (const grid of grids) {
    for (let row = 0; row < grid.rowCount; row++) {
      if (filledCells(grid, row).length === 0) continue;
      const start = grid.personal ? '' : ` It starts with ${quoteRow(grid, row)} on ${grid.place(row)}.`;
      return new InputError(`${name} has no header with ${wanted}.${start} Add a header row that names the columns.`);
    }
  }
  return new InputError(`${name} is empty. Give a header with ${wanted}, and rows below it.`);
}
