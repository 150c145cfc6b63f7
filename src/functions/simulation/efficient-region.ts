import { asLoss, type Measure, showNumber } from '../../../dsl/settings';
import { type Best, bestAllocations, efficientRange, finerAround } from '../../engine/decisions/efficient-region';
import type { LoadedScenario } from '../../engine/loading/loader';
import { step, withoutProgress } from '../../engine/scheduling/progress';
import type { CallContext } from '../context';
import { notAvailable, type ResultCell } from '../declare';
import { family, headlineMeasures, needsTwo, runGrid, surface } from './grid';
import { errorCell, measured } from './measure-values';
import { standardErrors } from './sampling-error';
import { horizon, studyFunction, studySettings } from './study-function';

const columns = ['normal_rate', 'low', 'high', 'least_shortfall', 'least_excess', 'least_cost'];
const errorColumns = ['low_standard_error', 'high_standard_error'];

/** One measure's loss at one normal rate, over rising allocations. */
interface Profile {
  measure: Measure;
  rate: number;
  allocations: readonly number[];
  losses: number[];
}

const bestOf = ({ allocations, losses }: Profile): Best => bestAllocations(allocations, losses);

function bestCell(name: Measure, { from, to }: Best, whole: boolean): ResultCell {
  if (from === to) return from;
  const [low, high] = [from, to].map((share) => showNumber(share, 'rate'));
  return notAvailable(
    whole
      ? `${name} does not depend on the allocation at this normal rate and horizon, so no allocation is best.`
      : `${name} is equally low at allocations of ${low} and ${high}, so no one allocation is best.`,
  );
}

/** One measure's profiles, with more allocations about the best of each. */
async function refine(loaded: LoadedScenario, profiles: Profile[], context: CallContext): Promise<Profile[]> {
  const [{ measure }] = profiles;
  const added = profiles.map(({ allocations, losses }) => finerAround(allocations, losses));
  const strategies = added.flatMap((allocations, index) =>
    allocations.map((allocation) => [allocation, profiles[index].rate]),
  );
  const values = await measured(loaded.study, strategies, [measure], context);
  return profiles.map((profile, index) => {
    const points = [
      ...profile.allocations.map((allocation, place) => [allocation, profile.losses[place]]),
      ...added[index].map((allocation) => [allocation, asLoss(measure, values.shift()![0] || 0)]),
    ].sort((a, b) => a[0] - b[0]);
    return { ...profile, allocations: points.map((point) => point[0]), losses: points.map((point) => point[1]) };
  });
}

/**
 * The standard error of a best allocation, by the delta method: that of the measure's slope there, over its curvature.
 * `spacing` is the grid's, which is wide enough to span the steps of a rough measure.
 */
async function edgeError(
  { study }: LoadedScenario,
  profile: Profile,
  spacing: number,
  context: CallContext,
): Promise<ResultCell> {
  const { measure, rate, allocations } = profile;
  const { from: best, to } = bestOf(profile);
  if (best !== to)
    return notAvailable(
      `${measure} is equally good over a stretch of allocations, so this edge has no standard error.`,
    );
  // At an end of the grid the edge does not move with the paths.
  if (best === allocations[0] || best === allocations.at(-1)) return 0;
  const h = Math.min(spacing, best, 1 - best);
  const strategies = [best - h, best, best + h].map((allocation) => [allocation, rate]);
  const [below, at, above] = (await measured(study, strategies, [measure], context)).map(([value]) =>
    asLoss(measure, value || 0),
  );
  const curvature = (above - 2 * at + below) / (h * h);
  if (!(curvature > 0))
    return notAvailable(`${measure} is too flat or rough here to place this edge. Raise study.paths.`);
  const shift = -(above - below) / (2 * h) / curvature;
  const weights = [shift / (h * h) - 1 / (2 * h), (-2 * shift) / (h * h), shift / (h * h) + 1 / (2 * h)];
  const sides = strategies.map((strategy, index) => ({ study, strategy, weight: weights[index] }));
  return errorCell((await standardErrors(sides, [measure], context)).get(measure)! / curvature);
}

export const efficientRegion = studyFunction({
  name: 'EFFICIENTREGION',
  family,
  help: 'For each normal rate, the range of allocations that cannot be improved on, and the best for each measure.',
  parameters: [horizon],
  columns: [...columns, ...errorColumns],
  example: 'EFFICIENTREGION(A1:A40, 15)',
  async run(loaded, _args, context) {
    const { region_measures, region_edges, allocations } = studySettings(loaded);
    needsTwo(allocations, 'study.allocations');
    const isRefined = region_edges === 'refined';
    const names = [...new Set([...headlineMeasures, ...region_measures])];
    const quiet = withoutProgress(context);
    const grid = await runGrid(loaded, names, isRefined ? { ...context, ...step(context, 0, 2) } : context);
    const byMeasure = await Promise.all(
      names.map(async (measure, index) => {
        const profiles = surface(grid, index).values.map((values, row) => ({
          measure,
          rate: grid.normalRates[row],
          allocations,
          losses: values.map((value) => asLoss(measure, value)),
        }));
        return isRefined ? refine(loaded, profiles, quiet) : profiles;
      }),
    );
    const spansGrid = ({ from, to }: Best): boolean => from === allocations[0] && to === allocations.at(-1);
    const spacing = (allocations.at(-1)! - allocations[0]) / (allocations.length - 1);
    const none = notAvailable(
      'None of study.region_measures depends on the allocation at this normal rate and horizon.',
    );

    const rows: ResultCell[][] = [];
    for (const [row, rate] of grid.normalRates.entries()) {
      const bounding = region_measures.map((name) => byMeasure[names.indexOf(name)][row]);
      const { low, high } = efficientRange(bounding.map(bestOf));
      const hasRange = !bounding.map(bestOf).every(spansGrid);
      const bests = headlineMeasures.map((name, index) => {
        const best = bestOf(byMeasure[index][row]);
        return bestCell(name, best, spansGrid(best));
      });
      const errors = (isRefined ? [low, high] : []).map(async (edge) => {
        const own = bounding.filter((profile) => Object.values(bestOf(profile)).includes(edge));
        const sharpest = own.find((profile) => bestOf(profile).from === bestOf(profile).to) ?? own[0];
        return hasRange ? edgeError(loaded, sharpest, spacing, quiet) : none;
      });
      rows.push([rate, ...(hasRange ? [low, high] : [none, none]), ...bests, ...(await Promise.all(errors))]);
      if (isRefined) context.onProgress((1 + (row + 1) / grid.normalRates.length) / 2);
    }
    return [isRefined ? [...columns, ...errorColumns] : columns, ...rows];
  },
});
