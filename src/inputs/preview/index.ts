import type { RawCell } from '../../../dsl';
import { plainCurveRows } from '../curves/plain-rows';
import { isScale, readScale } from '../mortality/improvements';
import { publishedTable } from '../mortality/publishers';
import { findRates, isLifeTable } from '../mortality/rate-columns';
import { toLifeTable } from '../mortality/read-life-table';
import { sexIn } from '../mortality/sex';
import type { TableInput } from '../tables';
import { cleanRows } from '../tables/clean-rows';
import { headRows } from '../tables/grid';
import { bestRow } from '../tables/locate';
import { ChoiceNeeded, ReadContext } from '../tables/read-context';
import { openSheets, type Sheet } from '../tables/sheets';
import type { TableColumn } from '../tables/table';
import { withJoinedHeader } from '../tables/two-row-header';
import { mapColumns, type Mapping } from './mapping';
import { useOf } from './uses';

export interface Preview {
  /** A rectangle to put in a sheet, which reads back as the input does. Empty while a choice is needed. */
  rows: RawCell[][];
  /** How the input was read, and what was skipped. */
  notes: string[];
  /** One of these must be added to `choose`; another choice may follow. */
  choices: string[];
  /** The notes that are doubts. The rows may no longer show their cause, so the user must see them now. */
  doubts?: string[];
  /** Present where the input's `setting` takes columns that the user can name. */
  mapping?: Mapping;
  /** Set where the mapping is of plain rows that were made from the input, so that `columns` cannot change it. */
  rewritten?: boolean;
}

/** Reads a table for import. Given the `setting` that it is for, it also says what each column is taken to hold. */
export async function previewTable(input: TableInput): Promise<Preview> {
  const doubts: string[] = [];
  const reading = new ReadContext({ ...input, onNote: (note, doubt) => doubt && doubts.push(note) });
  try {
    const found = rowsOf(reading, openSheets(reading));
    return { ...found, notes: reading.notes, choices: [], ...(doubts.length > 0 && { doubts }) };
  } catch (error) {
    if (!(error instanceof ChoiceNeeded)) throw error;
    return { rows: [], notes: [...reading.notes, error.problem], choices: error.choices };
  }
}

function rowsOf(reading: ReadContext, sheets: Sheet[]): Pick<Preview, 'rows' | 'mapping' | 'rewritten'> {
  const { name, setting } = reading.input;
  const use = useOf(setting);
  const mayBe = (kind: string): boolean => !use || use.published === kind;
  const plain =
    (mayBe('mortality') ? mortalityRows(reading, sheets) : undefined) ??
    (mayBe('curve') ? plainCurveRows(reading, sheets) : undefined);
  if (!plain) {
    const mapped = use && mapColumns(reading, sheets, use);
    return (
      mapped ?? {
        rows: cleanRows(
          reading,
          sheets.map((sheet) => withJoinedHeader(sheet) ?? sheet),
        ),
      }
    );
  }
  // These rows have plain headings, and any `columns` block has been applied to them.
  const again = new ReadContext({ name, setting, choose: [], rows: plain, firstLine: 1 });
  return { rows: plain, mapping: use && mapColumns(again, openSheets(again), use)?.mapping, rewritten: use && true };
}

function mortalityRows(reading: ReadContext, sheets: Sheet[]): RawCell[][] | undefined {
  const { setting = '' } = reading.input;
  const published = publishedTable(reading, sheets);
  const hasHeader = (test: (columns: TableColumn[]) => boolean): boolean =>
    sheets.some(({ layouts }) => bestRow(layouts[0](headRows), (row) => Number(test(row))) >= 0);
  if (published ? published.isScale : setting.endsWith('improvements') && hasHeader(isScale)) {
    const { firstAge, firstYear, rates } = readScale(reading, sheets);
    const header = ['age', ...rates.map((_, i) => (firstYear === undefined ? 'improvement' : firstYear + i))];
    return [header, ...Array.from(rates[0], (_, i) => [firstAge + i, ...rates.map((column) => column[i])])];
  }
  if (!published && !hasHeader(isLifeTable)) return undefined;
  const { firstAge, q } = toLifeTable(findRates(reading, sheets, sexIn(setting)));
  return [['age', 'qx'], ...q.map((rate, i) => [firstAge + i, rate])];
}
