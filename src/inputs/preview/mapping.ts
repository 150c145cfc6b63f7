// A table for a known setting, with what each of its columns is taken to hold.
import type { ColumnMeaning, RawCell } from '../../../dsl';
import { cleanCells } from '../tables/clean-rows';
import { isOnlyUnit, scaleInTitle, unitOf } from '../tables/headings';
import { type Located, writtenColumns } from '../tables/locate';
import { Meanings, matters } from '../tables/meanings';
import { moneyUnits } from '../tables/money-unit';
import type { ReadContext } from '../tables/read-context';
import { findTable, nearestHeader, tableAt, titleForTab } from '../tables/read-table';
import type { Sheet } from '../tables/sheets';
import { checkStatedHeadings, columnKey, IGNORE, isIgnored, withStatedMeanings } from '../tables/stated-columns';
import type { TableColumn } from '../tables/table';
import type { Question, Use } from './uses';

export interface MappedColumn {
  /** What a `columns` block calls it: its heading, or its position from 1. */
  column: ColumnMeaning['column'];
  /** Where it is in the preview's rows. */
  index: number;
  heading: string;
  /** The user's choice, or else the reader's guess. Absent for figures of which only the user can say what they are. */
  meaning?: string;
}

export interface Mapping {
  /** Which of the preview's rows is the header. The table's titles and notes stand above it. */
  headerRow: number;
  columns: MappedColumn[];
  /** Those to offer for each column. */
  meanings: string[];
  /** The columns that are still needed, each as the meanings that would do. */
  missing: string[][];
  /** The user's choices, to write into the scenario. Empty if there are none, as the reader makes the same guesses. */
  block: string;
  question?: Question;
}

/** Undefined where nothing looks like a header. Columns keep their places, so one block suits the file and the rows. */
export function mapColumns(
  reading: ReadContext,
  sheets: Sheet[],
  use: Use,
): { rows: RawCell[][]; mapping: Mapping } | undefined {
  const meanings = new Meanings(use.expected);
  const located = findTable(reading, sheets, meanings) ?? nearestHeader(sheets, meanings);
  if (!located) return undefined;
  checkStatedHeadings(located.grid, located.header, writtenColumns(located));
  const written = withStatedMeanings(located.grid, writtenColumns(located));
  const read = written.filter((column) => !isIgnored(column));
  const guesses = meanings.of(read);
  const guessFor = (column: TableColumn): string | undefined => guesses[read.indexOf(column)];
  const named = written.map((column) => ({ ...column, name: `${guessFor(column) ?? column.name}#${column.index}` }));
  const { table, grid, rows, columns } = tableAt(reading, sheets, located, use.expected, () => named);

  // The figures are converted, so a heading that was only a unit needs another.
  const headings = written.map((column) => (isOnlyUnit(column) ? (guessFor(column) ?? 'figures') : column.label));
  const cells = cleanCells(
    reading,
    grid,
    rows,
    columns.map((column, i) => ({ ...column, heading: headings[i] })),
  );
  const isConverted =
    !!reading.chosen(use.expected.isAmount ? moneyUnits : []) || columns.some(({ shift }) => shift > 0);
  const titles = titlesOf(located, table.captions, isConverted);
  const mapped = written.map((column, i) => ({
    column: isOnlyUnit(column) ? column.index + 1 : columnKey(column, written),
    index: column.index,
    heading: headings[i],
    meaning: column.stated ?? guessFor(column) ?? (matters(located, rows, column) ? undefined : IGNORE),
  }));
  const lines = mapped
    .filter((_, i) => written[i].stated)
    .map(({ column, meaning }) => `  ${typeof column === 'number' ? column : `"${column}"`}: ${meaning}\n`);
  return {
    rows: [...titles.map((title) => [title]), ...cells.map((row) => inPlaces(row, written))].map((row) =>
      padded(row, written.at(-1)!.index + 1),
    ),
    mapping: {
      headerRow: titles.length,
      columns: mapped,
      meanings: [...new Set([...meanings.offered, ...mapped.flatMap(({ meaning }) => meaning ?? []), IGNORE])],
      missing: meanings.lacking(meanings.found(read)),
      block: lines.length > 0 ? `columns ${reading.input.setting} {\n${lines.join('')}}` : '',
      question: use.question?.(table.captions, headings),
    },
  };
}

/** Words around a table can bear on its meaning, so they go with it, less any unit that has been applied. */
function titlesOf({ tab }: Located, captions: readonly string[], isConverted: boolean): string[] {
  const titles = tab ? [titleForTab(tab), ...captions.slice(1)] : captions;
  const isApplied = (title: string): boolean => isConverted && title.split(' ').every(unitOf);
  const withoutUnit = (title: string): string => {
    const unit = isConverted && scaleInTitle(title);
    return unit ? withoutUnit(title.replace(unit, 'whole units')) : title;
  };
  return titles.filter((title) => !isApplied(title) && !/^(?:grand )?totals?\b[^a-z]*$/i.test(title)).map(withoutUnit);
}

function inPlaces(cells: RawCell[], columns: TableColumn[]): RawCell[] {
  const row: RawCell[] = [];
  columns.forEach(({ index }, i) => (row[index] = cells[i]));
  return row;
}

const padded = (row: RawCell[], width: number): RawCell[] => Array.from({ length: width }, (_, i) => row[i] ?? '');
