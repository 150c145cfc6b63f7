import { rateIn } from '../../../inputs/by-year';
import { exp, log } from '../../../numerics/elementary';
import type { Column } from '../../../numerics/kernels/block';
import { addScaled, combine, fill, linear } from '../../../numerics/kernels/columns';
import { kernels } from '../../../numerics/kernels/instance';
import { type Basis, marketBasis } from '../basis';
import type { Payments } from './projector';
import type { YearCurves } from './year-curves';

/** Discount factors by term from 1, and what they were last worked out for. */
interface Factors {
  columns: Column[];
  year?: number;
  basis?: Basis;
  terms: number;
}

/**
 * Present values in the curves' year. Where a method is given `weighted`, it adds to that the sum of each payment's
 * value times its term.
 */
export class Discounter {
  private readonly value: Column;
  private readonly growth: Column;
  /** What 1 grows to by the start of the year in which a mid-year payment falls. */
  private readonly accumulated: Column;
  private readonly one: Column;
  /** The hedge values several sets of payments at market yields, so those factors are kept apart. */
  private readonly atMarket: Factors;
  private readonly latest: Factors;

  constructor(
    private readonly curves: YearCurves,
    private readonly midYear: boolean,
  ) {
    const { block } = curves.economy;
    [this.value, this.growth, this.accumulated, this.one] = block.columns(4, 1);
    [this.atMarket, this.latest] = [0, 1].map(() => ({ columns: block.columns(curves.interest.length), terms: 0 }));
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
    fill(out, 0);
    if (terms < 1) return out;
    const [payments, factors] = [due[1].byteOffset, this.factors(basis, terms)[0].byteOffset];
    kernels.addProducts(out.byteOffset, payments, factors, terms, 1, 0, out.length);
    if (weighted)
      kernels.addProducts(weighted.byteOffset, payments, factors, terms, this.midYear ? 1.5 : 1, 1, out.length);
    return out;
  }

  /** The discount factors for at least `terms` later years. */
  private factors(basis: Basis, terms: number): Column[] {
    const { year } = this.curves;
    const known = basis === marketBasis ? this.atMarket : this.latest;
    if (known.year === year && known.basis === basis && known.terms >= terms) return known.columns;
    Object.assign(known, { year, basis, terms });
    const marginAt = this.margins(basis);
    if (this.midYear) linear(this.accumulated, 1, this.yearlyGrowth(basis, 1), marginAt(1));
    for (let term = 1; term <= terms; term++) {
      const end = this.midYear ? term + 1 : term;
      this.discount(this.one, basis, marginAt(end), end, known.columns[term - 1]);
    }
    return known.columns;
  }

  /** The value of a payment at `term`, or for mid-year timing in the year that ends then. */
  private discount(payment: Column, basis: Basis, margin: number, term: number, value = this.value): Column {
    const { accumulated } = this;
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
