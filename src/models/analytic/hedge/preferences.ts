import { exp, expm1, log, log1p } from '../../../numerics/elementary';
import { findRoot } from '../../../numerics/search';

/** Relative risk aversion below and above full funding (Morgan Stanley 2006, equations 8 and 9). */
export interface Preferences {
  alpha: number;
  /** Infinite where surplus is worth nothing. */
  beta: number;
}

/** The power utility of a level, given its log, shifted to be 0 at 1. An aversion of 1 gives the logarithm. */
function powerUtility(logLevel: number, aversion: number): number {
  if (aversion === Infinity) return 0;
  return aversion === 1 ? logLevel : expm1((1 - aversion) * logLevel) / (1 - aversion);
}

/** The utility of a funding level. With any aversion to risk, a debt is worth no more than an empty fund. */
export function utility(level: number, { alpha, beta }: Preferences): number {
  if (level >= 1) return powerUtility(log(level), beta);
  return alpha === 0 ? level - 1 : powerUtility(log(Math.max(level, 0)), alpha);
}

/** The least funding level that has this utility. */
export function sureLevel(value: number, { alpha, beta }: Preferences): number {
  const aversion = value <= 0 ? alpha : beta;
  if (aversion === 0) return 1 + value;
  return exp(aversion === 1 ? value : log1p((1 - aversion) * value) / (1 - aversion));
}

/** The least chance of success at which to gain or lose `stake` is as good as to stand still. */
export function acceptableOdds(fundingLevel: number, stake: number, { alpha, beta }: Preferences): number {
  const worst = fundingLevel - stake;
  // The limit of a rising beta: surplus already held is never staked.
  if (worst >= 1 && beta === Infinity) return 1;
  const logMarginal = (level: number): number => (level === 1 ? 0 : -(level < 1 ? alpha : beta) * log(level));
  // In units of the marginal utility at the worst outcome, so that a strong aversion neither overflows nor cancels.
  const rise = (from: number, to: number): number =>
    from < 1 && to > 1
      ? rise(from, 1) + rise(1, to)
      : from * exp(logMarginal(from) - logMarginal(worst)) * powerUtility(log(to / from), from < 1 ? alpha : beta);
  const pain = rise(worst, fundingLevel);
  return pain / (pain + rise(fundingLevel, fundingLevel + stake));
}

/** The aversion from 0 to `most` at which `oddsAt`, which rises with it, gives these odds; undefined if none does. */
export function impliedAversion(oddsAt: (aversion: number) => number, odds: number, most: number): number | undefined {
  if (Math.abs(odds - oddsAt(0)) < 1e-12) return 0;
  if (odds < oddsAt(0) || odds > oddsAt(most)) return undefined;
  return findRoot((aversion) => oddsAt(aversion) - odds, 0, most);
}
