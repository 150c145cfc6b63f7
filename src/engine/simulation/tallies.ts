import type { Measure } from '../../../dsl/settings';
import type { Block, Column } from '../../numerics/kernels/block';
import { kernels } from '../../numerics/kernels/instance';
import type { Program } from '../../numerics/kernels/program';
import { preparedOnce } from '../../numerics/kernels/recording';
import { belowQuantile } from '../../numerics/tail';
import { ROUNDING } from '../../models/fund/fund';
import { definitions, views } from './measures';
import { projectOutcomes } from './outcomes';
import { ProjectionContext } from './context';
import type { ChooseStrategy } from './strategy';
import type { Study } from './study';
import type { SharedPaths } from './shared-paths';

/** Strategies of one study to be measured, packed. Several can share a task, and with it the task's `spec`. */
export interface TallyRequest {
  study: Omit<Study, 'spec'>;
  strategies: Float64Array;
  measures: readonly Measure[];
}

/** A program that leaves the chosen strategy's sum of each measure over a block. */
interface TallyProgram {
  program: Program;
  choose: ChooseStrategy;
  sums: Float64Array;
  /** The outcome of each measure that is not a mean. */
  sampled: Column[];
}

function writeTally(context: ProjectionContext, measures: readonly Measure[]): TallyProgram {
  const { block, program, study } = context;
  const outcomes = measures.map((measure) => definitions[measure].outcome);
  const { columns, choose } = projectOutcomes(context, outcomes, 'summed');
  const sums = block.allocate(columns.length);
  const noise = ROUNDING * study.opening.liability;
  columns.forEach((column, index) => {
    // The sum of a sampled outcome shows whether any path overflowed.
    const view = views[definitions[measures[index]].view ?? 'value'];
    program.step('tally', sums.subarray(index), view, column, noise, Math.min(column.length, block.paths));
  });
  program.load();
  return { program, choose, sums, sampled: columns.filter((_, index) => definitions[measures[index]].statistic) };
}

/** Runs one study's strategies on block after block. */
export class Tally {
  /** How many sums it adds to: by strategy, then measure. */
  readonly length: number;
  private readonly count: number;
  private readonly prepared = preparedOnce<TallyProgram>();
  /** By strategy, then sampled measure: outcomes below this are left out. A tail's is set from the first block seen. */
  private readonly cutoffs: Float64Array;

  constructor(
    private readonly study: Study,
    private readonly request: TallyRequest,
    cutsTails: boolean,
  ) {
    const { strategies, measures } = request;
    this.count = strategies.length / study.axes.length;
    this.length = this.count * measures.length;
    const sampled = measures.map((measure) => definitions[measure]).filter(({ statistic }) => statistic);
    this.cutoffs = new Float64Array(this.count * sampled.length).map((_, index) =>
      cutsTails && sampled[index % sampled.length].isTail ? NaN : -Infinity,
    );
  }

  /** Adds to `totals`. Returns, by strategy and then sampled measure: the cutoff, a count, and that many outcomes. */
  add(block: Block, shared: SharedPaths, totals: Float64Array): Float64Array {
    const { study, request, cutoffs } = this;
    const written = this.prepared(block, () =>
      writeTally(new ProjectionContext(block, study, shared), request.measures),
    );
    const samples = block.allocate(cutoffs.length * (block.paths + 2));
    return samples.slice(0, this.run(written, totals, samples, block.paths));
  }

  /** A method of its own: compiling this loop together with its caller takes the JavaScript engine longer than a study does. */
  private run(
    { program, choose, sums, sampled }: TallyProgram,
    totals: Float64Array,
    samples: Float64Array,
    paths: number,
  ): number {
    const { count, cutoffs } = this;
    const { strategies } = this.request;
    const [measures, axes, start] = [sums.length, strategies.length / count, samples.byteOffset];
    let filled = 0;
    for (let index = 0, sample = 0; index < count; index++) {
      choose(strategies, index * axes);
      program.run();
      for (let measure = 0; measure < measures; measure++) totals[index * measures + measure] += sums[measure];
      for (const outcome of sampled) {
        if (Number.isNaN(cutoffs[sample])) {
          const copy = samples.subarray(filled, filled + paths);
          copy.set(outcome.subarray(0, paths));
          cutoffs[sample] = belowQuantile(copy, this.study.confidence);
        }
        const cutoff = (samples[filled++] = cutoffs[sample++]);
        const kept = kernels.keepAtLeast(start + 8 * (filled + 1), outcome.byteOffset, cutoff, paths);
        samples[filled] = kept;
        filled += 1 + kept;
      }
    }
    return filled;
  }
}
