import type { Reading } from '../../../dsl';
import type { Measure } from '../../../dsl/settings';
import { Block, BLOCK_PATHS } from '../../numerics/kernels/block';
import { preparedOnce } from '../../numerics/kernels/recording';
import { ProjectionContext } from './context';
import { definitions } from './measures';
import { withNeeds } from './needs';
import { isCharged, type Outcome, projectOutcomes } from './outcomes';
import { PathCache } from './path-cache';
import { projectSeries, readingsAmong, type Series } from './series';
import type { SharedPaths } from './shared-paths';
import type { Strategy } from './strategy';
import { contentKey, type Study } from './study';
import { Tally, type TallyRequest } from './tallies';

/** What a task gives back, as one array. `strategies` are packed. */
export type TaskRequest =
  /**
   * Each tally's sums over the paths; then by block, each tally's samples. They must all have the `pathsKey` of the
   * first, whose study is the task's.
   */
  | { want: 'tallies'; tallies: readonly TallyRequest[]; cutsTails: boolean }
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

/** A block with its paths filled in. `done` is the number of the task's paths before it. */
interface FilledBlock {
  block: Block;
  shared: SharedPaths;
  done: number;
}

/** Gathers a task's result from its blocks. One serves every task of a request. */
type Collector = (blocks: Iterable<FilledBlock>, paths: number) => Float64Array;

function tallyCollector({ spec }: Study, requests: readonly TallyRequest[], cutsTails: boolean): Collector {
  const tallies = requests.map((request) => new Tally({ ...request.study, spec }, request, cutsTails));
  return (blocks) => {
    const sums = tallies.map(({ length }) => new Float64Array(length));
    const parts: Float64Array[] = [...sums];
    for (const { block, shared } of blocks)
      tallies.forEach((tally, index) => parts.push(block.borrow(() => tally.add(block, shared, sums[index]))));
    const values = new Float64Array(parts.reduce((sum, { length }) => sum + length, 0));
    let filled = 0;
    for (const part of parts) {
      values.set(part, filled);
      filled += part.length;
    }
    return values;
  };
}

function outcomeCollector(study: Study, strategies: Float64Array, outcomes: readonly Outcome[]): Collector {
  const count = strategies.length / study.axes.length;
  const prepared = preparedOnce<ReturnType<typeof projectOutcomes> & Pick<ProjectionContext, 'program'>>();
  return (blocks, paths) => {
    const values = new Float64Array(count * outcomes.length * paths);
    for (const { block, shared, done } of blocks) {
      const { program, columns, choose } = prepared(block, () => {
        const context = new ProjectionContext(block, study, shared);
        const projected = projectOutcomes(context, outcomes, 'by path');
        context.program.load();
        return { ...projected, program: context.program };
      });
      for (let index = 0; index < count; index++) {
        choose(strategies, index * study.axes.length);
        program.run();
        columns.forEach((column, outcome) =>
          values.set(column.subarray(0, block.paths), (index * columns.length + outcome) * paths + done),
        );
      }
    }
    return values;
  };
}

function seriesCollector(study: Study, strategy: Strategy, series: readonly Series[]): Collector {
  const times = study.spec.years + 1;
  return (blocks, paths) => {
    const values = new Float64Array(series.length * times * paths);
    for (const { block, shared, done } of blocks)
      projectSeries(new ProjectionContext(block, study, shared), strategy, series, (index, year, column) =>
        values.set(column.subarray(0, block.paths), (index * times + year) * paths + done),
      );
    return values;
  };
}

function collector(study: Study, request: TaskRequest): Collector {
  if (request.want === 'tallies') return tallyCollector(study, request.tallies, request.cutsTails);
  if (request.want === 'outcomes') return outcomeCollector(study, request.strategies, request.outcomes);
  return seriesCollector(study, request.strategy, request.series);
}

const readingsFor = (outcomes: readonly Outcome[]): Reading[] =>
  outcomes.filter((outcome) => !isCharged(outcome)).map((name) => ({ name }));

const outcomesOf = (measures: readonly Measure[]): Outcome[] => measures.map((measure) => definitions[measure].outcome);

function readingsIn(request: TaskRequest): Reading[] {
  if (request.want === 'series') return readingsAmong(request.series);
  return readingsFor(request.want === 'outcomes' ? request.outcomes : outcomesOf(request.tallies[0].measures));
}

/** Text that is equal where measuring two studies takes the same paths of the economy and the liabilities. */
export function pathsKey(study: Study, measures: readonly Measure[]): string {
  const needed = withNeeds(study, readingsFor(outcomesOf(measures)));
  return `${study.paths} ${needed.rates.join()} ${contentKey(needed.study.spec)}`;
}

/** Runs tasks. It caches recent paths for the next strategy, and keeps a request's programs for its next task. */
export class TaskRunner {
  private pathCache?: PathCache;
  private last?: { request: TaskRequest; run(task: Task): Float64Array };

  run(task: Task): Float64Array {
    if (this.last?.request !== task.request) this.last = { request: task.request, run: this.prepare(task) };
    return this.last.run(task);
  }

  private prepare({ request, cache, ...task }: Task): (task: Task) => Float64Array {
    const { study, rates } = withNeeds(task.study, readingsIn(request));
    const { seed, years, sobolYears } = study.spec;
    const fill = (this.pathCache ??= new PathCache(cache.bytes)).filler(study.spec, rates, cache.paths);
    function* blocks({ firstPath, paths }: Task): Generator<FilledBlock> {
      for (let done = 0; done < paths; done += BLOCK_PATHS) {
        const block = new Block({
          seed,
          firstPath: firstPath + done,
          paths: Math.min(BLOCK_PATHS, paths - done),
          years,
          sobolYears,
        });
        yield { block, shared: fill(block), done };
      }
    }
    const collect = collector(study, request);
    return (next) => collect(blocks(next), next.paths);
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
