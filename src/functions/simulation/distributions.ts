import { Moments } from '../../numerics/moments';
import { Quantiles } from '../../numerics/quantiles';
import type { Chunk } from '../../engine/scheduling/chunks';
import { overflow } from '../../engine/simulation/limits';
import type { Series } from '../../engine/simulation/series';
import type { Strategy } from '../../engine/simulation/strategy';
import type { Study } from '../../engine/simulation/study';
import type { CallContext } from '../context';

export const usualPercentiles = [0.05, 0.25, 0.5, 0.75, 0.95];

export const percentileName = (share: number): string => `p${Number((100 * share).toPrecision(10))}`;

/** One series in one year, over all paths. */
export class Distribution {
  readonly moments = new Moments();
  readonly quantiles = new Quantiles();

  add(values: Float64Array): void {
    if (!Number.isFinite(this.moments.add(values).squares)) throw overflow();
    this.quantiles.add(values);
  }
}

/** Hands `take` each chunk of paths, as a way to read a series, by its place in `series`, in a year. */
export async function eachChunk(
  study: Study,
  strategy: Strategy,
  series: readonly Series[],
  context: CallContext,
  take: (read: (series: number, year: number) => Float64Array, chunk: Chunk) => void,
): Promise<void> {
  for await (const chunk of context.simulator.stream(study, { want: 'series', strategy, series }, context)) {
    take((index, year) => chunk.row(index * (study.spec.years + 1) + year), chunk);
  }
}
