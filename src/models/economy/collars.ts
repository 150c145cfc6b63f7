// The market value of an index that rises with inflation between a floor and a cap each year. docs/valuation.md
// derives the recursion.
import { exp, log } from '../../numerics/elementary';
import { normalBelow } from '../../numerics/normal';
import type { Dynamics } from './term-structure';

/** A yearly increase: inflation less that year's gap, between `floor` and `cap`. */
export interface Collar {
  floor: number;
  cap: number;
  /** A stated rate of inflation, in place of the market's forward rates. */
  stated?: number;
  /** A move in expected inflation: 1 plus each forward rate is multiplied by `scale`, and `margin` is added. */
  scale: number;
  margin: number;
  /** By term from 1, for as many terms as are wanted. */
  gaps: readonly number[];
}

/**
 * Black's formula for the mean of a lognormal variable between two limits, where `sd` is that of its log. `slope` is
 * the derivative of that mean in the log of `forward`.
 */
export function meanBetween(forward: number, sd: number, low: number, high: number): { mean: number; slope: number } {
  const call = (strike: number): [value: number, delta: number] => {
    if (strike === Infinity) return [0, 0];
    if (strike <= 0) return [forward - strike, 1];
    const d = log(forward / strike) / sd + sd / 2;
    const delta = normalBelow(d);
    return [forward * delta - strike * normalBelow(d - sd), delta];
  };
  const least = Math.max(low, 0);
  const [[lowCall, lowDelta], [highCall, highDelta]] = [call(least), call(high)];
  return { mean: least + lowCall - highCall, slope: forward * (lowDelta - highDelta) };
}

/** One year of a collared index, as seen from today. */
export interface CollarYear {
  /** The price of the index paid at the end of this year, over the price of 1 paid then. */
  growth: number;
  /** The share of a small rise in this year's inflation that the index passes on. */
  delta: number;
  /** The covariance with next year's inflation of the log of what the floors and caps have cut off so far. */
  withInflation: number;
  /** The covariances of the log of the index so far with the rates and slope factors at the end of this year. */
  withRates: number;
  withSlope: number;
}

/** By term from 1. `breakEven` holds the force of each year's forward inflation. */
export function collarYears(dynamics: Dynamics, breakEven: readonly number[], collar: Collar): CollarYear[] {
  const { rates, slope, inflation, noise, correlations } = dynamics;
  const lasting = inflation.persistence;
  const shockWithRates = correlations.inflation * inflation.sd * rates.sd;
  const shockWithSlope = correlations.inflation * correlations.slope * inflation.sd * slope.sd;
  // Moments of the factors, and the two covariances for an index with no floor or cap.
  let [variance, factorWithRates, factorWithSlope, pricesWithRates, pricesWithSlope] = [0, 0, 0, 0, 0];
  let last: CollarYear = { growth: 1, delta: 0, withInflation: 0, withRates: 0, withSlope: 0 };
  return breakEven.map((force, term) => {
    variance = lasting * lasting * variance + inflation.sd * inflation.sd;
    factorWithRates = lasting * rates.persistence * factorWithRates + shockWithRates;
    factorWithSlope = lasting * slope.persistence * factorWithSlope + shockWithSlope;
    const drift = pricesWithRates + pricesWithSlope - last.withInflation;
    const forward = (collar.scale * exp(force) + collar.margin) * exp(drift);
    const gap = collar.gaps[term];
    const year = meanBetween(
      forward,
      Math.sqrt(variance + noise * noise),
      1 + collar.floor + gap,
      1 + collar.cap + gap,
    );
    const increase = year.mean - gap;
    const delta = year.slope / increase;
    pricesWithRates = rates.persistence * pricesWithRates + factorWithRates;
    pricesWithSlope = slope.persistence * pricesWithSlope + factorWithSlope;
    last = {
      growth: last.growth * increase * exp(-last.withRates - last.withSlope),
      delta,
      withInflation: lasting * (last.withInflation + (1 - delta) * variance),
      withRates: rates.persistence * last.withRates + delta * factorWithRates,
      withSlope: slope.persistence * last.withSlope + delta * factorWithSlope,
    };
    return last;
  });
}

/** About the share of a new pension's value that each further year leaves unpaid. Only a small correction rests on it. */
const PENSION_DECAY = 0.93;

/**
 * By term from 1: what a pension that follows `before` up to that term, and `after` from then on, is worth over the
 * product of the two indices' own growth. It is not 1, since inflation before retirement foretells inflation after it.
 */
export function switchFactors(dynamics: Dynamics, before: CollarYear[], after: CollarYear[]): number[] {
  const { rates, slope, inflation } = dynamics;
  const laterDeltas = after.map(() => 0);
  for (let term = after.length - 2; term >= 0; term--)
    laterDeltas[term] = PENSION_DECAY * (after[term + 1].delta + inflation.persistence * laterDeltas[term + 1]);
  const laterYears = (persistence: number): number => PENSION_DECAY / (1 - PENSION_DECAY * persistence);
  return before.map((from, term) => {
    const to = after[term];
    return exp(
      (to.withInflation - from.withInflation) * laterDeltas[term] +
        (to.withRates - from.withRates) * laterYears(rates.persistence) +
        (to.withSlope - from.withSlope) * laterYears(slope.persistence),
    );
  });
}
