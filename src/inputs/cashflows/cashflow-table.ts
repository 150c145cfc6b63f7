import type { Schemes, SettingsOf } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { inSequence, type OpenTable, readTable, type Table } from '../tables';
import { snakeCase } from '../tables/headings';
import { canonicalName, type Increases, increaseWords, maxKinds, statusWords } from './increases';
import { cashflowColumns, type PaymentColumn, readPaymentColumns } from './payment-columns';
import {
  alreadyPaid,
  doubtShortYears,
  earliestCalendarYear,
  paymentYears,
  type PaymentYears,
  timeColumns,
  yearZero,
} from './payment-years';
import { areDates } from './periods';
import { doubtAmounts, doubtEnd, doubtFirstYear, doubtLastYear, doubtRates, doubtZeros } from './slips';

/** A closed scheme's payments, in today's money. */
export interface CashflowTable {
  /** The calendar year of year 0, or 0 where none is known. */
  firstYear: number;
  columns: CashflowColumn[];
  /** The cost of running the scheme, by year like `amounts`, where the table has a column of it. */
  expenses?: number[];
}

export interface CashflowColumn extends Increases {
  /** Paid at the start of years 0, 1, and so on. Every column has the same length. */
  amounts: number[];
}

type CashflowSettings = SettingsOf<Schemes['cashflows']>;

/** The payments of one sheet or one status, in order of time. */
interface Part extends PaymentYears {
  table: Table;
  columns: PaymentColumn[];
}

const maxYears = 150;

/** Reads a scheme's projected payments. Each stays in the year that its row names: earlier years have none. */
export async function readCashflows(settings: CashflowSettings, openTable: OpenTable): Promise<CashflowTable> {
  const table = await readTable(openTable(settings.cashflows, 'scheme.cashflows'), cashflowColumns);
  const parts = (table.parts ?? [table]).flatMap(splitByStatus).map((part) => readPart(part, settings));
  const earliest = parts.reduce((a, b) => (b.years[0] < a.years[0] ? b : a));
  const [first] = earliest.years;
  const firstYear = yearZero(first, settings.valuation_date);
  const origin = first < earliestCalendarYear ? 0 : firstYear;
  if (first < origin) throw alreadyPaid(earliest.table, 0, earliest.column, settings.valuation_date!);
  for (const { table, column, years } of parts) {
    const row = years.findIndex((year) => year - origin >= maxYears);
    const fix = `Give years 0 to ${maxYears - 1}, or calendar years.`;
    if (row >= 0) throw table.fault(row, column, `It is past the limit of ${maxYears} years. ${fix}`);
  }
  if (first > origin) checkLateStart(earliest, first - origin, settings);

  const flows = { firstYear, ...addUp(parts, origin) };
  if (flows.columns.flatMap(({ amounts }) => amounts).reduce((sum, amount) => sum + amount) <= 0) {
    throw new InputError(`${table.name}: The payments add up to nothing, or less. Give benefits as positive amounts.`);
  }
  doubtEnd(table, flows.columns);
  return flows;
}

/** A table may have a row for each year and status. Any other words could name alternatives, which must not be added. */
function splitByStatus(table: Table): Table[] {
  const isStatus = (text: string): boolean =>
    snakeCase(text)
      .split('_')
      .some((word) => statusWords.test(word)) && increaseWords(text).length === 0;
  const header = table.headers.find((name) => !timeColumns.includes(name) && table.texts(name).every(isStatus));
  if (!header) return [table];
  const statuses = table.texts(header);
  const times = table.texts(timeColumns.find((name) => table.has(name))!);
  if (new Set(times).size === times.length) return [table];
  return [...new Set(statuses)].map((status) =>
    table.subset(statuses.flatMap((each, row) => (each === status ? row : []))),
  );
}

function readPart(written: Table, { valuation_date: valuationDate, timing, amounts }: CashflowSettings): Part {
  const when = paymentYears(written, { valuationDate, midYear: timing === 'mid_year' });
  const ascending = (values: number[]): number[] => values.toSorted((a, b) => a - b);
  const table = when.terms
    ? inSteps(written, when.column, when.terms)
    : inSequence(written, when.column, when.years).table;
  const columns = readPaymentColumns(table, when.column);
  const part = { ...when, table, columns, years: ascending(when.years), terms: when.terms && ascending(when.terms) };

  if (when.duringYear && timing === 'start') {
    const problem = 'Its payments fall during each year, but are valued as if paid at its start.';
    table.doubt('heading_mismatch', `${problem} Give the scheme timing: mid_year.`);
  }
  doubtAmounts(table, columns, amounts);
  doubtRates(table, columns);
  doubtZeros(table, columns, when.column);
  doubtLastYear(table, columns, part);
  return part;
}

/** The table in order of time, once it is known that no month or quarter is missing or repeated. */
function inSteps(table: Table, column: string, terms: number[]): Table {
  const order = [...terms.keys()].sort((a, b) => terms[a] - terms[b]);
  const steps = order.slice(1).map((row, i) => terms[row] - terms[order[i]]);
  const usual = steps.toSorted((a, b) => a - b)[(steps.length - 1) >> 1];
  const odd = steps.findIndex((step) => step <= 0.6 * usual || step > 1.5 * usual);
  if (odd < 0) return table.subset(order);
  const [before, after] = table.subset(order.slice(odd, odd + 2)).texts(column);
  throw table.fault(
    order[odd + 1],
    column,
    `${after} follows ${before}, which is out of step with the other rows. Give one row for each period.`,
  );
}

function checkLateStart(part: Part, wait: number, { timing }: CashflowSettings): void {
  const { table, column } = part;
  if (doubtShortYears(table, part)) return;
  if (wait === 1 && timing === 'mid_year' && doubtFirstYear(table, part, areDates(table.texts(column)))) return;
  const start = `Its first payments fall ${wait === 1 ? 'a year' : `${wait} years`} from now, and none before.`;
  table.note(`${start} If they are due now, number the years from 0.`);
}

/** One column for each kind of increase, with an amount for each year. */
function addUp(parts: Part[], origin: number): Omit<CashflowTable, 'firstYear'> {
  const length = Math.max(...parts.map(({ years }) => years[years.length - 1])) - origin + 1;
  const zeros = (): number[] => new Array<number>(length).fill(0);
  const kinds = new Map<string, CashflowColumn>();
  let expenses: number[] | undefined;
  for (const { table, columns, years } of parts) {
    for (const { header, kind, amounts } of columns) {
      if (kind && !kinds.has(canonicalName(kind))) kinds.set(canonicalName(kind), { ...kind, amounts: zeros() });
      if (kinds.size > maxKinds)
        throw table.headerFault(header, `It is past the limit of ${maxKinds} kinds of increase. Merge some of them.`);
      const sums = kind ? kinds.get(canonicalName(kind))!.amounts : (expenses ??= zeros());
      amounts.forEach((amount, row) => (sums[years[row] - origin] += amount));
    }
  }
  return { columns: [...kinds.values()], ...(expenses && { expenses }) };
}
