import { minimiseQuadratic, type Equality } from '../../../numerics/quadratic-program';
import { evenlySpaced, findRoot } from '../../../numerics/search';

/** Assets first, then liabilities (Board and Sutcliffe 2007, equations 6a to 6e). */
export interface AssetUniverse {
  means: readonly number[];
  sds: readonly number[];
  correlations: readonly (readonly number[])[];
  /** Each liability over the assets, negated. */
  liabilityWeights: readonly number[];
  /** The bounds on each asset's weight. The least sum to no more than 1, and the most to no less. */
  least: readonly number[];
  most: readonly number[];
}

export interface FrontierPortfolio {
  assetReturn: number;
  assetSd: number;
  surplusReturn: number;
  surplusSd: number;
  /** The share of the liabilities' variance that it removes; undefined where they have none. */
  effectiveness?: number;
  weights: number[];
}

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

const total = (values: readonly number[]): number => values.reduce((sum, value) => sum + value, 0);

/** Figures that differ only by rounding, as a formula's and a typed one may, are equal. */
const same = (a: number, b: number): boolean => Math.abs(a - b) < 1e-9;

/** The portfolios within the bounds that have the least surplus risk for their return. */
export class SurplusFrontier {
  private readonly covariances: number[][];
  private readonly returns: number[];
  /** The liabilities' weights, after a 0 for each asset. */
  private readonly liabilities: number[];
  private readonly lowest: number;
  private readonly highest: number;

  constructor(private readonly universe: AssetUniverse) {
    const { means, sds, correlations, liabilityWeights } = universe;
    this.covariances = correlations.map((row, i) => row.map((correlation, j) => correlation * sds[i] * sds[j]));
    this.returns = means.slice(0, means.length - liabilityWeights.length);
    this.liabilities = [...this.returns.map(() => 0), ...liabilityWeights];
    [this.lowest, this.highest] = [-1, 1].map((direction) => dot(this.extreme(direction).weights, this.returns));
  }

  /** At even steps from the lowest asset return to the highest. */
  points(count: number): FrontierPortfolio[] {
    return evenlySpaced(this.lowest, this.highest, count).map((target) => this.at(target));
  }

  /** Any portfolio, whether or not it is on the frontier. */
  measure(weights: number[], assetReturn = dot(weights, this.returns)): FrontierPortfolio {
    const { means, liabilityWeights } = this.universe;
    const [unhedged, surplusVariance] = [
      this.variance(this.liabilities),
      this.variance([...weights, ...liabilityWeights]),
    ];
    return {
      assetReturn,
      assetSd: Math.sqrt(this.variance(weights)),
      surplusReturn: assetReturn + dot(this.liabilities, means),
      surplusSd: Math.sqrt(surplusVariance),
      effectiveness: unhedged > 1e-18 ? 1 - surplusVariance / unhedged : undefined,
      weights,
    };
  }

  /** How much less surplus risk the frontier has for at least this return; undefined if it has no such return. */
  excessRisk({ assetReturn, surplusSd }: FrontierPortfolio, safest: FrontierPortfolio): number | undefined {
    if (assetReturn > this.highest && !same(assetReturn, this.highest)) return undefined;
    const least = assetReturn > safest.assetReturn ? this.at(assetReturn) : safest;
    return same(surplusSd, least.surplusSd) ? 0 : surplusSd - least.surplusSd;
  }

  /** How much more return the frontier has for at most this surplus risk; undefined if it has no such risk. */
  returnForgone({ assetReturn, surplusSd }: FrontierPortfolio, safest: FrontierPortfolio): number | undefined {
    if (surplusSd < safest.surplusSd && !same(surplusSd, safest.surplusSd)) return undefined;
    const over = (target: number): number => this.at(target).surplusSd - surplusSd;
    const isInside = assetReturn > safest.assetReturn && assetReturn < this.highest;
    if (isInside && same(over(assetReturn), 0)) return 0;
    const best =
      over(this.highest) < 1e-9
        ? this.highest
        : over(safest.assetReturn) > -1e-9
          ? safest.assetReturn
          : findRoot(over, safest.assetReturn, this.highest);
    return same(best, assetReturn) ? 0 : best - assetReturn;
  }

  /** The portfolio with the least surplus risk of all. */
  safest(): FrontierPortfolio {
    return this.measure(this.leastRisk(this.universe.least, this.universe.most));
  }

  private at(target: number): FrontierPortfolio {
    const { least, most } = this.universe;
    const direction = same(target, this.lowest) ? -1 : same(target, this.highest) ? 1 : 0;
    if (direction === 0) return this.measure(this.leastRisk(least, most, target), target);
    // At an end only the assets that tie for the last place are free, and the solver would find the rest degenerate.
    const { weights, lastReturn } = this.extreme(direction);
    const [from, to] = [least, most].map((bounds) =>
      weights.map((weight, i) => (same(this.returns[i], lastReturn) ? bounds[i] : weight)),
    );
    return this.measure(this.leastRisk(from, to), target);
  }

  /** Fills the assets in order of return, from the highest (1) or the lowest (-1). */
  private extreme(direction: number): { weights: number[]; lastReturn: number } {
    const { returns, universe } = this;
    const weights = [...universe.least];
    let [left, lastReturn] = [1 - total(weights), NaN];
    for (const i of [...returns.keys()].sort((a, b) => direction * (returns[b] - returns[a]))) {
      if (left < 1e-12) break;
      const added = Math.min(left, universe.most[i] - weights[i]);
      weights[i] += added;
      left -= added;
      lastReturn = returns[i];
    }
    return { weights, lastReturn };
  }

  /** Solves for what each asset holds above its least. */
  private leastRisk(least: readonly number[], most: readonly number[], target?: number): number[] {
    const { returns, covariances } = this;
    const left = 1 - total(least);
    if (same(left, 0)) return [...least];
    if (same(total(most), 1)) return [...most];
    const free = [...returns.keys()].filter((i) => most[i] > least[i]);
    const equalities: Equality[] = [{ coefficients: free.map(() => 1), value: left }];
    if (target !== undefined) {
      const above = returns.map((mean) => (mean - target) / (this.highest - this.lowest));
      equalities.push({ coefficients: free.map((i) => above[i]), value: -dot(least, above) });
    }
    const fixed = [...least, ...this.universe.liabilityWeights];
    const shares = minimiseQuadratic(
      free.map((i) => free.map((j) => covariances[i][j])),
      free.map((i) => dot(fixed, covariances[i])),
      equalities,
      free.map((i) => (most[i] - least[i] < left ? most[i] - least[i] : Infinity)),
    );
    const whole = total(shares) / left;
    return least.map((weight, i) => Math.min(weight + (shares[free.indexOf(i)] ?? 0) / whole, most[i]));
  }

  private variance(holdings: readonly number[]): number {
    return Math.max(
      dot(
        holdings,
        this.covariances.map((row) => dot(holdings, row)),
      ),
      0,
    );
  }
}
