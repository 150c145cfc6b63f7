import type { Block, Column } from '../../kernels/block';
import type { RiskSource } from './economy';

/**
 * One source of standard normal shocks. Its column is reused from year to year. It is 0, and nothing is drawn, if the
 * source is off or the `sd` that will multiply it is 0.
 */
export function shocks(
  block: Block,
  risks: readonly RiskSource[],
  source: RiskSource,
  factor: number,
  sd = 1,
): (year: number) => Column {
  const draws = block.column();
  return risks.includes(source) && sd !== 0 ? (year) => block.normals(year, factor, draws) : () => draws;
}
