import { distance } from 'fastest-levenshtein';
import { InputError } from '../../errors';
import { cellFault, filledCells, type Grid, headRows, listed, mayBeBlank, quote, quoteRow, rowFault } from './grid';
import { checkStatedHeadings, checkStatedMeanings } from './stated-columns';
import { keyOf, snakeCase } from './headings';
import type { TableInput } from './input';
import { bestRow, columnsAt, locate, type Located, rowsUnder, writtenColumns } from './locate';
import { ReadContext } from './read-context';
import { isFigure } from './rows';
import { openSheets, type Sheet } from './sheets';
import { sideways } from './sideways';
import { type TableColumn, GridTable } from './table';
import type { Expected, Table } from './types';

type MeaningOf = (column: TableColumn) => string | undefined;

/** Reads a table with a header, from a range, text or a file. */
export async function readTable(input: TableInput, expected: Expected): Promise<Table> {
  const reading = new ReadContext(input);
  const sheets = openSheets(reading);
  const { required, optional = [], aliases = {} } = expected;
  const names = new Map<string, string>();
  for (const name of [...required, ...optional]) for (const alias of aliases[name] ?? []) names.set(keyOf(alias), name);
  for (const name of [...required, ...optional]) names.set(keyOf(name), name);
  const meaningOf: MeaningOf = ({ name, label, stated }) => names.get(keyOf(name)) ?? expected.guess?.(stated ?? label);
  const known = (columns: TableColumn[]): Set<string> => new Set(columns.flatMap((column) => meaningOf(column) ?? []));
  // Where columns are named freely, so are their meanings.
  if (expected.others !== 'keep' || expected.guess) {
    const offered = [...required, ...optional, ...(expected.offered ?? [])];
    checkStatedMeanings(input, offered, (meaning) => names.has(keyOf(meaning)) || !!expected.guess?.(meaning));
  }

  const suits = (columns: TableColumn[]): number => {
    const found = known(columns);
    if (found.size === 0 || lacking(expected, found).length > 0) return 0;
    // Of two rows with the same known headings, the one with more words is the header and the other a title.
    return found.size + columns.filter(({ label }) => /^\p{L}/u.test(snakeCase(label))).length / 10_000;
  };
  let located = locate(reading, sheets, suits);
  // Positions would fit a table either way up.
  const byPosition = input.columns?.some(({ column }) => typeof column === 'number');
  if (!located || (!byPosition && hasFigures(columnsAt(located)))) {
    const turned = sheets.map((sheet) => sideways(reading, sheet));
    located =
      locate(reading, turned, (columns) => (columns.length < 2 || hasFigures(columns) ? 0 : suits(columns))) ?? located;
  }
  if (!located) throw missingHeader(input.name, sheets, expected, known);
  reading.refuseUnusedChoices();
  const columns = nameColumns(reading, located, expected, meaningOf);
  return new GridTable(reading, located.grid, columns, rowsUnder(reading, located, expected.zeroRows));
}

function lacking({ required, anyOf = [] }: Expected, found: Set<string>): string[] {
  const choice = anyOf.length > 0 && !anyOf.some((name) => found.has(name)) ? [anyOf.join(' or ')] : [];
  return [...required.filter((name) => !found.has(name)), ...choice];
}

const hasFigures = (columns: TableColumn[]): boolean => columns.some(({ label }) => isFigure(label));

function holdsFigures({ grid, header }: Located, { index }: TableColumn): boolean {
  for (let row = header + 1; row < grid.rowCount; row++) {
    const cell = grid.cell(row, index);
    if (!mayBeBlank(grid, cell) && isFigure(cell)) return true;
  }
  return false;
}

