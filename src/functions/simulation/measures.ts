import { type Measure, measureNames, measures as meanings } from '../../../dsl/settings';
import { step } from '../../engine/scheduling/progress';
import { whyUnavailable } from '../../engine/simulation/requirements';
import { checkGridSize, checkSize } from '../../engine/simulation/limits';
import type { Strategy, Study } from '../../engine/simulation/study';
import { broadcast } from '../broadcast';
import type { CallContext } from '../context';
import { notAvailable, type ResultCell, type WorksheetFunction } from '../declare';
import { standardErrors } from './sampling-error';
import {
  allocation,
  chosen,
  errorCell,
  horizon,
  measured,
  normalRate,
  normalRates,
  overYears,
  studyFunction,
  valueCell,
} from './study-function';

const family = 'Risk measures';

function measureFunction(measure: Measure): WorksheetFunction {
  const name = measure.replaceAll('_', '').toUpperCase();
  return studyFunction({
    name,
    family,
    help: meanings[measure],
    parameters: [{ ...allocation, type: 'numbers' }, normalRate, { ...horizon, type: 'numbers' }],
    example: `${name}(A1:A40, 60%, 15%, 15)`,
    cachedByStrategy: true,
    async run(loaded, args, context) {
      const { result, places } = broadcast(
        {
          allocation: args.has('allocation') ? args.matrix('allocation') : [[loaded.strategy.allocation]],
          normal_rate: normalRates(loaded, args),
          horizon: args.has('horizon') ? args.matrix('horizon') : [[loaded.study.spec.years]],
        },
        checkGridSize,
      );
      const byHorizon = new Map<number, (Strategy & { row: number; column: number })[]>();
      for (const { row, column, values } of places) {
        const [share, rate, years] = values;
        if (!byHorizon.has(years)) byHorizon.set(years, []);
        byHorizon.get(years)!.push({ allocation: share, normalRate: rate, row, column });
      }
      checkSize(overYears(loaded.study, Math.max(...byHorizon.keys())), places.length);
      for (const [index, [years, cells]] of [...byHorizon].entries()) {
        const share = { ...context, ...step(context, index, byHorizon.size) };
        const estimates = await measured(overYears(loaded.study, years), cells, [measure], share);
        cells.forEach(({ row, column }, cell) => (result[row][column] = estimates[cell][0]));
      }
      return result;
    },
  });
}

export const availableMeasures = (...studies: Study[]): Measure[] =>
  measureNames.filter((measure) => studies.every((study) => !whyUnavailable(study, measure)));

/** A cell for each of `measureNames`. */
export async function measureCells(study: Study, strategy: Strategy, context: CallContext): Promise<ResultCell[]> {
  const available = availableMeasures(study);
  const [values] = await measured(study, [strategy], available, context);
  return measureNames.map((measure) => {
    const reason = whyUnavailable(study, measure);
    return reason ? notAvailable(reason) : valueCell(values[available.indexOf(measure)]);
  });
}

const summaryColumns = ['measure', 'value', 'standard_error'];

const strategySummary = studyFunction({
  name: 'STRATEGYSUMMARY',
  family,
  help: 'Every measure of one strategy, with its standard error.',
  parameters: [allocation, normalRate, horizon],
  columns: summaryColumns,
  example: 'STRATEGYSUMMARY(A1:A40, 60%, 15%)',
  async run(loaded, args, context) {
    const { study, strategy } = chosen(loaded, args);
    const cells = await measureCells(study, strategy, { ...context, ...step(context, 0, 2) });
    const errors = await standardErrors([{ study, strategy }], availableMeasures(study), {
      ...context,
      ...step(context, 1, 2),
    });
    const rows = cells.map((cell, index) => {
      const measure = measureNames[index];
      return [measure, cell, typeof cell === 'number' ? errorCell(errors.get(measure)!) : cell];
    });
    return [summaryColumns, ...rows];
  },
});

export const measureFunctions = [
  ...(
    ['mean_shortfall', 'excess_contribution', 'average_contribution', 'shortfall_probability', 'default_risk'] as const
  ).map(measureFunction),
  strategySummary,
];
