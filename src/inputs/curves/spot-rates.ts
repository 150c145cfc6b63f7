// From rates of any kind and compounding to the forces of spot yields.
import { exp, expm1, log, log1p } from '../../numerics/elementary';
import { findRoot } from '../../numerics/search';
import type { Compounding, RateKind } from './conventions';
import { LONGEST_TENOR, tenorWeights } from './tenors';

export interface CurvePoint {
  tenor: number;
  rate: number;
}

export function forceOf(rate: number, compounding: Compounding): number {
  if (compounding === 'continuous') return rate;
  return compounding === 'yearly' ? log1p(rate) : 2 * log1p(rate / 2);
}

const wholeTerms = Array.from({ length: LONGEST_TENOR }, (_, i) => i + 1);

const interpolate = (tenors: readonly number[], forces: readonly number[], term: number): number =>
  tenorWeights(tenors, term).reduce((sum, { index, weight }) => sum + weight * forces[index], 0);

/**
 * A year that has no forward rate of its own takes one on the straight line between its neighbours, or the first. After
 * the last tenor the spot rate is constant, as on any other curve.
 */
function fromForwards(tenors: readonly number[], forces: readonly number[]): number[] {
  const lastTerm = Math.max(Math.ceil(tenors[tenors.length - 1]), 1);
  let total = 0;
  const spots = wholeTerms.slice(0, lastTerm).map((term) => {
    const next = tenors.findIndex((tenor) => tenor >= term);
    if (next <= 0) total += forces.at(next)!;
    else {
      const share = (tenors[next] - term) / (tenors[next] - tenors[next - 1]);
      total += forces[next] + share * (forces[next - 1] - forces[next]);
    }
    return total / term;
  });
  return wholeTerms.map((term) => spots[Math.min(term, lastTerm) - 1]);
}

/** The spot force at each tenor, in turn, that prices its bond at par. NaN where none does. */
function bootstrap(points: readonly CurvePoint[], compounding: Compounding): number[] {
  const tenors = points.map(({ tenor }) => tenor);
  const period = compounding === 'half-yearly' ? 0.5 : 1;
  const forces: number[] = [];
  for (const { tenor, rate } of points) {
    const coupon = compounding === 'continuous' ? expm1(rate) : rate;
    const [earlier, force] = [tenors[forces.length - 1] ?? 0, forces.at(-1)];
    let settled = 0;
    const later: number[] = [];
    // Coupons count back from maturity, so the first may be for part of a period.
    for (let time = tenor; time > 0; time -= period) {
      if (time > earlier) later.push(time);
      else settled += Math.min(period, time) * exp(-time * interpolate(tenors, forces, time));
    }
    const excess = (spot: number): number => {
      const forward = (tenor * spot - earlier * (force ?? 0)) / (tenor - earlier);
      const discount = (time: number): number => exp(forward * (tenor - time) - tenor * spot);
      const annuity = later.reduce((sum, time) => sum + Math.min(period, time) * discount(time), settled);
      return coupon * annuity + discount(tenor) - 1;
    };
    forces.push(coupon * settled < 1 ? findRoot(excess, -1, 1) : NaN);
  }
  return forces;
}

/** The force of the spot yield for each whole term from 1 to `LONGEST_TENOR`. `points` are in order of tenor. */
export function spotForces(points: readonly CurvePoint[], kind: RateKind, compounding: Compounding): number[] {
  // The model has no term below a year, so with these left out its own discount factors price the bonds at par.
  const shortest = Math.min(
    kind === 'par' ? 1 : kind === 'discount_factor' ? Number.MIN_VALUE : 0,
    points.at(-1)!.tenor,
  );
  const used = points.filter(({ tenor }) => tenor >= shortest);
  const tenors = used.map(({ tenor }) => tenor);
  const forces =
    kind === 'par'
      ? bootstrap(used, compounding)
      : used.map(({ tenor, rate }) => (kind === 'discount_factor' ? -log(rate) / tenor : forceOf(rate, compounding)));
  return kind === 'forward'
    ? fromForwards(tenors, forces)
    : wholeTerms.map((term) => interpolate(tenors, forces, term));
}
