import type { Block } from '../../numerics/kernels/block';
import { addScaled, expColumn, grow, linear } from '../../numerics/kernels/columns';
import type { Bond, SeriesColumns, SpotYields } from './economy';
import { rateFromForce } from './series';

/** The outline of zero-coupon gilts and index-linked gilts, given their opening yields. */
export const zeroCouponBonds = (
  term: number,
  nominalYield: number,
  realYield: number,
): Record<'gilts' | 'index_linked', Bond> => ({
  gilts: { yield: 'nominal', term, nominalYield, realYield },
  index_linked: { yield: 'real', term, nominalYield, realYield },
});

/**
 * Returns a step, to be taken for each year from 0 on once its inflation is filled. It reads the yields off the curves,
 * and the returns of cash and of bonds that are bought with `term` years to run and sold a year later.
 */
export function bondsOnCurves(
  block: Block,
  series: SeriesColumns,
  curves: SpotYields,
  term: number,
): (year: number) => void {
  const force = block.column();
  const markets = [
    { curve: 'nominal', yields: series.nominal_yield, growth: series.gilts, bought: block.column() },
    { curve: 'real', yields: series.real_yield, growth: series.index_linked, bought: block.column() },
  ] as const;
  return (year) => {
    for (const { curve, yields, growth, bought } of markets) {
      linear(growth[year], term, bought);
      if (term > 1) {
        curves(curve, year, term - 1, force);
        addScaled(growth[year], 1 - term, force);
      }
      expColumn(growth[year]);
      curves(curve, year, term, bought);
      rateFromForce(yields[year], bought);
    }
    curves('nominal', year, 1, force);
    rateFromForce(series.short_rate[year], force);
    if (year === 0) return;
    grow(series.index_linked[year], series.inflation[year]);
    linear(series.cash[year], 1, series.short_rate[year - 1], 1);
  };
}
