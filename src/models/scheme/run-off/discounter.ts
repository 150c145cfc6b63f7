import { rateIn } from '../../../inputs/by-year';
import { exp, log } from '../../../numerics/elementary';
import type { Column } from '../../../numerics/kernels/block';
import { addScaled, combine, fill, linear } from '../../../numerics/kernels/columns';
import { kernels } from '../../../numerics/kernels/instance';
import type { Basis } from '../basis';
import type { Payments } from './projector';
import type { YearCurves } from './year-curves';

/**
 * Present values in the curves' year. Where a method is given `weighted`, it adds to that the sum of each payment's
 * value times its term.
 */
export class Discounter {
  private readonly value: Column;
  private readonly growth: Column;
  /** What 1 grows to by the start of the year in which a mid-year payment falls. */
  private readonly accumulated: Column;

  constructor(
    private readonly curves: YearCurves,
    private readonly midYear: boolean,
  ) {
    [this.value, this.growth, this.accumulated] = curves.economy.block.columns(3);
  }

  /** The value of this year's payments. The result may be a column of `payments`, or else is reused. */
  thisYear({ due, atYearEnd }: Payments, basis: Basis, weighted?: Column): Column {
    if (!this.midYear && !atYearEnd) return due[0];
    fill(this.accumulated, 1);
    const value = this.discount(atYearEnd ?? due[0], basis, this.margins(basis)(1), 1);
    if (weighted) addScaled(weighted, atYearEnd ? 1 : 0.5, value);
    return atYearEnd ? combine(value, value, 'add', due[0]) : value;
  }

  /** The value of later years' payments. */
  laterYears(out: Column, { due, terms }: Payments, basis: Basis, weighted?: Column): Column {
    const marginAt = this.margins(basis);
    const delay = this.midYear ? 0.5 : 0;
    if (this.midYear) linear(this.accumulated, 1, this.yearlyGrowth(basis, 1), marginAt(1));
    fill(out, 0);
    for (let term = 1; term <= terms; term++) {
      const end = this.midYear ? term + 1 : term;
      const value = this.discount(due[term], basis, marginAt(end), end);
      combine(out, out, 'add', value);
      if (weighted) addScaled(weighted, term + delay, value);
    }
    return out;
  }

  /** The value of a payment at `term`, or for mid-year timing in the year that ends then. */
  private discount(payment: Column, basis: Basis, margin: number, term: number): Column {
    const { value, accumulated } = this;
    const growth = this.yearlyGrowth(basis, term).byteOffset;
    if (this.midYear)
      kernels.discountedMidYear(
        value.byteOffset,
        payment.byteOffset,
        accumulated.byteOffset,
        growth,
        margin,
        term,
        value.length,
      );
    else kernels.discounted(value.byteOffset, payment.byteOffset, growth, margin, term, value.length);
    return value;
  }

  /** 1 plus the basis's spot rate, but for its margin. */
  private yearlyGrowth({ discountRate, spreadShare }: Basis, term: number): Column {
    const { interest, economy, year } = this.curves;
    const growth = discountRate === undefined ? interest[term] : fill(this.growth, 1 + discountRate);
    const spread = spreadShare && economy.curves?.spread?.[year];
    return spread ? combine(this.growth, growth, 'add', linear(this.value, spreadShare, spread)) : growth;
  }

  /**
   * The margin on the spot rate, to be asked for terms 1, 2, … in order. A table's margins are each earned in their own
   * year, so this is the level margin that compounds to the same at the opening yield.
   */
  private margins({ margin, marginByYear, discountRate }: Basis): (term: number) => number {
    if (!marginByYear) return () => margin;
    const { year, calendarStart, economy } = this.curves;
    const growth = 1 + (discountRate ?? economy.series.nominal_yield[0][0]);
    let accumulated = 0;
    return (term) => {
      accumulated += log(growth + rateIn(marginByYear, year + term - 1, calendarStart));
      return exp(accumulated / term) - growth + margin;
    };
  }
}
