import type { Measure } from '../../../dsl/settings';
import { type Block, BLOCK_PATHS } from '../../numerics/kernels/block';
import type { Program } from '../../numerics/kernels/program';
import { record } from '../../numerics/kernels/recording';
import { isFixedMix } from './fixed-mix';
import { basicMeasures, definitions, views } from './measures';
import { projectOutcomes } from './outcomes';
import { prepareProjection, type ProjectionContext } from './context';
import { contentKey, ROUNDING, type Strategy, strategyAt, type Study } from './study';
import type { SharedPaths } from './shared-paths';

/** A program that leaves the chosen strategy's sum of each measure over a block. */
interface Tally {
  program: Program;
  choose(strategy: Strategy): void;
  sums: Float64Array;
}

function writeTally(stage: ProjectionContext, measures: readonly Measure[]): Tally {
  const { block, program, study } = stage;
  const outcomes = measures.map((measure) => definitions[measure].outcome);
  const { columns, choose } = projectOutcomes(stage, outcomes, 'summed');
  const sums = block.allocate(columns.length);
  const noise = ROUNDING * study.opening.liability;
  columns.forEach((column, index) => {
    const view = views[definitions[measures[index]].view!];
    program.step('tally', sums.subarray(index), view, column, noise, Math.min(column.length, block.paths));
  });
  return { program, choose, sums };
}

/** The hot loop stands alone, or the optimiser spends longer compiling its surroundings than a study takes. */
export function addUp(totals: Float64Array, strategies: Float64Array, { program, choose, sums }: Tally): void {
  const [count, measures] = [strategies.length / 2, sums.length];
  for (let index = 0; index < count; index++) {
    choose(strategyAt(strategies, index));
    program.run();
    for (let measure = 0; measure < measures; measure++) totals[index * measures + measure] += sums[measure];
  }
}

/** Readies blocks for tallying. A fixed mix is set up through kernels alone, so one recording serves its full blocks. */
export class Tallies {
  private recorded?: { key: string; world: SharedPaths; tally: Tally; replay(): void };

  of(study: Study, measures: readonly Measure[]): (block: Block, world: SharedPaths) => Tally {
    const canRecord = isFixedMix(study) && measures.every((measure) => basicMeasures.includes(measure));
    const key = `${measures.join()} ${contentKey(study)}`;
    return (block, world) => {
      const write = (): Tally => writeTally(prepareProjection(block, study, world), measures);
      if (!canRecord || block.paths < BLOCK_PATHS) return write();
      if (this.recorded?.key === key && this.recorded.world === world) {
        this.recorded.replay();
        return this.recorded.tally;
      }
      let tally!: Tally;
      const replay = record(() => {
        tally = write();
        // A program is put in memory by its first run, so that is recorded too.
        tally.choose({ allocation: 0, normalRate: 0 });
        tally.program.run();
      });
      this.recorded = { key, world, tally, replay };
      return tally;
    };
  }
}
