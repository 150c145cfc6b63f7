// Past years' returns, inflation and closing yields, with a row for each year.
import type { Form, TableSource } from '../../../dsl';
import { type Bounds, type RateSeries, rateSeries } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { assetNameFault, MAX_ASSETS } from '../assets/asset-table';
import { type Expected, type OpenTable, readTable, type Table, type TableInput } from '../tables';
import usHistory from './us-1871-2022.csv';
import { readYears } from './years';

export interface History {
  /** In order, with none missing. */
  years: number[];
  /** By name, in written order: a value for each year. */
  series: Record<string, number[]>;
}

/** The years to use, where that is not all of them. */
export interface YearRange {
  first_year?: number;
  last_year?: number;
}

/** Enough for a monthly history to be told what is wrong with it. */
const MAX_ROWS = 5000;

export const isRateSeries = (name: string): name is RateSeries => (rateSeries as readonly string[]).includes(name);

/** A yield is a level at the end of the year. Every other series is a change over the year. */
export const isYield = (name: string): boolean => name === 'short_rate' || /(?<!high_)yields?(?:_|$)/.test(name);

export const isReturn = (name: string): boolean => !isRateSeries(name) && !isYield(name);

const closing = (...names: string[]): string[] => names.flatMap((name) => [name, `closing_${name}`]);

const expected: Expected = {
  required: ['year'],
  optional: rateSeries,
  aliases: {
    year: ['years', 'calendar_year', 'year_end', 'year_ending', 'date', 'period'],
    inflation: ['cpi', 'rpi', 'cpi_inflation', 'rpi_inflation', 'price_inflation', 'inflation_rate'],
    wage_growth: ['wages', 'salaries', 'salary_growth', 'earnings_growth', 'wage_inflation'],
    nominal_yield: closing('nominal_yield', 'long_yield', 'gilt_yield', 'bond_yield', 'yield'),
    real_yield: closing('real_yield', 'index_linked_yield'),
    short_rate: closing('short_rate'),
    dividend_yield: closing('dividend_yield'),
  },
  guess: (heading) => (/^(?:month|quarter)s?$/i.test(heading.trim()) ? 'year' : undefined),
  others: 'keep',
};

const boundsOf = (name: string): Bounds =>
  isYield(name) ? { unit: 'rate', min: -0.2, max: 0.5 } : { unit: 'rate', above: -1, max: 5 };

const holdsWords = (cells: readonly string[]): boolean =>
  cells.some(Boolean) && cells.every((cell) => cell === '' || cell === '0' || /^\p{L}/u.test(cell));

/** Whole series of the wrong kind. A single figure that is out of range is left to the bounds. */
function checkKind(table: Table, name: string, values: Float64Array): void {
  const sizes = values.map(Math.abs).sort();
  if (sizes[Math.floor((sizes.length - 1) / 2)] <= 0.5) return;
  const perCent = 'percentages without their sign. Write 5% or 0.05, or put % in the heading.';
  const couldBePrices = !isYield(name) && values.every((value) => value > 0);
  throw table.headerFault(
    name,
    couldBePrices
      ? `It looks like prices or index levels, not yearly returns. Give each year's level over the last one's, less 1, with income. Or it may be ${perCent}`
      : `It looks like ${perCent}`,
  );
}

function checkComplete(table: Table, years: readonly number[], columns: Record<string, Float64Array>): void {
  const spans = Object.entries(columns).map(([name, values]) => {
    const [first, last] = [values.findIndex(Number.isFinite), values.findLastIndex(Number.isFinite)];
    if (first < 0)
      throw table.headerFault(name, 'It has no figures in these years. Remove the column, or choose other years.');
    const gap = values.findIndex((value, row) => row > first && row < last && Number.isNaN(value));
    if (gap >= 0)
      throw table.fault(gap, name, `There is a gap in the series: ${years[gap]} is blank. Give its figure.`);
    return { name, first, last };
  });
  const short = spans.find(({ first, last }) => first > 0 || last < years.length - 1);
  if (!short) return;
  const [from, to] = [
    years[Math.max(...spans.map(({ first }) => first))],
    years[Math.min(...spans.map(({ last }) => last))],
  ];
  const shared = from < to ? `, or use the years that all have, with first_year ${from} and last_year ${to}` : '';
  const problem = `The series are of unequal length: this runs from ${years[short.first]} to ${years[short.last]}, and the table from ${years[0]} to ${years.at(-1)}.`;
  throw table.headerFault(short.name, `${problem} Fill it in or remove it${shared}.`);
}

