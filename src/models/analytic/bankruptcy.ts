// Exley and Mehta (1996), part III. Markets jump by exp(σ q), with q standard normal. Amounts are a year, as shares
// of the liabilities.
import { exp, expm1, log, log1p } from '../../numerics/elementary';
import { normalBelow, normalQuantile } from '../../numerics/normal';
import { findRoot } from '../../numerics/search';

export interface Firm {
  /** A year; below half of `jumpRate`, since only falls bankrupt a firm. */
  bankruptcyProbability: number;
  jumpRate: number;
  jumpSd: number;
}

export interface Leakage {
  /** The funding level above which members share in surplus. */
  maximumLevel: number;
  membersShare: number;
  /** The worth of 1 when markets have risen, against 1 when they have fallen. */
  upsideWeight: number;
}

/** The q below which the firm fails. */
const fatalJump = (firm: Firm): number => normalQuantile(firm.bankruptcyProbability / firm.jumpRate);

/** The share of its value that the market loses in that jump. */
const fatalFall = (firm: Firm): number => -expm1(firm.jumpSd * fatalJump(firm));

export const bankruptcyFloor = (firm: Firm, beta: number): number => 1 - beta * fatalFall(firm);

/** The equity share that takes the fund to its minimum just as the firm fails. Beta cancels. */
export function optimalEquity(firm: Firm, fundingLevel: number, minimumLevel: number): number {
  return Math.min(Math.max((fundingLevel - minimumLevel) / (fundingLevel * fatalFall(firm)), 0), 1);
}

/** The funding level at which that share reaches 100%. */
export const optimalFunding = (firm: Firm, minimumLevel: number): number =>
  minimumLevel * exp(-firm.jumpSd * fatalJump(firm));

const meanJump = ({ jumpSd }: Firm): number => exp((jumpSd * jumpSd) / 2);

/** The deficit that shareholders can expect to leave behind. */
export function bankruptcyGain(firm: Firm, fundingLevel: number, equity: number): number {
  const equities = fundingLevel * equity;
  const equitiesLeft = firm.jumpRate * equities * meanJump(firm) * normalBelow(fatalJump(firm) - firm.jumpSd);
  return firm.bankruptcyProbability * (1 - fundingLevel + equities) - equitiesLeft;
}

/** The surplus that shareholders can expect to lose to members when markets jump up. */
export function leakage(firm: Firm, terms: Leakage, fundingLevel: number, equity: number): number {
  const equities = fundingLevel * equity;
  const headroom = terms.maximumLevel - fundingLevel;
  const least = headroom > 0 ? log1p(headroom / equities) / firm.jumpSd : 0;
  const surplus =
    equities * meanJump(firm) * normalBelow(firm.jumpSd - least) - (equities + headroom) * normalBelow(-least);
  return firm.jumpRate * terms.membersShare * Math.max(surplus, 0);
}

/** The trustees' is its negative. */
export function shareholderUtility(firm: Firm, terms: Leakage, fundingLevel: number, equity: number): number {
  return bankruptcyGain(firm, fundingLevel, equity) - terms.upsideWeight * leakage(firm, terms, fundingLevel, equity);
}

/**
 * The funding level above which trustees prefer all equity to none, if there is one. Per unit of fund, the difference
 * falls until the maximum level and is constant after it.
 */
export function indifferenceLevel(firm: Firm, terms: Leakage): number | undefined {
  const difference = (level: number): number =>
    shareholderUtility(firm, terms, level, 1) - shareholderUtility(firm, terms, level, 0);
  if (difference(terms.maximumLevel) > 0) return undefined;
  return findRoot(difference, 1e-6 * terms.maximumLevel, terms.maximumLevel);
}

/**
 * The price of insuring 1 in equities against growing to less than `guarantee` times what it would earn without risk:
 * a Black-Scholes put, from which the interest rate cancels (I.2.5, after Bodie 1995).
 */
export function shortfallInsurance(sd: number, years: number, guarantee: number): number {
  const spread = sd * Math.sqrt(years);
  if (spread === 0) return Math.max(guarantee - 1, 0);
  const distance = log(guarantee) / spread;
  return Math.max(guarantee * normalBelow(distance + spread / 2) - normalBelow(distance - spread / 2), 0);
}
