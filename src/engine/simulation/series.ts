import { rateSeries } from '../../../dsl/settings';
import type { Column } from '../../numerics/kernels/block';
import { combine, linear } from '../../numerics/kernels/columns';
import { lifestyleShare } from '../../models/investment/investment';
import type { ProjectionContext } from './context';
import type { Strategy } from './study';
import { YearlyProjection } from './yearly';

/** The scheme's own series, as users name them. The economy adds its rates and its assets' returns. */
export const accountSeries = [
  'funding_level',
  'contribution_rate',
  'fund',
  'liability',
  'allocation',
  'payroll',
  'outgo',
  'contribution',
  'release',
  'fund_return',
] as const;

const decisions = ['contribution_rate', 'contribution', 'allocation', 'release'];

/** These need a target basis. The dot keeps them apart from any asset's name. */
export const targetSeries = {
  level: 'target.level',
  liability: 'target.liability',
  duration: 'target.duration',
} as const;

/** Runs a strategy and hands `record` each series in each year. A return is that of the year just ended. */
export function projectSeries(
  stage: ProjectionContext,
  strategy: Strategy,
  names: readonly string[],
  record: (series: number, year: number, values: Column) => void,
): void {
  const { block, program, study, matching, premium } = stage;
  const { economy, scheme } = stage.shared;
  const projection = new YearlyProjection(
    stage,
    names.some((name) => decisions.includes(name)),
  );
  const [out, fund, lastReturn] = block.columns(3);

  const read = (name: string, year: number, rate: Column): Column => {
    switch (name) {
      case 'fund':
        return fund;
      case 'liability':
      case 'payroll':
      case 'outgo':
        return scheme[name][year];
      case 'funding_level':
        return combine(out, fund, 'divide', scheme.liability[year]);
      case 'contribution_rate':
        return rate;
      case 'contribution':
        return combine(out, rate, 'multiply', scheme.payroll[year]);
      case 'allocation':
        return linear(out, lifestyleShare(study.investment, year), projection.allocation);
      case 'release':
        return projection.release;
      case 'fund_return':
        return lastReturn;
      case targetSeries.level:
        return combine(out, fund, 'divide', scheme.valuations[0].liability[year]);
      case targetSeries.liability:
        return scheme.valuations[0].liability[year];
      case targetSeries.duration:
        return scheme.valuations[0].duration[year];
    }
    if ((rateSeries as readonly string[]).includes(name)) return economy[name][year];
    return year === 0 ? out.fill(0) : linear(out, 1, economy[name][year], -1);
  };

  projection.observers.push((year, rate) => {
    program.flush();
    combine(fund, projection.fund, 'add', projection.release);
    names.forEach((name, series) => record(series, year, read(name, year, rate)));
    if (year === block.years) return;
    combine(lastReturn, combine(lastReturn, projection.allocation, 'multiply', premium[year]), 'add', matching[year]);
    linear(lastReturn, 1, lastReturn, -1);
  });
  projection.choose(strategy);
  projection.write();
}
