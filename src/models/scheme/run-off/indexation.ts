import type { Increases } from '../../../inputs/cashflows/increases';
import type { Column } from '../../../numerics/kernels/block';
import { combine, copy, fill, linear } from '../../../numerics/kernels/columns';
import { kernels } from '../../../numerics/kernels/instance';
import type { Collar } from '../../economy/collars';
import type { InflationOptions } from '../../economy/inflation-options';
import { followsPrices } from './schedule';
import type { YearCurves } from './year-curves';

/** The inflation that a valuation expects. Prices grow each year by `scale` × (1 + inflation) + `margin`. */
export interface ExpectedInflation {
  /** A stated rate, in place of the one that the curves imply. */
  fixed?: number;
  scale: number;
  margin: number;
  /** Present where floors and caps are valued as options. */
  options?: InflationOptions;
}

export const isCollared = (increases: Increases): boolean => followsPrices(increases) && increases.cap < Infinity;

/** What 1 with some kind of increase has grown to on each path, and what it is expected to grow to. */
export class Indexation {
  private readonly soFar: Column;
  private readonly expected: Column;
  private readonly rise: Column;

  /** `assumedInflation` stands in where the economy has no inflation. */
  constructor(
    readonly increases: Increases,
    private readonly curves: YearCurves,
    private readonly assumedInflation: number,
  ) {
    [this.soFar, this.expected, this.rise] = curves.economy.block.columns(3, 1);
  }

  /** Applies the increase for the year that has just ended. */
  nextYear(): void {
    const inflation = this.curves.economy.series.inflation?.[this.curves.year];
    const gap = this.gap(0);
    this.increase(this.soFar, () =>
      inflation ? linear(this.rise, 1, inflation, 1 - gap) : fill(this.rise, 1 + this.assumedInflation - gap),
    );
  }

  /** Call the result with terms 0, 1, … up to `terms`, in that order. It reuses its column. */
  project(inflation: ExpectedInflation, terms: number): (term: number) => Column {
    const { expected, soFar, rise, curves } = this;
    const { fixed, scale, margin, options } = inflation;
    copy(expected, soFar);
    if (options && terms > 0 && isCollared(this.increases)) {
      const growth = options.growth(curves.year, this.collar(inflation, terms));
      return (term) => (term === 0 ? expected : combine(expected, growth(expected, term), 'multiply', soFar));
    }
    const prices = (term: number): Column => {
      const extra = margin - this.gap(term);
      if (fixed !== undefined) return fill(rise, scale * (1 + fixed) + extra);
      return scale === 1 && extra === 0 ? curves.inflation[term] : linear(rise, scale, curves.inflation[term], extra);
    };
    return (term) => (term === 0 ? expected : this.increase(expected, () => prices(term)));
  }

  collar({ fixed, scale, margin }: ExpectedInflation, terms: number): Collar {
    const { floor, cap } = this.increases;
    return { floor, cap, stated: fixed, scale, margin, gaps: Array.from({ length: terms }, (_, i) => this.gap(i + 1)) };
  }

  private gap(term: number): number {
    return this.increases.index === 'cpi' ? this.curves.cpiGap(term) : 0;
  }

  private increase(level: Column, prices: () => Column): Column {
    const { floor, cap } = this.increases;
    if (floor < cap) kernels.growBetween(level.byteOffset, prices().byteOffset, 1 + floor, 1 + cap, level.length);
    else if (cap !== 0) linear(level, 1 + cap, level);
    return level;
  }
}
