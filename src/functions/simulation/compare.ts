import { grouped } from '../../../dsl';
import { type Measure, measuresOfFormat } from '../../../dsl/settings';
import { InputError } from '../../errors';
import type { LoadedScenario } from '../../engine/loading/loader';
import { step } from '../../engine/scheduling/progress';
import type { CallContext } from '../context';
import type { Result } from '../declare';
import { family } from './grid';
import { errorCell } from './measure-values';
import { availableMeasures, measureCells } from './measures';
import { standardErrors } from './sampling-error';
import { studyFunction } from './study-function';

/** A measure under two studies, on the same random numbers. */
export interface MeasureChange {
  measure: Measure;
  from: number;
  to: number;
  /** Of the difference. Undefined where there are too few paths to tell. */
  standardError?: number;
}

function requireSamePaths(base: LoadedScenario, other: LoadedScenario, otherName: string): void {
  if (other.study.paths === base.study.paths) return;
  throw new InputError(
    `${otherName} has ${grouped(other.study.paths)} paths and the base has ${grouped(base.study.paths)}, so they cannot be paired. Give both the same study.paths.`,
  );
}

/** A row for each measure: its name and base value, then each variant's value, difference and standard error. */
async function comparisonRows(
  base: LoadedScenario,
  variants: LoadedScenario[],
  context: CallContext,
  measures = measuresOfFormat(base.scenario.format),
): Promise<Result> {
  const share = (index: number): CallContext => ({ ...context, ...step(context, index, 1 + 2 * variants.length) });
  const rows = (await measureCells(base, measures, share(0))).map((cell, row) => [measures[row], cell]);
  for (const [index, variant] of variants.entries()) {
    const cells = await measureCells(variant, measures, share(1 + 2 * index));
    const errors = await standardErrors(
      [variant, base],
      availableMeasures(measures, base.study, variant.study),
      share(2 + 2 * index),
    );
    rows.forEach((row, position) => {
      const measure = measures[position];
      const [before, after] = [row[1], cells[position]];
      const lacking = typeof before === 'number' ? after : before;
      if (typeof before !== 'number' || typeof after !== 'number') row.push(after, lacking, lacking);
      else row.push(after, after - before, errorCell(errors.get(measure)!));
    });
  }
  return rows;
}

/** The measures that both studies have. */
export async function compareStudies(
  base: LoadedScenario,
  other: LoadedScenario,
  context: CallContext,
): Promise<MeasureChange[]> {
  requireSamePaths(base, other, 'It');
  // No change to a closed scheme can be judged without its effect on the journey, in any format.
  const journey: Measure[] = base.scheme.runOff ? ['probability_reached', 'years_to_target'] : [];
  const { objective = [], limits = [] } = base.scenario.search?.goal ?? {};
  const inGoal = [...objective, ...limits].map(({ measure }) => measure as Measure);
  const measures = [...new Set([...measuresOfFormat(base.scenario.format), ...journey, ...inGoal])];
  const rows = await comparisonRows(base, [other], context, measures);
  return rows.flatMap(([measure, from, to, , error]) =>
    typeof from === 'number' && typeof to === 'number'
      ? [{ measure: measure as Measure, from, to, standardError: typeof error === 'number' ? error : undefined }]
      : [],
  );
}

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
    const variants: LoadedScenario[] = [];
    for (const name of names) {
      const variant = await context.load(scenario, [['variant', [[name]]], ...pairs]);
      requireSamePaths(base, variant, `Variant ${name}`);
      variants.push(variant);
    }

    return [
      ['measure', 'base', ...names.flatMap((name) => [name, `${name}_difference`, `${name}_standard_error`])],
      ...(await comparisonRows(base, variants, context)),
    ];
  },
});
