import { pow } from '../../../numerics/elementary';
import type { Column } from '../../../numerics/kernels/block';
import { clip, combine } from '../../../numerics/kernels/columns';
import { kernels } from '../../../numerics/kernels/instance';
import { type ExpectedInflation, Indexation, isCollared } from './indexation';
import { type Amounts, type DeferredPensions, withPrices } from './schedule';
import type { YearCurves } from './year-curves';

/** Follows pensions that are revalued until retirement, in units of the index that they follow after it. */
export class Deferment {
  /** For a cumulative revaluation, prices with no floor or cap. */
  readonly revaluation: Indexation;
  /** By year of retirement: the revaluation over the index in payment, then. Those of past years no longer change. */
  private readonly ratios: Column[];
  private readonly weights: Record<keyof Amounts, Float64Array>;
  private readonly scratch: Column[];

  constructor(
    private readonly pensions: DeferredPensions,
    private readonly inPayment: Indexation,
    private readonly curves: YearCurves,
    assumedInflation: number,
  ) {
    const { block } = curves.economy;
    const { revaluation, retirementYears, amounts, atYearEnd = [] } = pensions;
    const increases = revaluation.cumulative ? { ...withPrices, index: revaluation.index } : revaluation;
    this.revaluation = new Indexation(increases, curves, assumedInflation);
    this.ratios = block.columns(retirementYears);
    this.weights = { amounts: block.hold(amounts), atYearEnd: block.hold(atYearEnd) };
    this.scratch = block.columns(2);
  }

  /** Call the result with terms 0, 1, … up to `terms`, and what the index in payment is expected to be at each. */
  project(inflation: ExpectedInflation, terms: number): (term: number, inPayment: Column) => void {
    const { year } = this.curves;
    const waits = Math.min(terms, this.pensions.retirementYears - 1 - year);
    const revalued = this.revalued(inflation, waits, terms);
    return (term, inPayment) => {
      if (term <= waits) combine(this.ratios[year + term], revalued(term), 'divide', inPayment);
    };
  }

  /** Adds what is due in `year`, for each 1 of the index in payment. It must have been projected that far. */
  addDue(out: Column, part: keyof Amounts, year: number): void {
    const { retirementYears } = this.pensions;
    const weights = this.weights[part].byteOffset + year * retirementYears * Float64Array.BYTES_PER_ELEMENT;
    const retired = Math.min(year + 1, retirementYears);
    kernels.addWeighted(out.byteOffset, this.ratios[0].byteOffset, weights, retired, out.length);
  }

  /** By term: the worth of 1 of today's pension to one who retires then. */
  private revalued(inflation: ExpectedInflation, waits: number, terms: number): (term: number) => Column {
    const { year } = this.curves;
    const { cumulative, cap } = this.pensions.revaluation;
    const [out, factor] = this.scratch;
    const index = this.revaluation.project(inflation, waits);
    const capAt = (term: number): number => pow(1 + cap, year + term);
    const intrinsic = cumulative ? (term: number): Column => clip(out, index(term), 1, capAt(term)) : index;
    const { options } = inflation;
    const hasOption = cumulative || isCollared(this.revaluation.increases) || isCollared(this.inPayment.increases);
    if (!options || !hasOption || waits <= 0) return intrinsic;

    const [before, after] = [this.revaluation.collar(inflation, waits), this.inPayment.collar(inflation, terms)];
    const fromIndex = options.switchFactor(year, before, after);
    const switched = (term: number): Column => combine(out, index(term), 'multiply', fromIndex(factor, term));
    if (!cumulative) return (term) => (term === 0 ? intrinsic(0) : switched(term));

    // At its floor or its cap the pension is a fixed sum, and takes the factor for one.
    const fromFixed = options.switchFactor(year, { ...before, floor: 0, cap: 0 }, after);
    return (term) => {
      if (term === 0) return intrinsic(0);
      const forward = combine(out, switched(term), 'divide', fromFixed(factor, term));
      return combine(out, options.between(forward, term, capAt(term)), 'multiply', factor);
    };
  }
}
