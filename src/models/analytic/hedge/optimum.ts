import { Block } from '../../../numerics/kernels/block';
import { clip, expColumn, linear, logColumn } from '../../../numerics/kernels/columns';
import { annuityDue } from '../../../numerics/annuities';
import { exp, log, log1p } from '../../../numerics/elementary';
import { normalBelow } from '../../../numerics/normal';
import { quadratureNodes } from '../../../numerics/quadrature';
import { evenlySpaced, findRoot, minimise } from '../../../numerics/search';
import { type Preferences, sureLevel } from './preferences';

/** The appendix to Morgan Stanley (2006), with a mean log equity return of T (μ - σ²/2). */
export interface HedgeProblem extends Preferences {
  equityReturn: number;
  equitySd: number;
  bondYield: number;
  /** The mean and standard deviation of the yield at the horizon. */
  expectedYield: number;
  yieldSd: number;
  correlation: number;
  horizon: number;
  lifeExpectancy: number;
  longevityRisk: number;
  fundingLevel: number;
  /** The chance that the sponsor makes good a deficit. */
  bailout: number;
}

export interface BestHedge {
  bondWeight: number;
  probabilityFunded: number;
  /** The sure funding level that the trustees would like as much. */
  certaintyEquivalent: number;
}

/** The search follows shocks out to this many standard deviations, and its answer is checked out to the next. */
const REACH = 6;
const FAR_REACH = 9;

const PEAK_DENSITY = 1 / Math.sqrt(2 * Math.PI);

/** Given the yield and the life expectancy, the final funding level is bonds + equities × exp(spread × a normal). */
interface Ending {
  bonds: number;
  equities: number;
  spread: number;
}

/** The mean of `measure` over yields and life expectancies. */
function average(
  problem: HedgeProblem,
  bondWeight: number,
  reach: number,
  measure: (ending: Ending) => number,
): number {
  const { equityReturn, equitySd, bondYield, expectedYield, yieldSd, correlation, horizon, lifeExpectancy } = problem;
  const opening = problem.fundingLevel * annuityDue(lifeExpectancy, bondYield);
  const logExcess = horizon * (equityReturn - (equitySd * equitySd) / 2 - log1p(bondYield));
  const sd = equitySd * Math.sqrt(horizon);
  const spread = sd * Math.sqrt(1 - correlation * correlation);

  let sum = 0;
  for (const surprise of [-1, 0, 1]) {
    const life = lifeExpectancy * (1 + surprise * problem.longevityRisk);
    const ending = (shock: number): Ending => {
      const finalYield = expectedYield + yieldSd * shock;
      const level = opening / annuityDue(life, finalYield);
      return {
        bonds: level * bondWeight * exp((lifeExpectancy / 2) * (log1p(bondYield) - log1p(finalYield))),
        equities: level * (1 - bondWeight) * exp(logExcess + sd * correlation * shock),
        spread,
      };
    };
    // With little equity risk left, the measure turns sharply where the fund just meets the liability.
    const breaks = crossings((shock) => {
      const { bonds, equities } = ending(shock);
      return bonds + equities - 1;
    });
    for (const { at, weight } of quadratureNodes(reach, breaks)) {
      sum += weight * PEAK_DENSITY * exp((-at * at) / 2) * measure(ending(at));
    }
  }
  return sum / 3;
}

const SHOCKS = evenlySpaced(-REACH, REACH, 49);

function crossings(f: (shock: number) => number): number[] {
  const above = SHOCKS.map((shock) => f(shock) > 0);
  return SHOCKS.flatMap((shock, i) => (i > 0 && above[i] !== above[i - 1] ? [findRoot(f, SHOCKS[i - 1], shock)] : []));
}

/** The equity shock above which the fund meets the liability. */
function breakEven({ bonds, equities, spread }: Ending): number {
  if (bonds >= 1) return -Infinity;
  // Exactly funded, but for rounding, is funded.
  if (spread === 0 || equities === 0) return bonds + equities >= 1 - 1e-12 ? -Infinity : Infinity;
  return log((1 - bonds) / equities) / spread;
}

/** The mean over equity shocks of equations 8 and 9, less their value at full funding. Most of the time goes here. */
function meanUtility({ alpha, beta, bailout }: HedgeProblem, ending: Ending, reach: number): number {
  const { bonds, equities, spread } = ending;
  const kink = breakEven(ending);
  // A high beta spends all the worth of surplus just past the kink, so that stretch gets its own nodes.
  const nodes = quadratureNodes(reach, [kink, kink + 10 / (beta * spread * (1 - bonds))]);
  const [density, logLevel, power] = new Block({ seed: 0, firstPath: 0, paths: nodes.length, years: 0 }).columns(3);
  for (let i = 0; i < nodes.length; i++) {
    density[i] = (-nodes[i].at * nodes[i].at) / 2;
    logLevel[i] = spread * nodes[i].at;
  }
  expColumn(density);
  logColumn(linear(logLevel, equities, expColumn(logLevel), bonds));
  const exponent = (i: number): number => 1 - (logLevel[i] > 0 ? beta : alpha);
  for (let i = 0; i < nodes.length; i++) power[i] = exponent(i) * logLevel[i];
  expColumn(clip(power, power, -40, 700));

  let sum = 0;
  for (let i = 0; i < nodes.length; i++) {
    // So near an aversion of 1, the logarithm is the more exact.
    const utility = exponent(i) * exponent(i) < 1e-12 ? logLevel[i] : (power[i] - 1) / exponent(i);
    sum += nodes[i].weight * density[i] * (logLevel[i] < 0 ? 1 - bailout : 1) * utility;
  }
  return PEAK_DENSITY * sum;
}

const expectedUtility = (problem: HedgeProblem, bondWeight: number, reach: number): number =>
  average(problem, bondWeight, reach, (ending) => meanUtility(problem, ending, reach));

/** Undefined where the utility turns on shocks so extreme that the normal distribution cannot be believed. */
export function hedgeAt(problem: HedgeProblem, bondWeight: number): BestHedge | undefined {
  const [near, far] = [REACH, FAR_REACH].map((reach) => expectedUtility(problem, bondWeight, reach));
  if (!(Math.abs(far - near) < 1e-3 * Math.max(Math.abs(near), 0.01))) return undefined;
  const short = average(problem, bondWeight, FAR_REACH, (ending) => normalBelow(breakEven(ending)));
  return {
    bondWeight,
    probabilityFunded: 1 - (1 - problem.bailout) * Math.min(short, 1),
    certaintyEquivalent: sureLevel(near, problem),
  };
}

/** The bond weight from 0 to 1 with the greatest expected utility, and the highest of any that tie. */
export function optimalHedge(problem: HedgeProblem): BestHedge | undefined {
  const loss = (equityWeight: number): number => -expectedUtility(problem, 1 - equityWeight, REACH);
  // A bailout makes the utility convex at full funding, so there may be more than one peak.
  return hedgeAt(problem, 1 - minimise(loss, evenlySpaced(0, 1, 11), 1e-5).at);
}
