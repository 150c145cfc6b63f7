import { type Measure, measures as meanings, measuresOfFormat } from '../../../dsl/settings';
import type { LoadedScenario } from '../../engine/loading/loader';
import { step } from '../../engine/scheduling/progress';
import { whyUnavailable } from '../../engine/simulation/requirements';
import { checkGridSize } from '../../engine/simulation/limits';
import { ALLOCATION, gridAxes, type Strategy } from '../../engine/simulation/strategy';
import type { Study } from '../../engine/simulation/study';
import type { Arguments } from '../arguments';
import { broadcast } from '../broadcast';
import type { CallContext } from '../context';
import { notAvailable, type Parameter, type Result, type ResultCell, type WorksheetFunction } from '../declare';
import { errorCell, measured, valueCell } from './measure-values';
import { standardErrors } from './sampling-error';
import { measureStrategies } from './strategies';
import {
  allocation,
  chosenStrategy,
  horizon,
  measure as measureParameter,
  normalRate,
  normalRates,
  studyFunction,
} from './study-function';

const family = 'Risk measures';

const broadcastParameters: Parameter[] = [
  { ...allocation, type: 'numbers' },
  normalRate,
  { ...horizon, type: 'numbers' },
];

async function broadcastMeasure(
  loaded: LoadedScenario,
  measure: Measure,
  args: Arguments,
  context: CallContext,
): Promise<Result> {
  const horizons = args.has('horizon') ? args.matrix('horizon') : [[loaded.study.spec.years]];
  const { result, places } = broadcast(
    {
      allocation: args.has('allocation') ? args.matrix('allocation') : [[loaded.strategy[ALLOCATION]]],
      normal_rate: normalRates(loaded, args),
      horizon: horizons,
    },
    checkGridSize,
  );
  const axes = horizons.flat().length > 1 ? [...gridAxes, 'study.horizon'] : gridAxes;
  const estimates = await measureStrategies(
    loaded,
    axes,
    places.map(({ values }) => values),
    [measure],
    context,
  );
  places.forEach(({ row, column }, index) => (result[row][column] = valueCell(estimates[index][0])));
  return result;
}

function measureFunction(measure: Measure): WorksheetFunction {
  const name = measure.replaceAll('_', '').toUpperCase();
  return studyFunction({
    name,
    family,
    help: meanings[measure].help,
    parameters: broadcastParameters,
    example: `${name}(A1:A40, 60%, 15%, 15)`,
    cachedByStrategy: true,
    run: (loaded, args, context) => broadcastMeasure(loaded, measure, args, context),
  });
}

const strategyMeasure = studyFunction({
  name: 'STRATEGYMEASURE',
  family,
  help: 'Any one measure of a strategy, or of a range of them.',
  parameters: [measureParameter, ...broadcastParameters],
  example: 'STRATEGYMEASURE(A1:A40, "tail_expectation", 60%, 15%)',
  cachedByStrategy: true,
  run: (loaded, args, context) => broadcastMeasure(loaded, args.choice<Measure>('measure'), args, context),
});

export const availableMeasures = (measures: readonly Measure[], ...studies: Study[]): Measure[] =>
  measures.filter((measure) => studies.every((study) => !whyUnavailable(study, measure)));

/** A cell for each measure. */
export async function measureCells(
  { study, strategy }: { study: Study; strategy: Strategy },
  measures: readonly Measure[],
  context: CallContext,
): Promise<ResultCell[]> {
  const available = availableMeasures(measures, study);
  const [values] = await measured(study, [strategy], available, context);
  return measures.map((measure) => {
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
    const chosen = { study: loaded.study, strategy: chosenStrategy(loaded, args) };
    const measures = measuresOfFormat(loaded.scenario.format);
    const cells = await measureCells(chosen, measures, { ...context, ...step(context, 0, 2) });
    const errors = await standardErrors([chosen], availableMeasures(measures, loaded.study), {
      ...context,
      ...step(context, 1, 2),
    });
    const rows = cells.map((cell, index) => {
      const measure = measures[index];
      return [measure, cell, typeof cell === 'number' ? errorCell(errors.get(measure)!) : cell];
    });
    return [summaryColumns, ...rows];
  },
});

export const measureFunctions = [
  ...(
    ['mean_shortfall', 'excess_contribution', 'average_contribution', 'shortfall_probability', 'default_risk'] as const
  ).map(measureFunction),
  strategyMeasure,
  strategySummary,
];
