import type { Column } from '../../../numerics/kernels/block';
import { combine, expColumn, linear } from '../../../numerics/kernels/columns';
import type { EconomyPaths } from '../scheme';

/** The economy's curves in one year, by term from 1. An economy with no curves has its long yields at every term. */
export class YearCurves {
  /** 1 plus the nominal spot yield. */
  readonly interest: Column[];
  /** 1 plus the inflation implied for the year that ends at each term. */
  readonly inflation: Column[];
  private readonly spare: Column[];

  constructor(
    private readonly economy: EconomyPaths,
    terms: number,
    private readonly indexed: boolean,
  ) {
    const { block, curves } = economy;
    const byTerm = (): Column[] => (curves ? block.columns(terms + 1) : Array<Column>(terms + 1).fill(block.column()));
    this.interest = byTerm();
    this.inflation = byTerm();
    this.spare = block.columns(2);
  }

  moveTo(year: number, terms: number): void {
    const { curves, series } = this.economy;
    const [real, previous] = this.spare;
    if (!curves) {
      // A basis with fixed rates needs no yields, so they may be absent.
      if (series.nominal_yield) linear(this.interest[0], 1, series.nominal_yield[year], 1);
      if (series.real_yield)
        combine(this.inflation[0], this.interest[0], 'divide', linear(real, 1, series.real_yield[year], 1));
      return;
    }
    previous.fill(0);
    // The one-year rate is the hedge's return after the last payment, too.
    for (let term = 1; term <= Math.max(terms, 1); term++) {
      const nominal = this.interest[term];
      curves('nominal', year, term, nominal);
      if (this.indexed) {
        curves('real', year, term, real);
        const cumulative = linear(real, term, combine(real, nominal, 'subtract', real));
        expColumn(combine(this.inflation[term], cumulative, 'subtract', previous));
        previous.set(cumulative);
      }
      expColumn(nominal);
    }
  }
}
