import { InputError } from '../../errors';
import { inSequence, type Table } from '../tables';
import { cellFault, headRows, listed, quote } from '../tables/grid';
import { columnsAt, locate, rowsUnder } from '../tables/locate';
import { noHeader } from '../tables/read-table';
import type { ReadContext } from '../tables/read-context';
import type { Sheet } from '../tables/sheets';
import { type TableColumn, GridTable } from '../tables/table';
import { checkStatedMeanings } from '../tables/stated-columns';
import { captionsOf, doubtOtherSheets, isReference } from '../tables/unread';
import { publishedTable } from './publishers';
import { ageBounds, isAge, withPlainAges } from './ages';
import { checkSex, ofOneSex, sexIn, sheetsOfSex } from './sex';

/** The share by which each age's rate falls from the year before. */
export interface ImprovementScale {
  name: string;
  firstAge: number;
  /** Absent where one column serves every year. */
  firstYear?: number;
  /** A column for each year, and in it a rate for each age. */
  rates: Float64Array[];
}

const LARGEST_USUAL = 0.08;

const isYear = ({ name }: TableColumn): boolean => /^(?:19|2[01])\d\d$/.test(name);
const isRate = ({ name }: TableColumn): boolean =>
  /^(?:(?:(?:fe)?males?|(?:annual_|mortality_)?improvements?|rates?)(?:_|$))+$/.test(name);

export const isScale = (columns: TableColumn[]): boolean =>
  columns.some(isAge) && (columns.some(isYear) || columns.some(isRate));

/** Reads `age` with `improvement`, or with a column for each calendar year. */
export function readScale(reading: ReadContext, given: Sheet[]): ImprovementScale {
  const { name, setting = '' } = reading.input;
  const wanted = sexIn(setting);
  const sheets = sheetsOfSex(reading, given, wanted);
  checkStatedMeanings(reading.input, ['age', 'improvement', '2026'], (word) =>
    /^(?:age|improvement|\d{4})$/.test(word),
  );
  const published = publishedTable(reading, sheets);
  if (published && !published.isScale) {
    throw new InputError(`${name} is a table of mortality, not an improvement scale. Give it as mortality.`);
  }
  const located = published ?? locate(reading, sheets, (columns) => Number(isScale(columns)));
  if (!located) {
    const grids = sheets.map(({ layouts }) => layouts[0](headRows));
    throw noHeader(name, grids, 'age, and improvement or a column for each year');
  }

  // The last year is often headed as in `2036+`, which has the same name.
  const all = columnsAt(located);
  const age = all.find(isAge)!;
  const remarks = all.filter((column) => !isYear(column) && !isRate(column) && isReference(column.label));
  if (remarks.length > 0)
    reading.warn(`${name}: Ignored the columns ${listed(remarks.map(({ label }) => quote(label)))}.`);
  const columns = ofOneSex(
    reading,
    all.filter((column) => column !== age && !remarks.includes(column)),
    ({ label }) => sexIn(label),
    wanted,
  );
  const firstYear = columns.length > 0 && isYear(columns[0]) ? Number(columns[0].name) : undefined;
  const stray = columns.find((column, i) =>
    firstYear ? Number(column.name) !== firstYear + i : i > 0 || !isRate(column),
  );
  if (stray) {
    const fix = 'Give age with improvement, or with a column for each year in order.';
    throw cellFault(located.grid, located.header, stray.index + 1, `${quote(stray.label)} is out of place. ${fix}`);
  }
  const grid = withPlainAges(located.grid, age);
  const rows = rowsUnder(reading, { ...located, grid });
  const captions = captionsOf(located, rows).join(' ');
  checkSex(reading, grid.name, published?.sex ?? sexIn(columns[0].label) ?? sexIn(captions), wanted);
  reading.refuseUnusedChoices();
  if (!published) doubtOtherSheets(reading, sheets, located);
  const written: Table = new GridTable(reading, grid, [{ ...age, name: 'age' }, ...columns], rows);
  const { first, table } = inSequence(written, 'age', written.numbers('age', { bounds: ageBounds }));
  const bounds = { unit: 'rate', min: -0.5, max: 0.5 } as const;
  const rates = columns.map(({ name }) => table.numbers(name, { bounds }));
  // The last year's rates hold for ever.
  const lasting = rates[rates.length - 1];
  if (lasting.filter((rate) => Math.abs(rate) > LARGEST_USUAL).length > lasting.length / 5) {
    const problem = `Mortality changes by more than ${100 * LARGEST_USUAL}% a year for ever at many ages.`;
    table.doubt(
      'implausible',
      `${problem} Check that these are improvements, and if they are in per cent, end each heading with (%).`,
    );
  }
  return { name: table.name, firstAge: first, firstYear, rates };
}

/** Beyond the scale, the nearest age and year stand in. */
export function improvementAt({ firstAge, firstYear = 0, rates }: ImprovementScale, age: number, year: number): number {
  const within = (index: number, length: number): number => Math.max(0, Math.min(index, length - 1));
  const column = rates[within(year - firstYear, rates.length)];
  return column[within(age - firstAge, column.length)];
}
