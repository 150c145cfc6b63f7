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

/** The first side's values, less the second's if there is one. */
const difference = <T extends number[] | Float64Array>([first, second]: T[]): T =>
  second ? (first.map((value, index) => value - second[index]) as T) : first;

const scramblesAmong = (studies: Study[]): number | undefined => studies.map(scramblesOf).find(Boolean);

function pathByPath(measure: Measure, studies: Study[]): Spread {
  const valueOf = studies.map((study) => valueOnPath(measure, study));
  const spread = errorOfMean(studies[0].paths, scramblesAmong(studies));
  return {
    add: (outcomes) => spread.add(difference(outcomes.map((values, side) => values.map(valueOf[side])))),
    standardError: () => spread.standardError(),
  };
}

function batchByBatch(measure: Measure, studies: Study[]): Spread {
  const batches = studies.map(
    (study) => new Batches(() => definitions[measure].statistic!(study), study.paths, scramblesAmong(studies)),
  );
  const scaled = (): number[][] =>
    batches.map(({ values }, side) => values.map((value) => value / divisor(measure, studies[side])));
  return {
    add: (outcomes) => batches.forEach((each, side) => each.add(outcomes[side])),
    standardError: () => batches[0].standardError(difference(scaled())),
  };
}

/** The standard error of each measure of one side, or of its difference between two that have as many paths. */
export async function standardErrors(
  sides: { study: Study; strategy: Strategy }[],
  measures: Measure[],
  context: CallContext,
): Promise<Map<Measure, number>> {
  const studies = sides.map(({ study }) => study);
  const outcomes = [...new Set(measures.map((measure) => definitions[measure].outcome))];
  const spreads = measures.map((measure) => (definitions[measure].view ? pathByPath : batchByBatch)(measure, studies));
  const [first, second] = sides.map(({ study, strategy }) =>
    context.simulator.stream(study, { want: 'outcomes', strategies: packStrategies([strategy]), outcomes }, context),
  );
  for await (const chunk of first) {
    const chunks = second ? [chunk, (await second.next()).value!] : [chunk];
    spreads.forEach((spread, index) =>
      spread.add(chunks.map(({ row }) => row(outcomes.indexOf(definitions[measures[index]].outcome)))),
    );
  }
  return new Map(measures.map((measure, index) => [measure, spreads[index].standardError()]));
}
