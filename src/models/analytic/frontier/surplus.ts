import { minimiseQuadratic, type Equality } from '../../../numerics/quadratic-program';
import { evenlySpaced } from '../../../numerics/search';

/** Assets first, then liabilities (Board and Sutcliffe 2007, equations 6a to 6e). */
export interface AssetUniverse {
  means: readonly number[];
  sds: readonly number[];
  correlations: readonly (readonly number[])[];
  /** Each liability over the assets, negated. */
  liabilityWeights: readonly number[];
}

export interface Portfolio {
  assetReturn: number;
  assetSd: number;
  surplusReturn: number;
  surplusSd: number;
  /** The share of the liabilities' variance that it removes; undefined where they have none. */
  effectiveness?: number;
  weights: number[];
}

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);

/** The long-only portfolios of least surplus risk, at even steps from the lowest asset return to the highest. */
export function surplusFrontier(
  { means, sds, correlations, liabilityWeights }: AssetUniverse,
  points: number,
): Portfolio[] {
  const covariances = correlations.map((row, i) => row.map((correlation, j) => correlation * sds[i] * sds[j]));
  const variance = (holdings: readonly number[]): number =>
    Math.max(
      dot(
        holdings,
        covariances.map((row) => dot(holdings, row)),
      ),
      0,
    );
  const returns = means.slice(0, means.length - liabilityWeights.length);
  const liabilities = [...returns.map(() => 0), ...liabilityWeights];
  const unhedged = variance(liabilities);
  const [lowest, highest] = [Math.min(...returns), Math.max(...returns)];
  // Means that differ only by rounding, as a formula's and a typed one may, are equal.
  const same = (a: number, b: number): boolean => Math.abs(a - b) < 1e-9;

  const leastRisk = (target: number): number[] => {
    // At either end only the assets with that very return can be held, and the solver would find the rest degenerate.
    const atEnd = same(target, lowest) || same(target, highest);
    const held = [...returns.keys()].filter((i) => !atEnd || same(returns[i], target));
    const equalities: Equality[] = [{ coefficients: held.map(() => 1), value: 1 }];
    if (!atEnd)
      equalities.push({ coefficients: held.map((i) => (returns[i] - target) / (highest - lowest)), value: 0 });
    const shares = minimiseQuadratic(
      held.map((i) => held.map((j) => covariances[i][j])),
      held.map((i) => dot(liabilities, covariances[i])),
      equalities,
    );
    const whole = shares.reduce((sum, share) => sum + share);
    return returns.map((_, i) => (shares[held.indexOf(i)] ?? 0) / whole);
  };

  return evenlySpaced(lowest, highest, points).map((assetReturn) => {
    const weights = leastRisk(assetReturn);
    const surplusVariance = variance([...weights, ...liabilityWeights]);
    return {
      assetReturn,
      assetSd: Math.sqrt(variance(weights)),
      surplusReturn: assetReturn + dot(liabilities, means),
      surplusSd: Math.sqrt(surplusVariance),
      effectiveness: unhedged > 1e-18 ? 1 - surplusVariance / unhedged : undefined,
      weights,
    };
  });
}
