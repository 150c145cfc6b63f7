import { rateIn, type RatesByYear } from '../../../inputs/by-year';
import type { CashflowTable } from '../../../inputs/cashflows/cashflow-table';
import { memberBenefits, type Membership } from './member-benefits';
import {
  type Benefit,
  benefitsOfTable,
  type CpiGap,
  expensesAsBenefit,
  inTodaysMoney,
  lastPaymentYear,
  type Timing,
} from './schedule';

/** A cashflows or members scheme as it was given. */
export interface ClosedScheme {
  /** As it was read, or for members as they are expected to be paid at the assumed rate of inflation. */
  table: CashflowTable;
  membership?: Membership;
  /** By year: the inflation that the table's amounts already hold. */
  projectedInflation?: number[];
  /** The last year in which a benefit is paid. */
  lastYear: number;
  /** The setting, which is 0 where the table has a column of expenses. */
  yearlyExpenses: number;
  timing: Timing;
  valuesOptions: boolean;
  longevitySd: number;
}

/** What the scheme owes in one economy. */
export interface Schedule {
  benefits: Benefit[];
  expenses?: Benefit;
  /** The last year in which expenses are paid, or -1. */
  lastExpense: number;
}

export function cashflowsToday(
  { table, projectedInflation, yearlyExpenses, lastYear }: ClosedScheme,
  gap?: CpiGap,
): CashflowTable {
  const today = projectedInflation ? inTodaysMoney(table, projectedInflation, gap) : table;
  if (yearlyExpenses === 0) return today;
  return { ...today, expenses: today.columns[0].amounts.map((_, year) => (year <= lastYear ? yearlyExpenses : 0)) };
}

/** Every block of paths needs the same schedule, so the latest is cached for as long as its scheme is. */
const schedules = new WeakMap<ClosedScheme, { gapKey: string | undefined; schedule: Schedule }>();

export function scheduleOf(scheme: ClosedScheme, cpiGap: RatesByYear | undefined): Schedule {
  const gapKey = JSON.stringify(cpiGap);
  const cached = schedules.get(scheme);
  if (cached && cached.gapKey === gapKey) return cached.schedule;
  const gap = cpiGap && ((year: number): number => rateIn(cpiGap, year, scheme.table.firstYear));
  const table = cashflowsToday(scheme, gap);
  const lastExpense = lastPaymentYear([{ amounts: table.expenses ?? [] }]);
  const schedule = {
    benefits: scheme.membership ? memberBenefits(scheme.membership, scheme.lastYear + 1, gap) : benefitsOfTable(table),
    expenses: lastExpense < 0 ? undefined : expensesAsBenefit(table.expenses!, scheme.timing),
    lastExpense,
  };
  schedules.set(scheme, { gapKey, schedule });
  return schedule;
}

/** The longest term at which the scheme reads the curves. A year's payments may run up to its end. */
export const longestTerm = ({ table, lastYear, timing }: ClosedScheme): number =>
  Math.max(lastYear, lastPaymentYear([{ amounts: table.expenses ?? [] }])) + (timing === 'start' ? 0 : 1);
