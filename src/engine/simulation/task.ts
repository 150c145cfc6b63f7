import { type Measure, type RateSeries, rateSeries } from '../../../dsl/settings';
import { Block, BLOCK_PATHS } from '../../numerics/kernels/block';
import { namesRead } from '../../models/rules/rules';
import { type Outcome, projectOutcomes } from './outcomes';
import { projectSeries } from './series';
import { prepareProjection } from './context';
import { type Strategy, strategyAt, type Study } from './study';
import { addUp, Tallies } from './tallies';
import type { SharedPaths } from './shared-paths';
import { PathCache } from './path-cache';

/** What a task gives back, as one array. `strategies` are packed. */
export type TaskRequest =
  /** By strategy, then measure: the sum over paths. */
  | { want: 'tallies'; strategies: Float64Array; measures: readonly Measure[] }
  /** By strategy, then outcome, then path. */
  | { want: 'outcomes'; strategies: Float64Array; outcomes: readonly Outcome[] }
  /** By series, then year, then path. */
  | { want: 'series'; strategy: Strategy; series: readonly string[] };

/** A run of paths for one worker. */
export interface Task {
  study: Study;
  request: TaskRequest;
  firstPath: number;
  paths: number;
  /** The bytes that this worker may keep, and how many of the study's paths fall to it. */
  cache: { bytes: number; paths: number };
}

/** Gathers a task's result from its blocks. `done` is the number of paths before the block. */
interface Collector {
  collect(block: Block, world: SharedPaths, done: number): void;
  values: Float64Array;
}

function collector({ request, study, paths }: Task, tallies: Tallies): Collector {
  if (request.want === 'tallies') {
    const { strategies, measures } = request;
    const values = new Float64Array((strategies.length / 2) * measures.length);
    const tallyOn = tallies.of(study, measures);
    return { values, collect: (block, world) => addUp(values, strategies, tallyOn(block, world)) };
  }
  const times = study.spec.years + 1;
  const rows =
    request.want === 'series'
      ? request.series.length * times
      : (request.strategies.length / 2) * request.outcomes.length;
  const values = new Float64Array(rows * paths);
  return {
    collect(block, world, done) {
      const stage = prepareProjection(block, study, world);
      const keep = (row: number, column: Float64Array): void =>
        values.set(column.subarray(0, block.paths), row * paths + done);
      if (request.want === 'series') {
        projectSeries(stage, request.strategy, request.series, (series, year, column) =>
          keep(series * times + year, column),
        );
        return;
      }
      const { columns, choose } = projectOutcomes(stage, request.outcomes, 'by path');
      for (let index = 0; index < request.strategies.length / 2; index++) {
        choose(strategyAt(request.strategies, index));
        stage.program.run();
        columns.forEach((column, outcome) => keep(index * columns.length + outcome, column));
      }
    },
    values,
  };
}

function ratesRead({ study, request }: Task): RateSeries[] {
  const names = namesRead([...study.funding.rules, ...study.investment.rules]);
  return rateSeries.filter(
    (name) => names.includes(name) || (request.want === 'series' && request.series.includes(name)),
  );
}

/** Runs tasks, and keeps recent worlds for the next strategy. */
export class TaskRunner {
  private worlds?: PathCache;
  private readonly tallies = new Tallies();

  run(task: Task): Float64Array {
    const { study, firstPath, paths, cache } = task;
    const { seed, years } = study.spec;
    const worldOn = (this.worlds ??= new PathCache(cache.bytes)).filler(study.spec, ratesRead(task), cache.paths);
    const { collect, values } = collector(task, this.tallies);
    for (let done = 0; done < paths; done += BLOCK_PATHS) {
      const block = new Block({ seed, firstPath: firstPath + done, paths: Math.min(BLOCK_PATHS, paths - done), years });
      collect(block, worldOn(block), done);
    }
    return values;
  }
}