/** Some platforms pass a blank cell as 0. Prices and wages do stand still at times, but seldom for two years running. */
function doubtZeros(table: Table, name: string): void {
  const texts = table.texts(name);
  const mayBeFlat = isRateSeries(name) && !isYield(name);
  const row = texts.findIndex((text, at) => text === '0' && (!mayBeFlat || texts[at + 1] === '0'));
  if (row < 0) return;
  const problem = 'It is exactly 0, which may be a blank: a gap, or a series of unequal length.';
  table.doubtCell(
    'blank_as_zero',
    row,
    name,
    `${problem} Give its figure, or choose years with first_year and last_year.`,
  );
}

/** The rows of the span, in order of year. */
function inOrder(
  table: Table,
  { first_year = -Infinity, last_year = Infinity }: YearRange,
): { rows: Table; years: number[] } {
  if (table.rowCount > MAX_ROWS)
    throw table.fault(MAX_ROWS, 'year', `This is past the limit of ${MAX_ROWS} rows. Give one row for each year.`);
  const all = readYears(table);
  const [earliest, latest] = [Math.min(...all), Math.max(...all)];
  const order = [...all.keys()]
    .filter((row) => all[row] >= first_year && all[row] <= last_year)
    .sort((a, b) => all[a] - all[b]);
  const covers = `${table.name} runs from ${earliest} to ${latest}`;
  if ([first_year, last_year].some((year) => Number.isFinite(year) && (year < earliest || year > latest)))
    throw new InputError(`${covers}. Give a first_year and a last_year within that.`);
  if (order.length < 2) throw new InputError(`${covers}, and fewer than two years are used. Give more.`);
  const years = order.map((row) => all[row]);
  const after = years.findIndex((year, index) => index > 0 && year > years[index - 1] + 1);
  if (after >= 0) {
    const problem = `There is a gap in the years: ${years[after - 1]} is followed by ${years[after]}.`;
    throw table.fault(
      order[after],
      'year',
      `${problem} Add the missing rows, or choose years with first_year and last_year.`,
    );
  }
  return { rows: table.subset(order), years };
}

export async function readHistory(input: TableInput, span: YearRange): Promise<History> {
  const { rows: table, years } = inOrder(await readTable(input, expected), span);
  const remarks = table.headers.filter((name) => isReturn(name) && name !== 'year' && holdsWords(table.texts(name)));
  for (const name of remarks) table.note(`Ignored the column "${table.label(name)}", which holds no figures.`);
  const names = table.headers.filter((name) => name !== 'year' && !remarks.includes(name));
  if (!names.some(isReturn))
    throw new InputError(`${table.name} has no returns. Add a column for each asset, headed by its name.`);
  if (names.length > MAX_ASSETS)
    throw table.headerFault(names[MAX_ASSETS], `This is past the limit of ${MAX_ASSETS} series. Remove some.`);
  for (const name of names.filter((each) => !isRateSeries(each))) {
    const isOpening = isYield(name) && /opening|start/.test(name);
    const fault = isOpening
      ? "Yields must be those at the year's end. Move the column up a row, and rename it."
      : assetNameFault(name);
    if (fault) throw table.headerFault(name, fault);
  }
  const columns = Object.fromEntries(names.map((name) => [name, table.numbers(name, { blank: NaN })]));
  checkComplete(table, years, columns);
  for (const name of names) {
    checkKind(table, name, columns[name]);
    if (table.fromRange) doubtZeros(table, name);
  }
  return {
    years,
    series: Object.fromEntries(names.map((name) => [name, [...table.numbers(name, { bounds: boundsOf(name) })]])),
  };
}

export const BUILT_IN_HISTORY = 'us_1871_2022';

export const builtInHistory: TableInput = { name: BUILT_IN_HISTORY, choose: [], text: usHistory, firstLine: 1 };

export const openHistory = (value: Form | TableSource, setting: string, openTable: OpenTable): TableInput =>
  'table' in value ? openTable(value, setting) : builtInHistory;
