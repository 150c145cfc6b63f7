import type { Column } from '../../../numerics/kernels/block';
import { addScaled, clip, combine, linear } from '../../../numerics/kernels/columns';
import { kernels } from '../../../numerics/kernels/instance';
import type { CashflowColumn, CashflowTable } from '../../../inputs/cashflows/cashflow-table';
import type { Basis } from '../basis';
import type { EconomyPaths } from '../scheme';
import { YearCurves } from './year-curves';

export const followsPrices = ({ floor, cap }: CashflowColumn): boolean => floor < cap;

/** The last year in which anything is paid. */
export function lastPaymentYear({ columns }: CashflowTable): number {
  return Math.max(...columns.map(({ amounts }) => amounts.findLastIndex((amount) => amount !== 0)));
}

/** Steps through the years, projecting and discounting the payments that are still to come. */
export class CashflowValuer {
  readonly curve: YearCurves;
  /** The term of the last payment; negative once all are paid. */
  terms: number;
  private year = 0;
  /** What 1 of each column has grown to so far. */
  private readonly increases: Column[];
  private readonly spare: Column[];

  constructor(
    private readonly table: CashflowTable,
    private readonly economy: EconomyPaths,
    indexedAtMarket: boolean,
  ) {
    this.terms = lastPaymentYear(table);
    this.curve = new YearCurves(economy, Math.max(this.terms, 1), indexedAtMarket);
    this.curve.moveTo(0, this.terms);
    this.increases = economy.block.columns(table.columns.length, 1);
    this.spare = economy.block.columns(3);
  }

  nextYear(): void {
    this.curve.moveTo(++this.year, --this.terms);
    const [prices] = this.spare;
    const inflation = this.economy.series.inflation?.[this.year];
    if (inflation) linear(prices, 1, inflation, 1);
    this.table.columns.forEach((column, index) => this.increase(this.increases[index], column, prices));
  }

  /** Fills `payments`, by term, with what the basis expects to pay. Floors and caps bite on expected inflation alone. */
  expect(payments: Column[], basis: Basis): Column[] {
    const [assumed, , level] = this.spare;
    if (basis.inflation !== undefined) assumed.fill(1 + basis.inflation + basis.inflationMargin);
    const prices = (term: number): Column => {
      if (basis.inflation !== undefined) return assumed;
      const implied = this.curve.inflation[term];
      return basis.inflationMargin === 0 ? implied : linear(assumed, 1, implied, basis.inflationMargin);
    };
    for (let term = 0; term <= Math.max(this.terms, 0); term++) payments[term].fill(0);
    this.table.columns.forEach((column, index) => {
      level.set(this.increases[index]);
      for (let term = 0; term <= this.terms; term++) {
        if (term > 0) this.increase(level, column, prices(term));
        addScaled(payments[term], column.amounts[this.year + term] ?? 0, level);
      }
    });
    return payments;
  }

  /** The value of `payments` from term 1 on, and in `weighted`, if it is given, the sum of each value times its term. */
  futureValue(out: Column, payments: Column[], basis: Basis, weighted?: Column): Column {
    const [fixed, value] = this.spare;
    if (basis.discountRate !== undefined) fixed.fill(1 + basis.discountRate);
    out.fill(0);
    for (let term = 1; term <= this.terms; term++) {
      const interest = basis.discountRate === undefined ? this.curve.interest[term] : fixed;
      kernels.discounted(
        value.byteOffset,
        payments[term].byteOffset,
        interest.byteOffset,
        basis.margin,
        term,
        out.length,
      );
      combine(out, out, 'add', value);
      if (weighted) addScaled(weighted, term, value);
    }
    return out;
  }

  private increase(level: Column, column: CashflowColumn, prices: Column): void {
    if (followsPrices(column))
      combine(level, level, 'multiply', clip(this.spare[1], prices, 1 + column.floor, 1 + column.cap));
    else if (column.cap !== 0) linear(level, 1 + column.cap, level);
  }
}
