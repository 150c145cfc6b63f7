import { type Schemes, type SettingsOf, showNumber } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { inSequence, type OpenTable, readTable, type Table } from '../tables';
import { isNumeric } from '../tables/numbers';
import { canonicalName, type Increases, increasesNamed, maxKinds } from './increases';
import { earliestCalendarYear, yearsOf, yearZero } from './payment-years';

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

const maxYears = 150;
const amount = { unit: 'amount', min: -1e18, max: 1e18 } as const;

/** Reads a scheme's projected payments. Each stays in the year that its row names: earlier years have none. */
export async function readCashflows(
  settings: SettingsOf<Schemes['cashflows']>,
  openTable: OpenTable,
): Promise<CashflowTable> {
  const written = await readTable(openTable(settings.cashflows, 'scheme.cashflows'), {
    required: ['year'],
    optional: ['total', 'expenses'],
    aliases: {
      year: ['years', 'yr', 't', 'time', 'calendar_year', 'projection_year', 'scheme_year', 'date'],
      total: ['totals', 'sum'],
    },
    guess: (heading) => {
      const kind = increasesNamed(heading);
      return kind && canonicalName(kind);
    },
    offered: ['fixed', 'indexed', 'cpi_indexed', 'lpi_0_5', 'cpi_lpi_0_2.5'],
    others: 'keep',
  });
  const kinds = kindsOfIncrease(written);
  const { first, table } = inSequence(written, 'year', yearsOf(written, settings.valuation_date));
  const firstYear = yearZero(table, first, settings.valuation_date);
  const wait = first < earliestCalendarYear ? first : first - firstYear;
  if (wait + table.rowCount > maxYears) {
    const problem = `It is past the limit of ${maxYears} years.`;
    throw table.fault(
      Math.max(maxYears - wait, 0),
      'year',
      `${problem} Give years 0 to ${maxYears - 1}, or calendar years.`,
    );
  }
  if (wait > 0) {
    const start = `Its first payments fall ${wait === 1 ? 'a year' : `${wait} years`} from now, and none before.`;
    table.note(`${start} If they are due now, number the years from 0.`);
  }

  const amounts = [...kinds.keys()].map((header) => amountsIn(table, header));
  const sums = amounts[0].map((_, row) => amounts.reduce((sum, column) => sum + column[row], 0));
  const expenses = table.has('expenses') ? amountsIn(table, 'expenses') : undefined;
  if (table.has('total'))
    checkTotals(
      table,
      expenses ? [...amounts, expenses] : amounts,
      sums.map((sum, row) => sum + (expenses?.[row] ?? 0)),
    );
  if (sums.reduce((all, sum) => all + sum) <= 0) {
    throw new InputError(`${table.name}: The payments add up to nothing, or less. Give benefits as positive amounts.`);
  }
  const before = new Array<number>(wait).fill(0);
  return {
    firstYear,
    columns: [...kinds.values()].map((kind, i) => ({ ...kind, amounts: [...before, ...amounts[i]] })),
    ...(expenses && { expenses: [...before, ...expenses] }),
  };
}

/** The columns of payments, by header. */
function kindsOfIncrease(table: Table): Map<string, Increases> {
  const fix = 'Head each column of payments fixed, indexed or lpi_FLOOR_CAP in per cent, such as lpi_0_2.5.';
  const kinds = new Map<string, Increases>();
  for (const header of table.headers.filter((name) => !['year', 'total', 'expenses'].includes(name))) {
    const kind = increasesNamed(table.stated(header) ?? table.label(header));
    if (!kind && !table.texts(header).some((text) => isNumeric(text) && text !== '0')) {
      table.note(`Ignored the column ${header}, which holds no amounts.`);
      continue;
    }
    if (!kind) throw table.headerFault(header, `It is not a kind of increase. ${fix}`);
    if ([...kinds.values()].some((other) => canonicalName(other) === canonicalName(kind))) {
      throw table.headerFault(header, `An earlier column is also ${kind.name}. Add the two together.`);
    }
    if (kinds.size === maxKinds)
      throw table.headerFault(header, `It is past the limit of ${maxKinds} columns of payments.`);
    kinds.set(header, kind);
  }
  if (kinds.size === 0) throw table.headerFault('year', `No payments stand beside it. ${fix}`);
  return kinds;
}

/** A column may end early, but a blank before a payment is as likely a slip. A range cannot tell. */
function amountsIn(table: Table, header: string): number[] {
  const amounts = [...table.numbers(header, { blank: NaN, bounds: amount })];
  const end = amounts.findLastIndex(Boolean);
  const gap = amounts.findIndex((value, row) => Number.isNaN(value) && row < end);
  if (gap >= 0 && !table.fromRange)
    throw table.fault(gap, header, 'It is blank, but payments follow. Give an amount, or 0.');
  if (amounts.some(Number.isNaN)) table.note(`Blanks in ${header} count as 0.`);
  return amounts.map((value) => value || 0);
}

function checkTotals(table: Table, amounts: number[][], sums: number[]): void {
  const totals = table.numbers('total', { blank: 0, bounds: amount });
  // Each figure may have been rounded to the unit that they all share.
  const figures = [...totals, ...amounts.flat()];
  const units = [1e6, 1e5, 1e4, 1000, 100, 10, 1, 0.1, 0.01];
  const unit = units.find((size) => figures.every((x) => Math.abs(x / size - Math.round(x / size)) < 1e-6)) ?? 0.001;
  const largest = Math.max(...totals.map(Math.abs));
  const tolerance = Math.min((unit * (amounts.length + 1)) / 2, largest / 100) + 1e-9 * largest;
  const row = totals.findIndex((total, i) => Math.abs(total - sums[i]) > tolerance);
  if (row < 0) return;
  const problem = `It is ${showNumber(totals[row])}, but the row's payments add up to ${showNumber(sums[row])}.`;
  throw table.fault(row, 'total', `${problem} Add the missing column, or correct the total.`);
}
