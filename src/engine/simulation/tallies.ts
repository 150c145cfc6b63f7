import type { Measure } from '../../../dsl/settings';
import { type Block, BLOCK_PATHS } from '../../numerics/kernels/block';
import type { Program } from '../../numerics/kernels/program';
import { record } from '../../numerics/kernels/recording';
import { ROUNDING } from '../../models/fund/fund';
import { isFixedMix } from './fixed-mix';
import { basicMeasures, definitions, views } from './measures';
import { projectOutcomes } from './outcomes';
import { ProjectionContext } from './context';
import type { ChooseStrategy } from './strategy';
import { contentKey, type Study } from './study';
import type { SharedPaths } from './shared-paths';

/** A program that leaves the chosen strategy's sum of each measure over a block. */
interface Tally {
  program: Program;
  choose: ChooseStrategy;
  sums: Float64Array;
}

function writeTally(context: ProjectionContext, measures: readonly Measure[]): Tally {
  const { block, program, study } = context;
  const outcomes = measures.map((measure) => definitions[measure].outcome);
  const { columns, choose } = projectOutcomes(context, outcomes, 'summed');
  const sums = block.allocate(columns.length);
  const noise = ROUNDING * study.opening.liability;
  columns.forEach((column, index) => {
    const view = views[definitions[measures[index]].view!];
    program.step('tally', sums.subarray(index), view, column, noise, Math.min(column.length, block.paths));
  });
  return { program, choose, sums };
}

/** A function of its own: compiling this loop together with its caller takes the JavaScript engine longer than a study does. */
export function addUp(totals: Float64Array, strategies: Float64Array, { program, choose, sums }: Tally): void {
  const measures = sums.length;
  const count = totals.length / measures;
  const axes = strategies.length / count;
  for (let index = 0; index < count; index++) {
    choose(strategies, index * axes);
    program.run();
    for (let measure = 0; measure < measures; measure++) totals[index * measures + measure] += sums[measure];
  }
}

/** Readies blocks for tallying. A fixed mix is set up through kernels alone, so one recording serves its full blocks. */
export class TallyWriter {
  private recorded?: { key: string; shared: SharedPaths; tally: Tally; replay(): void };

  writer(study: Study, measures: readonly Measure[]): (block: Block, shared: SharedPaths) => Tally {
    const canRecord = isFixedMix(study) && measures.every((measure) => basicMeasures.includes(measure));
    const key = `${measures.join()} ${contentKey(study)}`;
    return (block, shared) => {
      const write = (): Tally => writeTally(new ProjectionContext(block, study, shared), measures);
      if (!canRecord || block.paths < BLOCK_PATHS) return write();
      if (this.recorded?.key === key && this.recorded.shared === shared) {
        this.recorded.replay();
        return this.recorded.tally;
      }
      let tally!: Tally;
      const replay = record(() => {
        tally = write();
        // A program is put in memory by its first run, so that is recorded too.
        tally.choose(
          study.axes.map(() => 0),
          0,
        );
        tally.program.run();
      });
      this.recorded = { key, shared, tally, replay };
      return tally;
    };
  }
}
