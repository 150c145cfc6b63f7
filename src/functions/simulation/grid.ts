import { asLoss, type Measure } from '../../../dsl/settings';
import { indifferenceCurve, spreadLevels, type Surface } from '../../engine/decisions/indifference';
import { efficient } from '../../engine/decisions/pareto';
import { InputError } from '../../errors';
import type { LoadedScenario } from '../../engine/loading/loader';
import { checkGridSize } from '../../engine/simulation/limits';
import { ALLOCATION, axisName, gridAxes, NORMAL_RATE, type Strategy } from '../../engine/simulation/strategy';
import type { CallContext } from '../context';
import { notAvailable, type Parameter, type ResultCell } from '../declare';
import { checkResultSize } from '../result';
import { measured } from './measure-values';
import {
  chosenStrategy,
  horizon,
  measure,
  measureList,
  normalRate,
  studyFunction,
  studySettings,
} from './study-function';

export const family = 'Decisions';
export const headlineMeasures: readonly Measure[] = ['mean_shortfall', 'excess_contribution', 'average_contribution'];
export const strategyColumns = gridAxes.map(axisName);
const MAX_LEVELS = 100;

const measures: Parameter = {
  name: 'measures',
  type: 'table',
  optional: true,
  help: 'Names of measures, in a range or separated by commas.',
};

export interface StrategyGrid {
  allocations: readonly number[];
  normalRates: readonly number[];
  /** The normal rate varies slowest. */
  points: { strategy: Strategy; values: number[] }[];
}

export async function runGrid(
  loaded: LoadedScenario,
  names: readonly Measure[],
  context: CallContext,
  only?: number,
): Promise<StrategyGrid> {
  const { allocations, normal_rates } = studySettings(loaded);
  const normalRates = only === undefined ? normal_rates : [only];
  if (!normalRates) {
    const message =
      'This scheme has no payroll, so it has no grid of contributions. Give one as amounts, such as study.normal_rates: 0 to 20m step 2m.';
    throw new InputError(message, { setting: 'study.normal_rates' });
  }
  checkGridSize(allocations.length * normalRates.length);
  const strategies = normalRates.flatMap((rate) => allocations.map((allocation) => [allocation, rate]));
  const estimates = await measured(loaded.study, strategies, names, context);
  // Where no path has a deficit there is no loss, which is the best that the mean excess loss can be.
  const points = strategies.map((strategy, index) => ({
    strategy,
    values: estimates[index].map((value) => value || 0),
  }));
  return { allocations, normalRates, points };
}

export function surface({ allocations, normalRates, points }: StrategyGrid, measureIndex: number): Surface {
  const values = normalRates.map((_, row) =>
    allocations.map((_, column) => points[row * allocations.length + column].values[measureIndex]),
  );
  return { allocations, normalRates, values };
}

export function needsTwo(axis: readonly number[], setting: string): void {
  if (axis.length < 2)
    throw new InputError(`${setting} has one value, and this needs a choice. Give at least two.`, { setting });
}

const curveColumns = ['level', 'allocation', 'normal_rate'];

const indifferenceCurves = studyFunction({
  name: 'INDIFFERENCECURVES',
  family,
  help: 'Points along the curves on which a measure has the same value.',
  parameters: [
    measure,
    {
      name: 'levels',
      type: 'numbers',
      optional: true,
      unit: 'number',
      help: 'The values to trace; by default up to eight round ones.',
    },
    horizon,
  ],
  columns: curveColumns,
  example: 'INDIFFERENCECURVES(A1:A40, "mean_shortfall", {0.04,0.06})',
  async run(loaded, args, context) {
    const name = args.choice<Measure>('measure');
    const given = args.has('levels') ? [...new Set(args.matrix('levels').flat())] : undefined;
    if (given && given.length > MAX_LEVELS)
      throw new InputError(`levels has ${given.length} values, and the limit is ${MAX_LEVELS}. Give fewer.`);
    const values = surface(await runGrid(loaded, [name], context), 0);
    needsTwo(values.allocations, 'study.allocations');
    needsTwo(values.normalRates, 'study.normal_rates');

    const sorted = values.values.flat().sort((a, b) => a - b);
    const [least, most] = [sorted[0], sorted.at(-1)!].map((value) => Number(value.toPrecision(4)));
    const unreached = notAvailable(
      `On this grid ${name} runs from ${least} to ${most}, so it has no curve at this level.`,
    );
    const rows = (given ?? spreadLevels(values)).flatMap((level): ResultCell[][] => {
      const points = indifferenceCurve(values, level).flat();
      return points.length > 0 ? points.map((point) => [level, ...point]) : [[level, unreached, unreached]];
    });
    return [curveColumns, ...(rows.length > 0 ? rows : [[unreached, unreached, unreached]])];
  },
});

const paretoFrontier = studyFunction({
  name: 'PARETOFRONTIER',
  family,
  help: 'Each allocation at one normal rate, its measures, and whether no other is better on all of them.',
  parameters: [normalRate, { ...measures, help: `${measures.help} By default study.region_measures.` }, horizon],
  columns: ['allocation', 'mean_shortfall', 'excess_contribution', 'efficient'],
  example: 'PARETOFRONTIER(A1:A40, 15%)',
  async run(loaded, args, context) {
    const names = measureList(args, studySettings(loaded).region_measures);
    const { points } = await runGrid(loaded, names, context, chosenStrategy(loaded, args)[NORMAL_RATE]);
    const verdicts = efficient(points.map(({ values }) => values.map((value, index) => asLoss(names[index], value))));
    return [
      ['allocation', ...names, 'efficient'],
      ...points.map(({ strategy, values }, index) => [strategy[ALLOCATION], ...values, verdicts[index]]),
    ];
  },
});

const strategyGrid = studyFunction({
  name: 'STRATEGYGRID',
  family,
  help: "A row for each strategy of the study's grid, with its measures.",
  parameters: [measures, horizon],
  columns: [...strategyColumns, ...headlineMeasures],
  example: 'STRATEGYGRID(A1:A40)',
  async run(loaded, args, context) {
    const names = measureList(args, headlineMeasures);
    const { allocations, normal_rates = [] } = studySettings(loaded);
    checkResultSize((allocations.length * normal_rates.length + 1) * (names.length + gridAxes.length));
    const { points } = await runGrid(loaded, names, context);
    return [[...strategyColumns, ...names], ...points.map((point) => [...point.strategy, ...point.values])];
  },
});

export const gridFunctions = [indifferenceCurves, paretoFrontier, strategyGrid];
