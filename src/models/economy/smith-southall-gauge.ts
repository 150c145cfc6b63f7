// One gauge of Smith and Southall (2001): equation 7.14 and table 7.1 of Ngwira (2004).
import type { Block, Column } from '../../numerics/kernels/block';
import { addScaled, combine, expColumn, linear } from '../../numerics/kernels/columns';
import { exp, log1p, pow } from '../../numerics/elementary';

/** The term beyond which forward rates stand at `f`. */
const TAU = 20;

interface GaugeParameters {
  f: number;
  lambda: readonly number[];
  sigma: readonly number[];
}

export const gaugeParameters = {
  cash: { f: 0.0513, lambda: [0.366665, 0, 0, 0, 0], sigma: [-0.00649, 0.007547, 0, 0, 0] },
  // The table prints the second sigma as 0.0003599, which would give a year's inflation a standard deviation of 6%.
  prices: {
    f: 0.0157,
    lambda: [0.236537, 0.031203, 0.118099, 0, 0],
    sigma: [0.002906, 0.003599, -0.006942, 0.00029, 0],
  },
  equity: {
    f: 0.0208,
    lambda: [0.302127, 0.106377, -0.003413, 0.00084, 0.066525],
    sigma: [-0.009461, -0.009761, 0.000898, -0.000291, -0.0041],
  },
} satisfies Record<string, GaugeParameters>;

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

/** Equation 7.14 at the start, for b from 0 to τ; after that it falls by 1 + f a year. */
const openingTerms = ({ f, lambda, sigma }: GaugeParameters, scale: number): number[] =>
  Array.from({ length: TAU + 1 }, (_, b) => {
    const bracket = scale * scale * (6 * dot(sigma, lambda) + (4 * TAU + 2 * b - 1) * dot(sigma, sigma));
    return exp(((TAU - b) * (TAU + 1 - b) * bracket) / 12 - b * log1p(f));
  });

export function openingYield(parameters: GaugeParameters, scale: number, term: number): number {
  const { f } = parameters;
  const terms = openingTerms(parameters, scale);
  const from = (b: number): number => (b < TAU ? terms[b] + from(b + 1) : pow(1 + f, 1 - b) / f);
  return pow(from(0) / from(term), 1 / term) - 1;
}

/**
 * Equation 7.14 for k = b - t is a level, exp((λ + τσ)·B(t) - drift t), times `weights[k]`, times exp(σ·(B(j) - B(t)))
 * for each of the last τ - k years j. So a year needs two exponentials, not τ, and since only the level's yearly change
 * is kept, nothing underflows on a long path.
 */
export class Gauge {
  private readonly f: number;
  private readonly sigma: number[];
  private readonly longLoading: number[];
  private readonly drift: number;
  private readonly weights: number[];
  /** exp(σ·B) for each year so far. */
  private readonly slopes: Column[];
  /** Over the level, the sum of 7.14 from each k on, in the year `summed`. */
  private readonly tails: Column[];
  private summed = -1;
  private readonly product: Column;
  /** The deflator over last year's, in the latest year. */
  readonly change: Column;

  constructor(block: Block, parameters: GaugeParameters, scale: number) {
    const { f, lambda, sigma } = parameters;
    this.f = f;
    this.sigma = sigma.map((x) => scale * x);
    this.longLoading = lambda.map((x, i) => scale * (x + TAU * sigma[i]));
    this.drift = dot(this.longLoading, this.longLoading) / 2 + log1p(f);
    this.weights = openingTerms(parameters, scale);
    this.slopes = block.columns(block.years + 1, 1);
    this.tails = block.columns(TAU + 1);
    [this.product, this.change] = block.columns(2);
  }

  /** Moves on to `year`, given that year's steps of the random walk. */
  advance(year: number, steps: readonly Column[]): void {
    const { change, slopes } = this;
    const [slope, lastSlope] = [slopes[year].fill(0), slopes[year - 1]];
    change.fill(-this.drift);
    steps.forEach((step, i) => {
      addScaled(slope, this.sigma[i], step);
      addScaled(change, this.longLoading[i], step);
    });
    expColumn(slope);
    expColumn(change);

    combine(slope, slope, 'multiply', lastSlope);
    combine(change, change, 'divide', this.sums(year - 1)[0]);
    combine(change, change, 'multiply', this.sums(year)[0]);
  }

  /** The price at `year` of one unit of the gauge `term` years later. */
  price(year: number, term: number, out: Column): Column {
    const tails = this.sums(year);

    const beyond = pow(1 + this.f, -Math.max(term - TAU, 0));
    return combine(out, linear(out, beyond, tails[Math.min(term, TAU)]), 'divide', tails[0]);
  }

  private sums(year: number): Column[] {
    const { f, weights, slopes, tails, product } = this;
    if (year === this.summed) return tails;
    this.summed = year;
    tails[TAU].fill((weights[TAU] * (1 + f)) / f);
    product.fill(1);
    for (let k = TAU - 1; k >= 0; k--) {
      const past = slopes[Math.max(year + k - TAU, 0)];
      combine(product, combine(product, product, 'multiply', past), 'divide', slopes[year]);
      combine(tails[k], linear(tails[k], weights[k], product), 'add', tails[k + 1]);
    }
    return tails;
  }
}
