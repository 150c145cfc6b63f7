import type { Measure } from '../../../dsl/settings';
import { ROUNDING } from '../../models/fund/fund';
import type { Statistic } from '../../numerics/batches';
import { BLOCK_PATHS } from '../../numerics/kernels/block';
import { TAIL_ROOM } from '../../numerics/tail';
import { definitions, divisor } from '../simulation/measures';
import { packStrategies, type Strategy } from '../simulation/strategy';
import type { Study } from '../simulation/study';
import type { Chunks } from './chunks';
import { type RunControl, step, withoutProgress } from './progress';

/** One strategy's measures. `overflowed` is set where a path left the range of numbers. */
export type Estimates = Partial<Record<Measure, number>> & { overflowed?: true };

/** Strategies of one study, and an empty result for each. */
export interface EstimateRequest {
  study: Study;
  strategies: Strategy[];
  measures: Measure[];
  results: Estimates[];
}

/** Strategies in one pass over the paths: few enough that a task is short, and that all can hold their tails. */
export const STRATEGIES_TOGETHER = 512;
const SAMPLE_BYTES = 96_000_000;

/** The outcomes of one measure that may be on their way from the workers. */
const IN_TRANSIT = 32_768;

/** The part of a pass that each strategy takes up. */
export function shareOfPass(study: Study, measures: readonly Measure[]): number {
  const tail = TAIL_ROOM * (1 - study.confidence) * study.paths;
  const held = measures
    .map((measure) => definitions[measure])
    .reduce(
      (sum, { statistic, isTail }) => sum + (isTail ? Math.max(tail, IN_TRANSIT / 2) : statistic ? IN_TRANSIT : 0),
      0,
    );
  return Math.max(1 / STRATEGIES_TOGETHER, (held * Float64Array.BYTES_PER_ELEMENT) / SAMPLE_BYTES);
}

function inPasses(requests: readonly EstimateRequest[]): EstimateRequest[][] {
  const passes: EstimateRequest[][] = [];
  let room = 0;
  for (const request of requests) {
    const share = shareOfPass(request.study, request.measures);
    for (let first = 0; first < request.strategies.length;) {
      if (room < share) {
        passes.push([]);
        room = 1;
      }
      const end = Math.min(first + Math.max(1, Math.floor(room / share)), request.strategies.length);
      const [strategies, results] = [request.strategies.slice(first, end), request.results.slice(first, end)];
      passes.at(-1)!.push({ ...request, strategies, results });
      room -= share * (end - first);
      first = end;
    }
  }
  return passes;
}

/** One measure of one strategy. */
interface Accumulator {
  study: Study;
  measure: Measure;
  result: Estimates;
  sum: number;
  statistic?: Statistic;
  /** Workers have left out outcomes below this. */
  cutoff: number;
}

/** Reads a task's result. */
function accumulate(all: Accumulator[], sampled: Accumulator[], values: Float64Array, paths: number): void {
  let at = 0;
  for (const each of all) each.sum += values[at++];
  for (let left = paths; left > 0; left -= BLOCK_PATHS) {
    for (const each of sampled) {
      each.cutoff = Math.max(each.cutoff, values[at]);
      const end = at + 2 + values[at + 1];
      each.statistic!.add(values.subarray(at + 2, end), Math.min(left, BLOCK_PATHS));
      at = end;
    }
  }
}

async function simulate(chunks: Chunks, requests: EstimateRequest[], run: RunControl, cutsTails = true): Promise<void> {
  const all = requests.flatMap(({ study, measures, results }) =>
    results.flatMap((result) =>
      measures.map((measure): Accumulator => {
        return {
          study,
          measure,
          result,
          sum: 0,
          statistic: definitions[measure].statistic?.(study),
          cutoff: -Infinity,
        };
      }),
    ),
  );
  const sampled = all.filter(({ statistic }) => statistic);
  const tallies = requests.map(({ study, strategies, measures }) => ({
    study: { ...study, spec: undefined },
    strategies: packStrategies(strategies),
    measures,
  }));
  for await (const { values, paths } of chunks.stream(requests[0].study, { want: 'tallies', tallies, cutsTails }, run))
    accumulate(all, sampled, values, paths);

  // A cutoff can be too high where paths are not in random order, as imported ones need not be.
  if (
    sampled.some(({ statistic, cutoff, sum }) => Number.isFinite(sum) && cutoff > (statistic!.tail?.start() ?? cutoff))
  )
    return simulate(chunks, requests, withoutProgress(run), false);

  for (const { study, measure, result, sum, statistic } of all) {
    if (!Number.isFinite(sum)) result.overflowed = true;
    result[measure] = (statistic ? statistic.value() : sum / study.paths) / divisor(measure, study);
  }
}

async function subtractBaselines(
  chunks: Chunks,
  { study, strategies, measures, results }: EstimateRequest,
  run: RunControl,
): Promise<void> {
  for (const measure of measures) {
    const { baseline, outcome } = definitions[measure];
    if (!baseline) continue;
    const request = { want: 'outcomes', strategies: packStrategies(strategies), outcomes: [outcome] } as const;
    const { value: chunk } = await chunks.stream(baseline(study), request, run).next();
    results.forEach((result, strategy) => {
      const rise = result[measure]! - chunk!.row(strategy)[0];
      result[measure] = Math.abs(rise) > ROUNDING * study.opening.liability ? rise : 0;
    });
  }
}

/** Simulates each strategy and fills in its result, with no cache. The requests must have one `pathsKey`. */
export async function estimate(chunks: Chunks, requests: readonly EstimateRequest[], run: RunControl): Promise<void> {
  const passes = inPasses(requests);
  for (const [index, pass] of passes.entries()) {
    await simulate(chunks, pass, step(run, index, passes.length));
    await Promise.all(pass.map((request) => subtractBaselines(chunks, request, run)));
  }
}
