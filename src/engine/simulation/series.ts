import type { Reading } from '../../../dsl';
import type { Column } from '../../numerics/kernels/block';
import { linear } from '../../numerics/kernels/columns';
import type { ProjectionContext } from './context';
import { lookUp } from './quantities/tracker';
import type { Strategy } from './strategy';
import { YearlyProjection } from './yearly';

/** A quantity, or an asset's return over the year just ended. */
export type Series = Reading | { asset: string };

export const readingsAmong = (series: readonly Series[]): Reading[] => series.filter((each) => 'name' in each);

/** Runs a strategy and hands `record` each series, by its place in the list, in each year. */
export function projectSeries(
  context: ProjectionContext,
  strategy: Strategy,
  series: readonly Series[],
  record: (series: number, year: number, values: Column) => void,
): void {
  const { block, program, study, shared } = context;
  const projection = new YearlyProjection(context);
  const out = block.column();
  const readers = series.map((each): ((year: number) => Column) => {
    if ('asset' in each)
      return (year) => (year === 0 ? out.fill(0) : linear(out, 1, shared.economy[each.asset][year], -1));
    const column = projection.quantities.column(each);
    return () => column;
  });
  // The outgo depends on a decision only where the fund can run out.
  const isDecision = (reading: Reading): boolean =>
    lookUp(study, reading).quantity.timing === 'decided' && (reading.name !== 'outgo' || study.events.stopsAtZero);

  projection.choose(strategy, 0);
  projection.write({
    decidesAtHorizon: readingsAmong(series).some(isDecision),
    afterYear(year) {
      program.flush();
      readers.forEach((read, index) => record(index, year, read(year)));
    },
  });
}
