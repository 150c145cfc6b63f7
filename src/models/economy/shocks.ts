import type { Block, Column } from '../../numerics/kernels/block';
import { addScaled, fill } from '../../numerics/kernels/columns';
import type { AnyRisk } from './economy';

/**
 * One source of standard normal shocks. Its column is reused from year to year. It is 0, and nothing is drawn, if the
 * source is off or the `sd` that will multiply it is 0.
 */
export function shocks(
  block: Block,
  risks: readonly AnyRisk[],
  source: AnyRisk,
  factor: number,
  sd = 1,
): (year: number) => Column {
  const draws = block.column();
  return risks.includes(source) && sd !== 0 ? (year) => block.normals(year, factor, draws) : () => draws;
}

/**
 * Standard normal shocks, one for each row of the Cholesky `factor` of their correlations. Those that are not `live`
 * stay 0, and the rest are the same whichever those are. The columns are reused from year to year.
 */
export function correlatedShocks(
  block: Block,
  factor: readonly (readonly number[])[],
  live: readonly boolean[],
  firstFactor: number,
): (year: number) => Column[] {
  const draws = block.column();
  const results = block.columns(factor.length);
  const rows = [...factor.keys()].filter((row) => live[row]);
  const users = factor.map((_, column) => rows.filter((row) => factor[row][column] !== 0));
  return (year) => {
    for (const row of rows) fill(results[row], 0);
    users.forEach((using, column) => {
      if (using.length > 0) block.normals(year, firstFactor + column, draws);
      for (const row of using) addScaled(results[row], factor[row][column], draws);
    });
    return results;
  };
}
