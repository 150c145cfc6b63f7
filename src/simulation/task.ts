import { LRUCache } from 'lru-cache';
import type { Measure } from '../../dsl/settings/measures';
import { Block, BLOCK_PATHS } from '../kernels/block';
import { type RateSeries, rateSeries } from '../models/economy/economy';
import { namesRead } from '../models/rules/rules';
import { definitions, views } from './measures';
import { type Outcome, projectOutcomes } from './outcomes';
import { projectSeries } from './series';
import { setStage, type Stage } from './stage';
import { contentKey, ROUNDING, type Strategy, strategyAt, type Study } from './study';
import { fillWorld, layOutWorld } from './world';

/** What a task gives back, as one array. `strategies` are packed. */
export type Request =
  /** By strategy, then measure: the sum over paths. */
  | { want: 'tallies'; strategies: Float64Array; measures: readonly Measure[] }
  /** By strategy, then outcome, then path. */
  | { want: 'outcomes'; strategies: Float64Array; outcomes: readonly Outcome[] }
  /** By series, then year, then path. */
  | { want: 'series'; strategy: Strategy; series: readonly string[] };

/** A run of paths for one worker. */
export interface Task {
  study: Study;
  request: Request;
  firstPath: number;
  paths: number;
  /** The bytes that this worker may keep, and how many of the study's paths fall to it. */
  cache: { bytes: number; paths: number };
}

/** Gathers a task's result from its blocks. `done` is the number of paths before the block. */
interface Collector {
  collect(stage: Stage, done: number): void;
  values: Float64Array;
}

function tallies(strategies: Float64Array, measures: readonly Measure[]): Collector {
  const values = new Float64Array((strategies.length / 2) * measures.length);
  const outcomes = measures.map((measure) => definitions[measure].outcome);
  const seenAs = measures.map((measure) => views[definitions[measure].view!]);
  return {
    values,
    collect(stage) {
      const { block, program, study } = stage;
      const { columns, choose } = projectOutcomes(stage, outcomes, 'summed');
      const sums = block.allocate(columns.length);
      const noise = ROUNDING * study.opening.liability;
      columns.forEach((column, measure) =>
        program.step(
          'tally',
          sums.subarray(measure),
          seenAs[measure],
          column,
          noise,
          Math.min(column.length, block.paths),
        ),
      );
      for (let index = 0, next = 0; index < strategies.length / 2; index++) {
        choose(strategyAt(strategies, index));
        program.run();
        for (let measure = 0; measure < columns.length; measure++) values[next++] += sums[measure];
      }
    },
  };
}

function collector({ request, study, paths }: Task): Collector {
  if (request.want === 'tallies') return tallies(request.strategies, request.measures);
  const times = study.world.years + 1;
  const rows =
    request.want === 'series'
      ? request.series.length * times
      : (request.strategies.length / 2) * request.outcomes.length;
  const values = new Float64Array(rows * paths);
  return {
    collect(stage, done) {
      const keep = (row: number, column: Float64Array): void =>
        values.set(column.subarray(0, stage.block.paths), row * paths + done);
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
  private worlds?: LRUCache<string, Float64Array>;
  /** The world dropped last. Fresh memory costs more to touch than a world does to copy. */
  private spare?: Float64Array;

  run(task: Task): Float64Array {
    const { study, firstPath, paths, cache } = task;
    const { seed, years } = study.world;
    const worlds = (this.worlds ??= new LRUCache({
      maxSize: Math.max(cache.bytes, 1),
      sizeCalculation: (kept) => kept.byteLength,
      dispose: (kept) => (this.spare = kept),
    }));
    const rates = ratesRead(task);
    const worldKey = `${rates.join()} ${contentKey(study.world)}`;
    const { collect, values } = collector(task);
    for (let done = 0; done < paths; done += BLOCK_PATHS) {
      const block = new Block({ seed, firstPath: firstPath + done, paths: Math.min(BLOCK_PATHS, paths - done), years });
      const world = layOutWorld(block, study.world, rates);
      const key = `${block.firstPath} ${block.paths} ${worldKey}`;
      const kept = worlds.get(key);
      if (kept) {
        world.storage.set(kept);
      } else {
        fillWorld(block, study.world, world);
        // A run that cannot be kept whole would push out everything else, and then itself.
        if ((world.storage.byteLength / block.width) * cache.paths <= cache.bytes)
          worlds.set(key, this.copyOf(world.storage));
      }
      collect(setStage(block, study, world), done);
    }
    return values;
  }

  private copyOf(storage: Float64Array): Float64Array {
    const copy = this.spare?.length === storage.length ? this.spare : new Float64Array(storage.length);
    this.spare = undefined;
    copy.set(storage);
    return copy;
  }
}
