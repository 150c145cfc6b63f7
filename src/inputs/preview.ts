import type { RawCell } from '../../dsl';
import type { TableInput } from './tables';
import { cleanRows } from './tables/clean-rows';
import { headRows } from './tables/grid';
import { bestRow } from './tables/locate';
import { ChoiceNeeded, ReadContext } from './tables/read-context';
import { openSheets, type Sheet } from './tables/sheets';
import { readScale } from './mortality/improvements';
import { publishedTable } from './mortality/publishers';
import { findRates, isLifeTable } from './mortality/rate-columns';
import { toLifeTable } from './mortality/read-life-table';

export interface Preview {
  /** A rectangle to put in a sheet, which reads back as the input does. Empty while a choice is needed. */
  rows: RawCell[][];
  /** How the input was read, and what was skipped. */
  notes: string[];
  /** One of these must be added to `choose`; another choice may follow. */
  choices: string[];
}

/** Reads a table without knowing what it is for. */
export async function previewTable(input: TableInput): Promise<Preview> {
  const reading = new ReadContext(input);
  try {
    return { rows: plainRows(reading, openSheets(reading)), notes: reading.notes, choices: [] };
  } catch (error) {
    if (!(error instanceof ChoiceNeeded)) throw error;
    return { rows: [], notes: [...reading.notes, error.problem], choices: error.choices };
  }
}

function plainRows(reading: ReadContext, sheets: Sheet[]): RawCell[][] {
  const published = publishedTable(reading, sheets);
  if (published?.isScale) {
    const { firstAge, firstYear, rates } = readScale(reading, sheets);
    const header = ['age', ...rates.map((_, i) => (firstYear === undefined ? 'improvement' : firstYear + i))];
    return [header, ...Array.from(rates[0], (_, i) => [firstAge + i, ...rates.map((column) => column[i])])];
  }
  const holdsRates = ({ layouts }: Sheet): boolean =>
    bestRow(layouts[0](headRows), (row) => Number(isLifeTable(row))) >= 0;
  if (!published && !sheets.some(holdsRates)) return cleanRows(reading, sheets);
  const { firstAge, q } = toLifeTable(findRates(reading, sheets));
  return [['age', 'qx'], ...q.map((rate, i) => [firstAge + i, rate])];
}
