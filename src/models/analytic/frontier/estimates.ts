// Estimates from a history of yearly returns (Board and Sutcliffe 2007, section 8). Standard errors take the years to
// be independent.
import { annuityDue } from '../../../numerics/annuities';
import { pow } from '../../../numerics/elementary';

export interface SeriesEstimate {
  mean: number;
  sd: number;
  meanError: number;
  sdError: number;
}

const average = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** Measured from the first value, so that a constant series has deviations of exactly 0. */
function deviations(values: readonly number[]): number[] {
  const shifted = values.map((value) => value - values[0]);
  const mean = average(shifted);
  return shifted.map((value) => value - mean);
}

export function estimate(values: readonly number[]): SeriesEstimate {
  const n = values.length;
  const squares = deviations(values).map((each) => each * each);
  const variance = (average(squares) * n) / (n - 1);
  // From the fourth moment, since returns have fatter tails than the normal.
  const varianceOfVariance =
    (average(squares.map((each) => each * each)) - (variance * variance * (n - 3)) / (n - 1)) / n;
  const sd = Math.sqrt(variance);
  return {
    mean: average(values),
    sd,
    meanError: sd / Math.sqrt(n),
    sdError: sd && Math.sqrt(varianceOfVariance) / (2 * sd),
  };
}

/** A constant series is uncorrelated with every other. */
export function correlations(series: readonly (readonly number[])[]): number[][] {
  const standard = series.map((values) => {
    const moved = deviations(values);
    const scale = Math.sqrt(average(moved.map((each) => each * each)));
    return moved.map((each) => scale && each / scale);
  });
  const between = (a: number[], b: number[]): number =>
    Math.max(-1, Math.min(1, average(a.map((each, year) => each * b[year]))));
  return standard.map((a, i) => standard.map((b, j) => (i === j ? 1 : between(a, b))));
}

/** For normal returns, in a large sample. */
export const correlationError = (correlation: number, years: number): number =>
  (1 - correlation * correlation) / Math.sqrt(years - 1);

/** A pension that is paid at the end of each of `paid` years, after `deferred` years. */
export interface ProxyPension {
  deferred: number;
  paid: number;
}

/**
 * The return on owing a pension, for each year but the first, where it is valued at that year's closing yield. If it
 * follows an index that grew by `increases`, a nominal yield is taken net of their mean.
 */
export function liabilityReturns(
  { deferred, paid }: ProxyPension,
  yields: { values: readonly number[]; real: boolean },
  increases: readonly number[] = yields.values.map(() => 0),
): number[] {
  const expected = yields.real ? 0 : average(increases);
  const net = yields.values.map((rate) => (1 + rate) / (1 + expected) - 1);
  const values = net.map((rate) => annuityDue(paid, rate) * pow(1 + rate, -deferred - 1));
  return net
    .slice(1)
    .map((rate, last) => ((1 + increases[last + 1]) * (1 + rate) * values[last + 1]) / values[last] - 1);
}
