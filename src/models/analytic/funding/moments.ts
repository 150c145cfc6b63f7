import { annuityDue } from '../../../numerics/annuities';
import { autocovariances, filteredVariance } from '../../../numerics/autoregression';
import { pow } from '../../../numerics/elementary';
import { autoregressiveMoments } from './autoregressive';

export const fundingMethods = ['spread', 'amortise_losses', 'haberman_1993'] as const;

export type FundingMethod = (typeof fundingMethods)[number];

/** A stationary scheme with a liability of 1 and real returns (Cairns 1994, section 2). */
export interface StationaryScheme {
  meanReturn: number;
  sdReturn: number;
  valuationRate: number;
  method: FundingMethod;
  delay: number;
  valuationEvery: number;
  /** Of the force of return. It needs the spread method, yearly valuations and no delay. */
  autocorrelation?: number;
  /** Whether variances are over the square of the mean fund (2.6). */
  relative?: boolean;
}

/** The fund's are at valuation dates, and the contribution's are of the yearly rate that a valuation sets. */
export interface FundingMoments {
  meanFund: number;
  varianceFund: number;
  meanAdjustment: number;
  varianceContribution: number;
}

/**
 * Each valuation strikes one amount and sets payments in proportion to it: the whole deficit when spreading, the new
 * loss when amortising. A method is what a unit of that amount leads to, by its age in years.
 */
interface Recovery {
  /** The age at which its payments have ended. */
  years: number;
  payment(age: number): number;
  /** Its part in the deficit, at a valuation. */
  outstanding(age: number): number;
  /** Its part in the yearly rate that a valuation sets. */
  rate(age: number): number;
}

function recovery({ method, valuationRate, delay, valuationEvery }: StationaryScheme, period: number): Recovery {
  const share = 1 / annuityDue(period, valuationRate);
  const level = (amount: number, years: number): Omit<Recovery, 'outstanding'> => ({
    years: delay + years,
    payment: (age) => (age >= delay && age < delay + years ? amount : 0),
    rate: (age) => (age < years ? amount : 0),
  });
  if (method === 'amortise_losses') {
    const outstanding = (age: number): number =>
      age <= delay
        ? pow(1 + valuationRate, age)
        : pow(1 + valuationRate, delay) * share * annuityDue(Math.max(delay + period - age, 0), valuationRate);
    return { ...level(pow(1 + valuationRate, delay) * share, period), outstanding };
  }
  const outstanding = (age: number): number => (age === 0 ? 1 : 0);
  if (method === 'spread') return { ...level(share, valuationEvery), outstanding };
  const lump = share * annuityDue(valuationEvery, valuationRate);
  return { ...level(lump, 1), outstanding, rate: (age) => (outstanding(age) * lump) / valuationEvery };
}

/** Benefits less the normal contribution, `year` years after a valuation. */
function netOutgo({ method, valuationRate, valuationEvery }: StationaryScheme, year: number): number {
  const yearly = valuationRate / (1 + valuationRate);
  if (method !== 'haberman_1993') return yearly;
  return year === 0 ? yearly * annuityDue(valuationEvery, valuationRate) : 0;
}

/** constant + Σ weights[l] × the amount struck l valuations ago. */
interface Linear {
  constant: number;
  weights: number[];
}

/** The exact long-run moments, or undefined where they do not exist. */
export function fundingMoments(scheme: StationaryScheme, period: number): FundingMoments | undefined {
  const { autocorrelation, sdReturn, relative } = scheme;
  const moments =
    autocorrelation && sdReturn > 0
      ? autoregressiveMoments(scheme, autocorrelation, period)
      : independentMoments(scheme, period);
  if (!moments || !relative) return moments;
  const squared = moments.meanFund * moments.meanFund;
  return {
    ...moments,
    varianceFund: moments.varianceFund / squared,
    varianceContribution: moments.varianceContribution / squared,
  };
}

/**
 * The fund is linear in the amounts struck, and the surprises in returns are uncorrelated, so those amounts follow
 * an autoregression. The variance of its noise is in turn linear in its second moments, which closes the system.
 */
function independentMoments(scheme: StationaryScheme, period: number): FundingMoments | undefined {
  const { meanReturn, sdReturn, valuationEvery } = scheme;
  const { years, payment, outstanding, rate } = recovery(scheme, period);
  const ages = Array.from({ length: Math.ceil(years / valuationEvery) }, (_, lag) => lag * valuationEvery);
  const growth = 1 + meanReturn;

  const opening: Linear = { constant: 1, weights: ages.map((age) => -outstanding(age)) };
  const invested: Linear[] = [];
  let fund = opening;
  for (let year = 0; year < valuationEvery; year++) {
    const constant = fund.constant - netOutgo(scheme, year);
    const weights = fund.weights.map((weight, lag) => weight + payment(ages[lag] + year));
    invested.push({ constant, weights });
    fund = { constant: growth * constant, weights: weights.map((weight) => growth * weight) };
  }

  const coefficients = fund.weights.map((weight, lag) => (opening.weights[lag + 1] ?? 0) - weight);
  const covariances = autocovariances(coefficients);
  if (!covariances) return undefined;
  // On a best estimate nothing is struck on average; rounding must not say otherwise.
  const meanStruck = meanReturn === scheme.valuationRate ? 0 : (1 - fund.constant) / (1 - total(coefficients));
  const mean = ({ constant, weights }: Linear): number => constant + meanStruck * total(weights);

  const variance = sdReturn * sdReturn;
  const secondMoment = growth * growth + variance;
  let fromMean = 0;
  let feedback = 0;
  for (const amount of invested) {
    fromMean = secondMoment * fromMean + variance * mean(amount) * mean(amount);
    feedback = secondMoment * feedback + variance * filteredVariance(amount.weights, covariances);
  }
  if (!(feedback < 1)) return undefined;
  const noise = fromMean / (1 - feedback);

  const adjustment: Linear = { constant: 0, weights: ages.map(rate) };
  return {
    meanFund: mean(opening),
    varianceFund: noise * filteredVariance(opening.weights, covariances),
    meanAdjustment: mean(adjustment),
    varianceContribution: noise * filteredVariance(adjustment.weights, covariances),
  };
}

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);
