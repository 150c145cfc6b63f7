import type { Block, Column } from '../../kernels/block';
import type { RiskSource } from './economy';

/** One source of standard normal shocks. Its column is reused from year to year, and is 0 if the source is off. */
export function shocks(
  block: Block,
  risks: readonly RiskSource[],
  source: RiskSource,
  factor: number,
): (year: number) => Column {
  const draws = block.column();
  return risks.includes(source) ? (year) => block.normals(year, factor, draws) : () => draws;
}
