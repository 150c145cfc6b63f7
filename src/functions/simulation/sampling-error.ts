import type { Measure } from '../../../dsl/settings';
import { Batches, errorOfMean } from '../../numerics/batches';
import { definitions, divisor, valueOnPath } from '../../engine/simulation/measures';
import { packStrategies, type Strategy } from '../../engine/simulation/strategy';
import { scramblesOf, type Study } from '../../engine/simulation/study';
import type { CallContext } from '../context';

/** Takes each side's outcomes on the same paths. */
interface Spread {
  add(outcomes: Float64Array[]): void;
  standardError(): number;
}

/** A strategy, and its weight in a sum of measures. By default the first is added and any other is taken off. */
interface WeightedStrategy {
  study: Study;
  strategy: Strategy;
  weight?: number;
}

const weightedSum = <T extends number[] | Float64Array>(sides: WeightedStrategy[], values: T[]): T =>
  values[0].map((_, index) =>
    sides.reduce((sum, { weight }, side) => sum + (weight ?? (side === 0 ? 1 : -1)) * values[side][index], 0),
  ) as T;

const scramblesAmong = (studies: Study[]): number | undefined => studies.map(scramblesOf).find(Boolean);

function pathByPath(measure: Measure, sides: WeightedStrategy[]): Spread {
  const studies = sides.map(({ study }) => study);
  const valueOf = studies.map((study) => valueOnPath(measure, study));
  const spread = errorOfMean(studies[0].paths, scramblesAmong(studies));
  return {
    add: (outcomes) =>
      spread.add(
        weightedSum(
          sides,
          outcomes.map((values, side) => values.map(valueOf[side])),
        ),
      ),
    standardError: () => spread.standardError(),
  };
}

function batchByBatch(measure: Measure, sides: WeightedStrategy[]): Spread {
  const studies = sides.map(({ study }) => study);
  const batches = studies.map(
    (study) => new Batches(() => definitions[measure].statistic!(study), study.paths, scramblesAmong(studies)),
  );
  const scaled = (): number[][] =>
    batches.map(({ values }, side) => values.map((value) => value / divisor(measure, studies[side])));
  return {
    add: (outcomes) => batches.forEach((each, side) => each.add(outcomes[side])),
    standardError: () => batches[0].standardError(weightedSum(sides, scaled())),
  };
}

/** The standard error of each measure's weighted sum over sides that have as many paths. */
export async function standardErrors(
  sides: WeightedStrategy[],
  measures: Measure[],
  context: CallContext,
): Promise<Map<Measure, number>> {
  const outcomes = [...new Set(measures.map((measure) => definitions[measure].outcome))];
  const spreads = measures.map((measure) => (definitions[measure].view ? pathByPath : batchByBatch)(measure, sides));
  const [first, ...others] = sides.map(({ study, strategy }) =>
    context.simulator.stream(study, { want: 'outcomes', strategies: packStrategies([strategy]), outcomes }, context),
  );
  for await (const chunk of first) {
    const chunks = [chunk];
    for (const other of others) chunks.push((await other.next()).value!);
    spreads.forEach((spread, index) =>
      spread.add(chunks.map(({ row }) => row(outcomes.indexOf(definitions[measures[index]].outcome)))),
    );
  }
  return new Map(measures.map((measure, index) => [measure, spreads[index].standardError()]));
}