function nameColumns(reading: ReadContext, located: Located, expected: Expected, meaningOf: MeaningOf): TableColumn[] {
  const { grid, header } = located;
  const { required, optional = [], others = 'ignore' } = expected;
  const written = columnsAt(located);
  const present = written.map(meaningOf);
  const absent = optional.filter((name) => !present.includes(name));
  const columns = new Map<string, TableColumn>();
  const ignored: string[] = [];
  written.forEach((column, i) => {
    const fault = (message: string): InputError => cellFault(grid, header, column.index + 1, message);
    if (present[i] === undefined && others !== 'keep') {
      const meant = absent.find(
        (name) => resembles(column.label, name) || expected.lookalikes?.[name]?.test(column.name),
      );
      if (meant)
        throw fault(
          `${quote(column.label)} is not a known header; did you mean ${meant}? ${renaming([column], 'If it holds that, rename it; if not, remove it.')}`,
        );
      if (others === 'refuse' && holdsFigures(located, column)) {
        throw fault(`${quote(column.label)} is not one of ${listed([...required, ...optional])}. Rename or remove it.`);
      }
      ignored.push(quote(column.label));
      return;
    }
    let name = present[i] ?? (column.name || column.label);
    const mayRepeat = present[i] !== undefined && ![...required, ...optional].includes(name);
    if (mayRepeat && columns.has(name)) name += `#${column.index + 1}`;
    const earlier = columns.get(name);
    if (earlier) throw fault(`${quote(column.label)} repeats column ${earlier.index + 1}, ${name}. Keep one of them.`);
    columns.set(name, { ...column, name });
  });
  if (ignored.length > 0) reading.warn(`${grid.name}: Ignored the columns ${listed(ignored)}.`);
  return [...columns.values()];
}

/** Renaming alone would have months read as years, or a week's pension as a year's. */
function renaming(columns: TableColumn[], fix: string): string {
  const short = columns.find(({ name }) => /month|week|quarter|(?:^|_)(?:days|mths|p_?[mw]|pcm)(?:_|$)/.test(name));
  return short ? `Convert ${quote(short.label)} to years or to yearly amounts, and then rename it.` : fix;
}

/** A slip in spelling, or the name followed by something unknown in brackets. */
function resembles(label: string, name: string): boolean {
  const [written, key] = [keyOf(label.replace(/[([].*/, '')), keyOf(name)];
  const letters = (text: string): string => [...text].sort().join('');
  const slips = distance(written, key) - Number(written !== key && letters(written) === letters(key));
  return slips <= (key.length > 7 ? 2 : key.length > 4 ? 1 : 0);
}

function missingHeader(
  name: string,
  sheets: Sheet[],
  expected: Expected,
  known: (columns: TableColumn[]) => Set<string>,
): InputError {
  const grids = sheets.map(({ layouts }) => layouts[0](headRows));
  for (const grid of grids) {
    const header = bestRow(grid, (columns) => known(columns).size || (grid.stated ? columns.length / 10_000 : 0));
    if (header < 0) continue;
    checkStatedHeadings(grid, header, writtenColumns({ grid, header }));
    const columns = columnsAt({ grid, header });
    const missing = lacking(expected, known(columns));
    const labels = listed(columns.map(({ label }) => quote(label)));
    const fix = renaming(columns, 'Add or rename a column.');
    return rowFault(grid, header, `The header has ${labels}, but no ${listed(missing)}. ${fix}`);
  }
  const wanted = lacking(expected, new Set());
  return noHeader(name, grids, listed(wanted.length > 0 ? wanted : (expected.optional ?? [])));
}

export function noHeader(name: string, grids: Grid[], wanted: string): InputError {
  for (const grid of grids) {
    for (let row = 0; row < grid.rowCount; row++) {
      if (filledCells(grid, row).length === 0) continue;
      const start = `It starts with ${quoteRow(grid, row)} on ${grid.place(row)}`;
      return new InputError(`${name} has no header with ${wanted}. ${start}. Add a header row that names the columns.`);
    }
  }
  return new InputError(`${name} is empty. Give a header with ${wanted}, and rows below it.`);
}
