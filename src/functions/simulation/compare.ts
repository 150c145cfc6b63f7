import { type Measure, measureNames } from '../../../dsl/settings/measures';
import { InputError } from '../../errors';
import { Batches } from '../../maths/batches';
import { type Estimate, Moments } from '../../maths/moments';
import type { Loaded } from '../../runtime/loader';
import { step } from '../../runtime/progress';
import { grouped } from '../../simulation/limits';
import { definitions, divisor, pathValue } from '../../simulation/measures';
import { packStrategies, type Study } from '../../simulation/study';
import type { CallContext } from '../context';
import { notAvailable, type ResultCell } from '../declare';
import { family } from './grid';
import { summarise } from './measures';
import { errorCell, studyFunction, valueCell } from './study-function';

/** Takes the two studies' outcomes on the same paths, and gives the standard error of the difference in a measure. */
interface Pairing {
  add(base: Float64Array, variant: Float64Array): void;
  standardError(): number;
}

function pathByPath(measure: Measure, studies: Study[]): Pairing {
  const [ofBase, ofVariant] = studies.map((study) => pathValue(measure, study));
  const differences = new Moments();
  return {
    add: (base, variant) =>
      void differences.add(variant.map((outcome, path) => ofVariant(outcome) - ofBase(base[path]))),
    standardError: () => differences.standardError,
  };
}

function batchByBatch(measure: Measure, studies: Study[]): Pairing {
  const batches = studies.map((study) => new Batches(() => definitions[measure].statistic!(study), study.paths));
  return {
    add: (...outcomes) => batches.forEach((each, side) => each.add(outcomes[side])),
    standardError() {
      const [base, variant] = batches.map(({ values }, side) =>
        values.map((value) => value / divisor(measure, studies[side])),
      );
      return batches[0].standardError(variant.map((value, batch) => value - base[batch]));
    },
  };
}

async function pairedErrors(sides: Loaded[], measures: Measure[], context: CallContext): Promise<Map<Measure, number>> {
  const studies = sides.map(({ study }) => study);
  const outcomes = [...new Set(measures.map((measure) => definitions[measure].outcome))];
  const pairings = measures.map((measure) => (definitions[measure].view ? pathByPath : batchByBatch)(measure, studies));
  const [base, variant] = sides.map(({ study, strategy }) =>
    context.simulator.stream(study, { want: 'outcomes', strategies: packStrategies([strategy]), outcomes }, context),
  );
  for await (const first of base) {
    const second = (await variant.next()).value!;
    pairings.forEach((pairing, index) => {
      const row = outcomes.indexOf(definitions[measures[index]].outcome);
      pairing.add(first.row(row), second.row(row));
    });
  }
  return new Map(measures.map((measure, index) => [measure, pairings[index].standardError()]));
}

const summaryCell = (estimate: Estimate | string): ResultCell =>
  typeof estimate === 'string' ? notAvailable(estimate) : valueCell(estimate.value);

export const scenarioCompare = studyFunction({
  name: 'SCENARIOCOMPARE',
  family,
  help: "The scenario's strategy under the base and each variant, with the standard error of each paired difference.",
  parameters: [],
  columns: ['measure', 'base'],
  example: 'SCENARIOCOMPARE(A1:A40)',
  async run(loaded, args, context) {
    const isVariant = ([name]: readonly [string, unknown]): boolean => name.toLowerCase() === 'variant';
    const scenario = args.cells('scenario');
    const pairs = args.overrides.filter((pair) => !isVariant(pair));
    const named = String(args.overrides.find(isVariant)?.[1] ?? '')
      .replace(/["\s]/g, '')
      .toLowerCase();
    const names = loaded.scenario.variants.includes(named) ? [named] : loaded.scenario.variants;
    const base = pairs.length < args.overrides.length ? await context.load(scenario, pairs) : loaded;
    const variants: Loaded[] = [];
    for (const name of names) {
      const variant = await context.load(scenario, [['variant', [[name]]], ...pairs]);
      if (variant.study.paths !== base.study.paths) {
        throw new InputError(
          `Variant ${name} has ${grouped(variant.study.paths)} paths and the base has ${grouped(base.study.paths)}, so they cannot be paired. Give both the same study.paths.`,
        );
      }
      variants.push(variant);
    }

    const share = (index: number): CallContext => ({ ...context, ...step(context, index, 1 + 2 * variants.length) });
    const baseSummary = await summarise(base.study, base.strategy, share(0));
    const rows = measureNames.map((measure): ResultCell[] => [measure, summaryCell(baseSummary.get(measure)!)]);
    for (const [index, variant] of variants.entries()) {
      const summary = await summarise(variant.study, variant.strategy, share(1 + 2 * index));
      const shared = measureNames.filter((measure) =>
        [baseSummary, summary].every((each) => typeof each.get(measure) !== 'string'),
      );
      const errors = await pairedErrors([base, variant], shared, share(2 + 2 * index));
      rows.forEach((row, position) => {
        const measure = measureNames[position];
        const [before, after] = [row[1], summaryCell(summary.get(measure)!)];
        const lacking = typeof before === 'number' ? after : before;
        if (typeof before !== 'number' || typeof after !== 'number') row.push(after, lacking, lacking);
        else row.push(after, after - before, errorCell(errors.get(measure)!));
      });
    }
    return [
      ['measure', 'base', ...names.flatMap((name) => [name, `${name}_difference`, `${name}_standard_error`])],
      ...rows,
    ];
  },
});
