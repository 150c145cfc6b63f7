// The spread method with yearly valuations and no delay (Cairns 1994, 2.7 and 2.11). There the variances, as shares
// of the squared mean fund, depend only on the returns and on k, the share of the deficit that is paid each year. So
// k is chosen first, and then the valuation rate that gives the mean fund.
import { log1p, pow } from '../../../numerics/elementary';
import { evenlySpaced, findRoot, minimise } from '../../../numerics/search';

export interface Returns {
  mean: number;
  sd: number;
}

export interface Liability {
  benefits: number;
  /** The liability is 1 at `referenceRate`, and moves with the valuation rate as one payment this far off would. */
  duration: number;
  referenceRate: number;
}

export interface Design {
  meanContribution: number;
  varianceContribution: number;
  meanFund: number;
  varianceFund: number;
  valuationRate: number;
  /** Infinite where it is best never to adjust the contribution. */
  period: number;
}

const secondMoment = ({ mean, sd }: Returns): number => (1 + mean) * (1 + mean) + sd * sd;

/** The fund's standard deviation over its mean when each deficit is paid at once: the least there can be. */
const leastSpread = ({ mean, sd }: Returns): number => sd / (1 + mean);

/** The k with the steadiest contribution, among those that keep the fund's sd over its mean within `limit`. */
function steadiestShare(returns: Returns, limit: number): number {
  const used = leastSpread(returns) / limit;
  const slowest = 1 - Math.sqrt(Math.max(1 - used * used, 0) / secondMoment(returns));
  return Math.max(1 - 1 / secondMoment(returns), slowest, 0);
}

/** The variance of the fund over its squared mean. */
function relativeVariance(returns: Returns, k: number): number {
  const least = leastSpread(returns);
  return least === 0 ? 0 : (least * least) / (1 - secondMoment(returns) * (1 - k) * (1 - k));
}

function valuationRateFor(meanFund: number, returns: Returns, k: number, liability: Liability): number {
  const margin = 1 / (1 + returns.mean) - (1 - k);
  const level = 1 - k + meanFund * margin;
  if (liability.duration === 0) return 1 / level - 1;
  const reference = 1 / (1 + liability.referenceRate);
  const excess = (v: number): number => (v - (1 - k)) * pow(v / reference, liability.duration) - meanFund * margin;
  return 1 / findRoot(excess, 1 - k, Math.max(level, reference)) - 1;
}

/** The term of an annuity-due that is worth 1 / k. */
function periodFor(k: number, rate: number): number {
  if (k === 0) return Infinity;
  return rate === 0 ? 1 / k : -log1p(-rate / (1 + rate) / k) / log1p(rate);
}

/** The valuation rate and period with the steadiest contribution, for a mean fund above 0. */
export function steadiestDesign(returns: Returns, meanFund: number, liability: Liability, limit = Infinity): Design {
  const k = steadiestShare(returns, limit);
  const varianceFund = meanFund * meanFund * relativeVariance(returns, k);
  const valuationRate = valuationRateFor(meanFund, returns, k, liability);
  return {
    meanContribution: liability.benefits - (meanFund * returns.mean) / (1 + returns.mean),
    varianceContribution: k * k * varianceFund,
    meanFund,
    varianceFund,
    valuationRate,
    period: periodFor(k, valuationRate),
  };
}

/** In the long run, contributions and the return on the fund together pay the benefits. */
export function fundFor(meanContribution: number, { mean }: Returns, { benefits }: Liability): number {
  return ((benefits - meanContribution) * (1 + mean)) / mean;
}

/** The returns of a mix with `allocation` in the second asset. */
export function mixOf([first, second]: readonly Returns[], correlation: number, allocation: number): Returns {
  const [a, b] = [(1 - allocation) * first.sd, allocation * second.sd];
  return {
    mean: first.mean + allocation * (second.mean - first.mean),
    sd: Math.sqrt(Math.max(a * a + b * b + 2 * correlation * a * b, 0)),
  };
}

/**
 * The allocation from `low` to `high` with the steadiest contribution, among those that can keep the fund's sd over
 * its mean within `limit`. Where none can, it gives the least limit that could be met.
 */
export function steadiestAllocation(
  mix: (allocation: number) => Returns,
  [low, high]: readonly [number, number],
  limit: number,
): { allocation: number } | { leastLimit: number } {
  const spread = (allocation: number): number => leastSpread(mix(allocation));
  const safest = minimise(spread, [low, high], 1e-10);
  if (safest.value > limit) return { leastLimit: safest.value };
  const excess = (allocation: number): number => spread(allocation) - limit;
  const first = excess(low) > 0 ? findRoot(excess, low, safest.at) : low;
  const last = excess(high) > 0 ? findRoot(excess, safest.at, high) : high;
  const variance = (allocation: number): number => {
    const k = steadiestShare(mix(allocation), limit);
    return k * k * relativeVariance(mix(allocation), k);
  };
  return { allocation: minimise(variance, evenlySpaced(first, last, 101), 1e-10).at };
}
