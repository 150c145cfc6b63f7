import type { Measure } from '../../../dsl/settings';
import { ROUNDING } from '../../models/fund/fund';
import { definitions, divisor } from '../simulation/measures';
import { packStrategies, type Strategy } from '../simulation/strategy';
import type { Study } from '../simulation/study';
import type { Chunks } from './chunks';
import { type RunControl, step } from './progress';

/** One strategy's measures. `overflowed` is set where a path left the range of numbers. */
export type Estimates = Partial<Record<Measure, number>> & { overflowed?: true };

/** Strategies at a time: few enough that a task is short, and that each can hold its quantiles. */
const TALLIED_TOGETHER = 512;
const SAMPLED_TOGETHER = 32;

interface EstimatePass {
  chunks: Chunks;
  study: Study;
  strategies: Strategy[];
  measures: Measure[];
  results: Estimates[];
}

/** `values` are by strategy, then measure. */
function record({ study, measures, results }: EstimatePass, values: Float64Array | number[]): void {
  const divisors = measures.map((measure) => divisor(measure, study));
  results.forEach((result, strategy) =>
    measures.forEach(
      (measure, index) => (result[measure] = values[strategy * measures.length + index] / divisors[index]),
    ),
  );
}

async function tally(work: EstimatePass, run: RunControl): Promise<void> {
  const { chunks, study, strategies, measures, results } = work;
  const sums = new Float64Array(strategies.length * measures.length);
  for await (const { values } of chunks.stream(
    study,
    { want: 'tallies', strategies: packStrategies(strategies), measures },
    run,
  )) {
    for (let index = 0; index < sums.length; index++) sums[index] += values[index];
  }
  sums.forEach((sum, index) => {
    if (!Number.isFinite(sum)) results[Math.floor(index / measures.length)].overflowed = true;
  });
  record(
    work,
    sums.map((sum) => sum / study.paths),
  );
}

async function sample(work: EstimatePass, run: RunControl): Promise<void> {
  const { chunks, study, strategies, measures, results } = work;
  const outcomes = [...new Set(measures.map((measure) => definitions[measure].outcome))];
  const statistics = strategies.map(() => measures.map((measure) => definitions[measure].statistic!(study)));
  for await (const chunk of chunks.stream(
    study,
    { want: 'outcomes', strategies: packStrategies(strategies), outcomes },
    run,
  )) {
    statistics.forEach((ofStrategy, strategy) =>
      ofStrategy.forEach((statistic, index) => {
        const values = chunk.row(strategy * outcomes.length + outcomes.indexOf(definitions[measures[index]].outcome));
        if (values.every(Number.isFinite)) statistic.add(values);
        else results[strategy].overflowed = true;
      }),
    );
  }
  record(
    work,
    statistics.flat().map((statistic) => statistic.value()),
  );
  await subtractBaselines(work, run);
}

async function subtractBaselines(
  { chunks, study, strategies, measures, results }: EstimatePass,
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

/** Simulates each strategy, with no cache and no merging. */
export async function estimate(
  chunks: Chunks,
  study: Study,
  strategies: Strategy[],
  wanted: Measure[],
  run: RunControl,
): Promise<Estimates[]> {
  const results = strategies.map((): Estimates => ({}));
  const ways = [
    { simulate: tally, together: TALLIED_TOGETHER, measures: wanted.filter((measure) => definitions[measure].view) },
    {
      simulate: sample,
      together: SAMPLED_TOGETHER,
      measures: wanted.filter((measure) => definitions[measure].statistic),
    },
  ];
  const passes: ((run: RunControl) => Promise<void>)[] = [];
  for (const { simulate, together, measures } of ways.filter((way) => way.measures.length > 0)) {
    for (let first = 0; first < strategies.length; first += together) {
      const part = <T>(all: T[]): T[] => all.slice(first, first + together);
      passes.push((share) =>
        simulate({ chunks, study, strategies: part(strategies), measures, results: part(results) }, share),
      );
    }
  }
  for (const [index, pass] of passes.entries()) await pass(step(run, index, passes.length));
  return results;
}
