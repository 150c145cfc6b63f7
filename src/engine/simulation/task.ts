import type { Reading } from '../../../dsl';
import type { Measure } from '../../../dsl/settings';
import { Block, BLOCK_PATHS } from '../../numerics/kernels/block';
import { ProjectionContext } from './context';
import { definitions } from './measures';
import { withNeeds } from './needs';
import { isCharged, type Outcome, projectOutcomes } from './outcomes';
import { PathCache } from './path-cache';
import { projectSeries, readingsAmong, type Series } from './series';
import type { SharedPaths } from './shared-paths';
import type { Strategy } from './strategy';
import type { Study } from './study';
import { addUp, TallyWriter } from './tallies';

/** What a task gives back, as one array. `strategies` are packed. */
export type TaskRequest =
  /** By strategy, then measure: the sum over paths. */
  | { want: 'tallies'; strategies: Float64Array; measures: readonly Measure[] }
  /** By strategy, then outcome, then path. */
  | { want: 'outcomes'; strategies: Float64Array; outcomes: readonly Outcome[] }
  /** By series, then year, then path. */
  | { want: 'series'; strategy: Strategy; series: readonly Series[] };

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
  collect(block: Block, shared: SharedPaths, done: number): void;
  values: Float64Array;
}

function collector({ request, study, paths }: Task, tallies: TallyWriter): Collector {
  const axes = study.axes.length;
  if (request.want === 'tallies') {
    const { strategies, measures } = request;
    const values = new Float64Array((strategies.length / axes) * measures.length);
    const tallyOn = tallies.writer(study, measures);
    return { values, collect: (block, shared) => addUp(values, strategies, tallyOn(block, shared)) };
  }
  const times = study.spec.years + 1;
  const rows =
    request.want === 'series'
      ? request.series.length * times
      : (request.strategies.length / axes) * request.outcomes.length;
  const values = new Float64Array(rows * paths);
  return {
    collect(block, shared, done) {
      const context = new ProjectionContext(block, study, shared);
      const keep = (row: number, column: Float64Array): void =>
        values.set(column.subarray(0, block.paths), row * paths + done);
      if (request.want === 'series') {
        projectSeries(context, request.strategy, request.series, (series, year, column) =>
          keep(series * times + year, column),
        );
        return;
      }
      const { columns, choose } = projectOutcomes(context, request.outcomes, 'by path');
      for (let index = 0; index < request.strategies.length / axes; index++) {
        choose(request.strategies, index * axes);
        context.program.run();
        columns.forEach((column, outcome) => keep(index * columns.length + outcome, column));
      }
    },
    values,
  };
}

function readingsIn(request: TaskRequest): Reading[] {
  if (request.want === 'series') return readingsAmong(request.series);
  const outcomes =
    request.want === 'outcomes' ? request.outcomes : request.measures.map((measure) => definitions[measure].outcome);
  return outcomes.filter((outcome) => !isCharged(outcome)).map((name) => ({ name }));
}

/** Runs tasks, and caches recent paths for the next strategy. */
export class TaskRunner {
  private pathCache?: PathCache;
  private readonly tallies = new TallyWriter();

  run(task: Task): Float64Array {
    const { firstPath, paths, cache } = task;
    const { study, rates } = withNeeds(task.study, readingsIn(task.request));
    const { seed, years } = study.spec;
    const fill = (this.pathCache ??= new PathCache(cache.bytes)).filler(study.spec, rates, cache.paths);
    const { collect, values } = collector({ ...task, study }, this.tallies);
    for (let done = 0; done < paths; done += BLOCK_PATHS) {
      const block = new Block({ seed, firstPath: firstPath + done, paths: Math.min(BLOCK_PATHS, paths - done), years });
      collect(block, fill(block), done);
    }
    return values;
  }
}

/** Runs a few paths in this thread. The result is by series, then year, and holds a value for each path. */
export function trialRun(study: Study, strategy: Strategy, series: readonly Series[], paths = 1): Float64Array[][] {
  const request = { want: 'series', strategy, series } as const;
  const values = new TaskRunner().run({ study, request, firstPath: 0, paths, cache: { bytes: 0, paths } });
  const times = study.spec.years + 1;
  const row = (index: number): Float64Array => values.subarray(index * paths, (index + 1) * paths);
  return series.map((_, index) => Array.from({ length: times }, (_, year) => row(index * times + year)));
}
