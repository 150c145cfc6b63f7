import { rateIn } from '../../../inputs/by-year';
import type { Column } from '../../../numerics/kernels/block';
import { combine, copy, expColumn, fill, linear } from '../../../numerics/kernels/columns';
import type { EconomyPaths } from '../scheme';

/** The economy's curves in one year, by term from 1. An economy with no curves has its long yields at every term. */
export class YearCurves {
  year = 0;
  /** 1 plus the nominal spot yield. */
  readonly interest: Column[];
  /** 1 plus the inflation implied for the year that ends at each term. It is filled only `withInflation`. */
  readonly inflation: Column[];
  private readonly scratch: Column[];

  /** `calendarStart` is the calendar year of year 0, and `longestTerm` the longest that is needed in year 0. */
  constructor(
    readonly economy: EconomyPaths,
    readonly calendarStart: number,
    private readonly longestTerm: number,
    private readonly withInflation: boolean,
  ) {
    const { block, curves } = economy;
    const count = Math.max(longestTerm, 1) + 1;
    const byTerm = (): Column[] => (curves?.spot ? block.columns(count) : Array<Column>(count).fill(block.column()));
    this.interest = byTerm();
    this.inflation = byTerm();
    this.scratch = block.columns(2);
  }

  /** How far CPI inflation is below RPI in the year that ends at `term`. */
  cpiGap(term: number): number {
    const gap = this.economy.curves?.cpiGap;
    return gap ? rateIn(gap, this.year + term - 1, this.calendarStart) : 0;
  }

  moveTo(year: number): void {
    this.year = year;
    const { curves, series } = this.economy;
    const [real, previous] = this.scratch;
    if (!curves?.spot) {
      // A basis with fixed rates needs no yields, so they may be absent.
      if (series.nominal_yield) linear(this.interest[0], 1, series.nominal_yield[year], 1);
      if (series.real_yield)
        combine(this.inflation[0], this.interest[0], 'divide', linear(real, 1, series.real_yield[year], 1));
      return;
    }
    fill(previous, 0);
    // The one-year rate is the hedge's return after the last payment, too.
    for (let term = 1; term <= Math.max(this.longestTerm - year, 1); term++) {
      const nominal = this.interest[term];
      curves.spot('nominal', year, term, nominal);
      if (this.withInflation && curves.breakEven) expColumn(curves.breakEven(year, term, this.inflation[term]));
      else if (this.withInflation) {
        curves.spot('real', year, term, real);
        const cumulative = linear(real, term, combine(real, nominal, 'subtract', real));
        expColumn(combine(this.inflation[term], cumulative, 'subtract', previous));
        copy(previous, cumulative);
      }
      expColumn(nominal);
    }
  }
}
