import { exp, log } from '../../../numerics/elementary';
import { evenlySpaced, minimise } from '../../../numerics/search';
import { fundingMoments, type FundingMethod, type FundingMoments, type StationaryScheme } from './moments';

/** Amortising keeps every past loss in its state, so its work grows with the square of the period. */
export const longestPeriod = (method: FundingMethod): number => (method === 'amortise_losses' ? 120 : 1000);

export type PeriodMoments = FundingMoments & { period: number };

/** The whole periods for which the moments exist, shortest first. */
export function workablePeriods(scheme: StationaryScheme): PeriodMoments[] {
  const workable: PeriodMoments[] = [];
  for (let period = 1; period <= longestPeriod(scheme.method); period++) {
    const moments = fundingMoments(scheme, period);
    if (moments) workable.push({ period, ...moments });
  }
  return workable;
}

type Variance = 'varianceFund' | 'varianceContribution';

/** Whether the longest period does as well as `least`, but for rounding, so that no period is the best. */
function neverTurns(scheme: StationaryScheme, variance: Variance, least: number): boolean {
  const last = fundingMoments(scheme, longestPeriod(scheme.method));
  return last !== undefined && Math.sqrt(last[variance]) - Math.sqrt(least) <= 1e-10 * scheme.sdReturn;
}

/**
 * The efficient whole periods run between the one that steadies the fund most and the one that steadies the
 * contribution most. An end is infinite where its variance is still falling at the longest period.
 */
export function efficientPeriods(scheme: StationaryScheme, workable: readonly PeriodMoments[]): [number, number] {
  const ends = (['varianceFund', 'varianceContribution'] as const).map((variance) => {
    const best = workable.reduce((least, next) => (next[variance] < least[variance] ? next : least));
    return neverTurns(scheme, variance, best[variance]) ? Infinity : best.period;
  });
  return [Math.min(...ends), Math.max(...ends)];
}

/** The period, whole or not, with the least variance of the contribution, if there is one. */
export function steadiestPeriod(scheme: StationaryScheme): number | undefined {
  if (scheme.sdReturn === 0) return undefined;
  const variance = (logPeriod: number): number =>
    fundingMoments(scheme, exp(logPeriod))?.varianceContribution ?? Infinity;
  const { at, value } = minimise(variance, evenlySpaced(0, log(longestPeriod(scheme.method)), 50), 1e-8);
  return value === Infinity || neverTurns(scheme, 'varianceContribution', value) ? undefined : exp(at);
}
