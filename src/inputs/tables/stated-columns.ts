// The user's `columns` block, which says what each column holds.
import type { ColumnMeaning } from '../../../dsl';
import { InputError } from '../../errors';
import { type Grid, listed, quote, rowFault } from './grid';
import { keyOf, readHeading, snakeCase } from './headings';
import type { TableInput } from './input';
import type { TableColumn } from './table';

export const IGNORE = 'ignore';

/** A heading is matched in any case or spacing, with or without its unit, unless another has its exact spelling. */
function columnsNamed(columns: readonly TableColumn[], wanted: ColumnMeaning['column']): TableColumn[] {
  if (typeof wanted === 'number') return columns.filter(({ index }) => index === wanted - 1);
  const { label } = readHeading(wanted);
  const tests: ((column: TableColumn) => boolean)[] = [
    (column) => column.written === wanted,
    (column) => column.label === label,
    (column) => keyOf(label) !== '' && keyOf(column.label) === keyOf(label),
  ];
  return tests.map((test) => columns.filter(test)).find((found) => found.length > 0) ?? [];
}

export const namesColumn = ({ column }: ColumnMeaning, columns: readonly TableColumn[]): boolean =>
  columnsNamed(columns, column).length > 0;

/** The columns, each named for its stated meaning if it has one. Those to ignore are still among them. */
export function withStatedMeanings<T extends TableColumn>({ stated = [] }: Grid, columns: T[]): T[] {
  if (stated.length === 0) return columns;
  const meanings = new Map(
    stated.flatMap(({ column, meaning }) => columnsNamed(columns, column).map((found) => [found, meaning] as const)),
  );
  return columns.map((column) => {
    const meaning = meanings.get(column);
    return meaning === undefined ? column : { ...column, name: snakeCase(meaning), stated: meaning };
  });
}

export const isIgnored = ({ stated }: TableColumn): boolean => stated?.toLowerCase() === IGNORE;

/** Refuses a line of the block that names no column, or a column that another line names. */
export function checkStatedHeadings(grid: Grid, header: number, columns: readonly TableColumn[]): void {
  const taken = new Set<TableColumn>();
  for (const { column } of grid.stated ?? []) {
    const found = columnsNamed(columns, column);
    const named = typeof column === 'number' ? `column ${column}` : quote(column);
    if (found.length === 0) {
      const headings = listed(columns.map(({ index, label }) => `${index + 1} ${quote(label)}`));
      const fix = `Give one of these headings, or its position: ${headings}.`;
      throw rowFault(grid, header, `The columns block names ${named}, which is not in the header. ${fix}`);
    }
    if (found.some((each) => taken.has(each))) {
      throw rowFault(grid, header, `The columns block gives ${named} two meanings. Keep one line for it.`);
    }
    for (const each of found) taken.add(each);
  }
}

/** Refuses a meaning that this kind of table does not have. */
export function checkStatedMeanings(
  { name, columns = [] }: TableInput,
  offered: readonly string[],
  isKnown = (meaning: string): boolean => offered.some((each) => keyOf(each) === keyOf(meaning)),
): void {
  const unknown = columns.find(({ meaning }) => meaning.toLowerCase() !== IGNORE && !isKnown(meaning));
  if (!unknown) return;
  const problem = `The columns block says ${quote(unknown.meaning)}, which is not a column that this table can have.`;
  throw new InputError(`${name}: ${problem} Write one of ${listed([...offered, IGNORE])}.`);
}

/** A column as a block names it: by its heading where that is short and is no other's, or else by its position. */
export function columnKey(column: TableColumn, columns: readonly TableColumn[]): string | number {
  const { label, index } = column;
  const isPlain =
    /^[^"\p{C}↵]{1,40}$/u.test(label) && columnsNamed(columns, label).every((each) => each.index === index);
  return isPlain ? label : index + 1;
}

/** A block to copy, as in `columns scheme.members { "Pay": salary }`. */
export function columnsBlock({ setting }: TableInput, heading: string | number, meaning: string): string {
  const column = typeof heading === 'number' ? heading : `"${heading}"`;
  return `columns ${setting ?? 'SETTING'} { ${column}: ${meaning} }`;
}
