import { limits, type RawCell, type Section, tableLine, type TableSource } from '../../../dsl';
import { digest } from '../../engine/loading/content';
import type { CellsOrFile } from '../../engine/loading/loader';
import { InputError } from '../../errors';
import { memberColumns, type MemberSettings, readMembers } from '../../inputs/members/member-records';
import { readTable, type Table, type TableInput } from '../../inputs/tables';

/** The one setting that holds personal data. */
export const MEMBERS = 'scheme.members';

/** With fewer rows, a total or a mean says too much about one person. */
const FEWEST_TO_SUMMARISE = 10;

export interface MemberData {
  rowCount: number;
  /** Those that were read, by their standard names. */
  columns: string[];
  /** The SHA-256 of those columns in plain units, which does not depend on the file's format or its other columns. */
  hash: string;
  /** The yearly pensions earned so far, and the mean age weighted by them. Absent for a very small table. */
  totals?: { pension: number; meanAge: number };
  /** The columns that were read. Absent unless asked for, and where they would not read back as the same scheme. */
  rows?: TableSource;
}

/** `readsTheSame` is given only where the rows are wanted. */
export async function describeMembers(
  input: TableInput,
  scheme: Section,
  readsTheSame?: (table: CellsOrFile) => Promise<boolean>,
): Promise<MemberData> {
  const settings = scheme.settings as MemberSettings;
  const table = await readTable(input, memberColumns);
  const columns = table.headers.map((column) => plainColumn(table, column, settings.valuation_date));
  const rows = [table.headers, ...columns[0].map((_, row) => columns.map((cells) => cells[row]))];
  const text = rows.map(tableLine).join('\n');
  const data: MemberData = { rowCount: table.rowCount, columns: table.headers, hash: await digest(text) };
  if (table.rowCount >= FEWEST_TO_SUMMARISE) {
    const members = readMembers(table, settings);
    const pension = members.reduce((sum, member) => sum + member.pension, 0);
    data.totals = { pension, meanAge: members.reduce((sum, member) => sum + member.age * member.pension, 0) / pension };
  }
  if (!readsTheSame || rows.length >= limits.tableRows) return data;

  // A range stays one, since there a 0 may stand for a blank.
  const [source, copy]: [TableSource, CellsOrFile] = table.fromRange
    ? [{ table: 'cells', rows, firstLine: 1 }, rows]
    : [
        { table: 'text', text, firstLine: 1 },
        { name: MEMBERS, bytes: new TextEncoder().encode(text) },
      ];
  return (await readsTheSame(copy)) ? { ...data, rows: source } : data;
}

/** Cells that need no unit, decimal mark or date order to be read: dates or numbers if they all are, or else text. */
function plainColumn(table: Table, column: string, valuationDate: string | undefined): RawCell[] {
  try {
    if (column.includes('date')) return table.dates(column, column === 'date_of_birth' ? valuationDate : undefined);
    const numbers = table.numbers(column, { blank: NaN, bounds: { unit: column === 'accrual' ? 'number' : 'amount' } });
    return Array.from(numbers, (value) => (Number.isNaN(value) ? null : value));
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return table.texts(column);
  }
}
