// What each column of a table holds.
import { distance } from 'fastest-levenshtein';
import type { InputError } from '../../errors';
import { cellFault, type GridCell, listed, mayBeBlank, quote } from './grid';
import { keyOf } from './headings';
import { columnsAt, type Located, writtenColumns } from './locate';
import { isNumeric } from './numbers';
import type { ReadContext } from './read-context';
import { isFigure } from './rows';
import { columnKey, columnsBlock, IGNORE } from './stated-columns';
import type { TableColumn } from './table';
import type { Expected } from './types';
import { isReference } from './unread';

/** The meaning of a column that is named as in `fixed#3`. */
export const meaningOfName = (name: string): string => name.split('#')[0];

/** The words for what the columns of one kind of table can hold. */
export class Meanings {
  /** Those that are required or optional. */
  readonly listed: string[];
  /** Those to offer for a `columns` block. */
  readonly offered: string[];
  private readonly names = new Map<string, string>();

  constructor(readonly expected: Expected) {
    const { required, optional = [], offered = [], aliases = {} } = expected;
    this.listed = [...required, ...optional];
    this.offered = [...this.listed, ...offered];
    for (const name of this.listed) for (const alias of aliases[name] ?? []) this.names.set(keyOf(alias), name);
    for (const name of this.listed) this.names.set(keyOf(name), name);
  }

  /** What a word in a `columns` block means. */
  ofWord(word: string): string | undefined {
    return this.names.get(keyOf(word)) ?? this.expected.guess?.(word, true);
  }

  /** The meaning of each column of a header. */
  of(columns: readonly TableColumn[]): (string | undefined)[] {
    const sure = columns.map(({ name, stated }) => (stated ? this.ofWord(stated) : this.names.get(keyOf(name))));
    const all = columns.map(({ label }, i) => sure[i] ?? this.expected.guess?.(label, false));
    const isContested = (meaning: string): boolean =>
      this.listed.includes(meaning) && all.indexOf(meaning) !== all.lastIndexOf(meaning);
    return all.map((meaning, i) => (meaning && !sure[i] && isContested(meaning) ? undefined : meaning));
  }

  found(columns: readonly TableColumn[]): Set<string> {
    return new Set(this.of(columns).flatMap((meaning) => meaning ?? []));
  }

  /** What a header still needs, each as the meanings that would do. */
  lacking(found: ReadonlySet<string>): string[][] {
    const { required, anyOf = [] } = this.expected;
    const needs = [...required.map((name) => [name]), ...(anyOf.length > 0 ? [[...anyOf]] : [])];
    return needs.filter((names) => !names.some((name) => found.has(name)));
  }
}

/** Columns of words that change what the figures beside them mean, and the cells that change nothing. */
const qualifiers: [heading: RegExp, harmless: RegExp][] = [
  [/frequency|^freq$|^(?:paid|payable)$/, /^(?:annual(?:ly)?|yearly|a|y|p\.?a\.?)$/i],
  [/^units?$|^scale$/, /^(?:[£$€]|gbp|eur|usd|%)$/i],
  [/date.*death|death.*date|^dod$|deceased|^died/, /^(?:no?|false|-|0|n\/a|null)$/i],
];

function someCell(
  { grid }: Located,
  rows: readonly number[],
  { index }: TableColumn,
  test: (cell: GridCell) => boolean,
): boolean {
  return rows.some((row) => !mayBeBlank(grid, grid.cell(row, index)) && test(grid.cell(row, index)));
}

/** Whether a column that is not read could move the answer. */
export function matters(located: Located, rows: readonly number[], column: TableColumn): boolean {
  const holds = (test: (cell: GridCell) => boolean): boolean => someCell(located, rows, column, test);
  const qualifier = qualifiers.find(([heading]) => heading.test(column.name));
  if (qualifier) return holds((cell) => !qualifier[1].test(String(cell)));
  if (/^(?:currency|ccy)/.test(column.name)) return holds((cell) => cell !== located.grid.cell(rows[0], column.index));
  // A range passes dates as numbers.
  const isDate = /(?:^|_)(?:date|joined|left|updated|as_at|do[jlr])(?:_|$)/.test(column.name);
  return !isDate && !isReference(column.label) && holds(isNumeric);
}

/** The columns to read, each named for its meaning. */
export function nameColumns(
  reading: ReadContext,
  located: Located,
  rows: readonly number[],
  meanings: Meanings,
): TableColumn[] {
  const { grid, header } = located;
  const { optional = [], others = 'ignore', lookalikes, givenBy, isAmount } = meanings.expected;
  const written = columnsAt(located);
  const present = meanings.of(written);
  const absent = optional.filter(
    (name) => !present.some((meaning) => meaning === name || givenBy?.[name]?.test(meaning ?? '')),
  );
  const block = (column: TableColumn, meaning: string): string =>
    columnsBlock(reading.input, columnKey(column, writtenColumns(located)), meaning);
  const choices = `The meanings are ${listed(meanings.offered)}, and ${IGNORE} for a column that does not count.`;
  const columns = new Map<string, TableColumn>();
  const ignored: TableColumn[] = [];
  written.forEach((column, i) => {
    const fault = (message: string): InputError =>
      cellFault(grid, header, column.index + 1, `${quote(column.label)} ${message}`);
    if (present[i] === undefined && others !== 'keep') {
      const meant = absent.find((name) => resembles(column.label, name) || lookalikes?.[name]?.test(column.name));
      if (meant) {
        const fix = `If it holds that, rename it or write ${block(column, meant)}; if not, write ${IGNORE} there.`;
        throw fault(`is not a known header; did you mean ${meant}? ${renaming([column], fix)}`);
      }
      if (others === 'refuse' && someCell(located, rows, column, isFigure) && !isReference(column.label)) {
        const example = block(column, meanings.listed.find((name) => isAmount?.(name)) ?? meanings.listed.at(-1)!);
        throw fault(`is not one of the columns that this table has. Say what it holds, as in ${example}. ${choices}`);
      }
      ignored.push(column);
      return;
    }
    let name = present[i] ?? (column.name || column.label);
    const earlier = columns.get(name);
    const adds = isAmount?.(name) && (column.stated ?? earlier?.stated);
    if (earlier && present[i] !== undefined && (adds || !meanings.listed.includes(name)))
      name += `#${column.index + 1}`;
    else if (earlier) {
      const fix = isAmount?.(name)
        ? `To add the two, write ${block(column, name)}.`
        : `Say what it holds, as in ${block(column, IGNORE)}.`;
      throw fault(`repeats column ${earlier.index + 1}, ${name}. ${fix}`);
    }
    columns.set(name, { ...column, name });
  });

  const labels = (some: TableColumn[]): string => listed(some.map(({ label }) => quote(label)));
  const unread = ignored.filter((column) => matters(located, rows, column));
  const harmless = ignored.filter((column) => !unread.includes(column));
  if (harmless.length > 0) reading.warn(`${grid.name}: Ignored the columns ${labels(harmless)}.`);
  if (unread.length > 0) {
    const problem = `Ignored the columns ${labels(unread)}, which may bear on the result.`;
    reading.doubt(
      'unread_figures',
      `${grid.name}: ${problem} Say what each holds, as in ${block(unread[0], IGNORE)}. ${choices}`,
    );
  }
  return [...columns.values()];
}

/** Renaming alone would have months read as years, or a week's pension as a year's. */
export function renaming(columns: TableColumn[], fix: string): string {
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
