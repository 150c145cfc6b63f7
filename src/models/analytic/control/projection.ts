import { Block, BLOCK_PATHS } from '../../../numerics/kernels/block';
import { contributionAt, investedAt, riskyAmount, type ControlProblem, type PolicyYear } from './policy';

export const controlSeries = ['funding_level', 'contribution_level', 'risky_share'] as const;

export type ControlSeries = (typeof controlSeries)[number];

/** Those of figures 4.1 and 4.2 of Ngwira (2004). */
export const CONTROL_PERCENTILES = [10, 25, 50, 75, 90];

export interface Sample {
  openingLevel: number;
  paths: number;
  seed: number;
}

/**
 * A row for each year from 0: the mean of a series under the policy, then its percentiles. The funding level has one
 * more row than there are policyYears. The contribution level is the contribution over the normal cost.
 */
export function projectControl(
  problem: ControlProblem,
  policyYears: readonly PolicyYear[],
  series: ControlSeries,
  { openingLevel, paths, seed }: Sample,
): number[][] {
  const levels = new Float64Array(paths).fill(openingLevel);
  const observed = new Float64Array(paths);
  const { riskyReturn, riskySd, riskFreeRate, normalCost } = problem;
  const rows = policyYears.map((policyYear, year) => {
    for (let firstPath = 0; firstPath < paths; firstPath += BLOCK_PATHS) {
      const block = new Block({
        seed,
        firstPath,
        paths: Math.min(BLOCK_PATHS, paths - firstPath),
        years: policyYears.length,
      });
      const shocks = block.normals(year, 0, block.column());
      for (let lane = 0; lane < block.paths; lane++) {
        const path = firstPath + lane;
        const invested = investedAt(problem, levels[path]);
        const risky = riskyAmount(problem, policyYear, invested);
        if (series === 'funding_level') observed[path] = levels[path];
        else if (series === 'risky_share') observed[path] = risky / invested;
        else observed[path] = contributionAt(problem, levels[path]) / normalCost;
        levels[path] = invested * (1 + riskFreeRate) + risky * (riskyReturn - riskFreeRate + riskySd * shocks[lane]);
      }
    }
    return summarise(observed);
  });
  return series === 'funding_level' ? [...rows, summarise(levels)] : rows;
}

/** Sorts `values`. Percentiles interpolate as a spreadsheet's do. */
function summarise(values: Float64Array): number[] {
  values.sort();
  const percentile = (percent: number): number => {
    const rank = (percent / 100) * (values.length - 1);
    const below = values[Math.floor(rank)];
    return below + (rank % 1) * (values[Math.ceil(rank)] - below);
  };
  const median = percentile(50);
  let excess = 0;
  for (const value of values) excess += value - median;
  return [median + excess / values.length, ...CONTROL_PERCENTILES.map(percentile)];
}
