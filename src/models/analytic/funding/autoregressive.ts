// The spread method with yearly valuations and no delay, where the force of return is a first-order autoregression
// (Cairns 1994, 2.10). With a share k of the deficit paid each year, and S(n) the sum of the last n forces,
//   fund = inflow × Σ (1 - k)^(n - 1) exp(S(n)),  n = 1, 2, …
// Each term is lognormal, so both moments are sums of known terms.
import { annuityDue } from '../../../numerics/annuities';
import { exp } from '../../../numerics/elementary';
import { logMoments } from '../../economy/macro-series';
import type { FundingMoments, StationaryScheme } from './moments';

const NEGLIGIBLE = 1e-17;

/** Σ ratio^i exp(z α^i) over i ≥ 0. Expanding the exponential leaves geometric series. */
function fadingSum(ratio: number, z: number, alpha: number): number {
  let sum = 0;
  for (let p = 0, term = 1, power = 1; Math.abs(term) > NEGLIGIBLE * sum; term *= z / ++p, power *= alpha) {
    sum += term / (1 - ratio * power);
  }
  return sum;
}

/** Undefined where they do not exist. */
export function autoregressiveMoments(
  scheme: StationaryScheme,
  alpha: number,
  period: number,
): FundingMoments | undefined {
  const { mean, sd } = logMoments(scheme.meanReturn, scheme.sdReturn);
  const share = 1 / annuityDue(period, scheme.valuationRate);
  const inflow = share - scheme.valuationRate / (1 + scheme.valuationRate);
  // The variance of S(n) is slope × n - offset × (1 - α^n).
  const slope = (sd * sd * (1 + alpha)) / (1 - alpha);
  const offset = (2 * alpha * sd * sd) / ((1 - alpha) * (1 - alpha));
  const [growth, squaredGrowth] = [exp(mean + slope / 2), exp(2 * mean + 2 * slope)];
  const [ratio, squaredRatio] = [(1 - share) * growth, (1 - share) * (1 - share) * squaredGrowth];
  if (!(squaredRatio < 1)) return undefined;

  // The products of all pairs of terms that are j years apart, without their factor of ratio^j. `fade` is α^j.
  const pairs = (fade: number): number =>
    squaredGrowth * exp((-offset * (3 + fade)) / 2) * fadingSum(squaredRatio, offset * alpha * (1 + fade), alpha);
  let [second, weight] = [pairs(1), ratio];
  for (let fade = alpha; Math.abs(fade) > NEGLIGIBLE; fade *= alpha, weight *= ratio)
    second += 2 * weight * pairs(fade);
  second += (2 * weight * pairs(0)) / (1 - ratio);

  const meanFund = inflow * growth * exp(-offset / 2) * fadingSum(ratio, (offset * alpha) / 2, alpha);
  const varianceFund = Math.max(inflow * inflow * second - meanFund * meanFund, 0);
  return {
    meanFund,
    varianceFund,
    meanAdjustment: share * (1 - meanFund),
    varianceContribution: share * share * varianceFund,
  };
}
