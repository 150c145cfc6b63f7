// What a closed scheme owes, in today's money, grouped by how it rises.
import type { CashflowTable } from '../../../inputs/cashflows/cashflow-table';
import { type Increases, increasesOfForm, yearlyIncrease } from '../../../inputs/cashflows/increases';

export type Timing = 'start' | 'mid_year' | 'monthly';

/** Woolhouse's approximation: a year's monthly payments in advance are worth these shares of it at its two ends. */
export const MONTHLY = { start: 13 / 24, end: 11 / 24 };

/** How a pension rises until retirement. */
export interface Revaluation extends Increases {
  /** If so, the floor and the cap hold for the average rise up to retirement, and not for each year's. */
  cumulative?: boolean;
}

export interface Amounts {
  /** Due at the start of each year, or in its middle if that is the scheme's timing. */
  amounts: number[];
  /** For monthly timing: due at the end of each year, with the increases of its start. */
  atYearEnd?: number[];
}

/** Pensions that follow `revaluation` until they start. An amount is at year × `retirementYears` + year of retirement. */
export interface DeferredPensions extends Amounts {
  revaluation: Revaluation;
  retirementYears: number;
}

/** The payments that have one kind of increase. Its own amounts have that increase from year 0. */
export interface Benefit extends Amounts {
  increases: Increases;
  deferred: DeferredPensions[];
}

/** How far CPI inflation is below RPI in the year that starts at `year`. */
export type CpiGap = (year: number) => number;

export const withPrices: Increases = increasesOfForm({ form: 'prices', args: [] });

export const followsPrices = ({ floor, cap }: Increases): boolean => floor < cap;

/** The last year in which anything is paid, or -1. */
export function lastPaymentYear(columns: readonly { amounts: readonly number[] }[]): number {
  return Math.max(...columns.map(({ amounts }) => amounts.findLastIndex((amount) => amount !== 0)));
}

/** A year's increase when RPI inflation is known. */
export const increaseAt = (increases: Increases, inflation: number, year: number, gap?: CpiGap): number =>
  yearlyIncrease(increases, gap && increases.index === 'cpi' ? inflation - gap(year) : inflation);

/** A table whose amounts hold the increases of `inflation`, which is by year, with those increases taken out. */
export function inTodaysMoney(table: CashflowTable, inflation: readonly number[], gap?: CpiGap): CashflowTable {
  const deflate = (amounts: readonly number[], increases: Increases): number[] => {
    let index = 1;
    return amounts.map((amount, year) => {
      const today = amount / index;
      index *= 1 + increaseAt(increases, inflation[year], year, gap);
      return today;
    });
  };
  return {
    ...table,
    columns: table.columns.map((column) => ({ ...column, amounts: deflate(column.amounts, column) })),
    expenses: table.expenses && deflate(table.expenses, withPrices),
  };
}

export const benefitsOfTable = ({ columns }: CashflowTable): Benefit[] =>
  columns.map(({ amounts, ...increases }) => ({ increases, amounts, deferred: [] }));

export function expensesAsBenefit(amounts: number[], timing: Timing): Benefit {
  const share = (weight: number): number[] => amounts.map((amount) => weight * amount);
  const spread = timing === 'monthly' ? { amounts: share(MONTHLY.start), atYearEnd: share(MONTHLY.end) } : { amounts };
  return { increases: withPrices, ...spread, deferred: [] };
}
