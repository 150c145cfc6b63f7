import { LRUCache } from 'lru-cache';
import type { Measure } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { checkSize, overflow } from '../simulation/limits';
import { basicMeasures, definitions } from '../simulation/measures';
import { ALLOCATION, type Strategy } from '../simulation/strategy';
import { contentKey, type Study } from '../simulation/study';
import type { TaskRequest } from '../simulation/task';
import { type Chunk, Chunks } from './chunks';
import { estimate, type Estimates } from './estimate';
import type { Pool } from './pool';
import { type RunControl, unlessCancelled } from './progress';

/** What one strategy's estimates take in memory, at most. */
const ESTIMATES_BYTES = 512;

type Strategies = Map<string, Strategy>;
type ByStrategy = Map<string, Estimates>;

/** One simulation, shared by the calls that arrived together. */
interface Batch {
  studyKey: string;
  measures: Measure[];
  strategies: Strategies;
  started: boolean;
  waiting: Set<RunControl>;
  /** How many calls have joined it. */
  calls: number;
  stop: AbortController;
  results: Promise<ByStrategy>;
}

/** Node's timers wait at least a millisecond. */
const nextTurn: (resume: (value?: unknown) => void) => unknown = globalThis.setImmediate ?? setTimeout;

const strategyKey = (strategy: Strategy): string => strategy.join();

/** Answers from its cache where it can, and merges the rest into as few simulations as it can. */
export class Simulator {
  private readonly chunks: Chunks;
  private readonly known: LRUCache<string, ByStrategy>;
  private readonly batches = new Set<Batch>();
  private readonly keys = new WeakMap<Study, string>();

  constructor(pool: Pool, bytes: { paths: number; estimates: number }) {
    this.chunks = new Chunks(pool, bytes.paths);
    this.known = new LRUCache({
      maxSize: Math.max(bytes.estimates, 1),
      sizeCalculation: (estimates, key) => 2 * key.length + ESTIMATES_BYTES * estimates.size,
    });
  }

  /** Each strategy's measures, in the order asked. */
  async measure(
    study: Study,
    strategies: readonly Strategy[],
    measures: readonly Measure[],
    run: RunControl,
  ): Promise<number[][]> {
    checkSize(study, strategies.length);
    const studyKey = this.keys.get(study) ?? contentKey(study);
    this.keys.set(study, studyKey);
    const cached = this.known.get(studyKey);
    const keys = strategies.map(strategyKey);
    const found = keys.map((key) => cached?.get(key));
    const lacking = measures.filter((measure) => found.some((estimates) => estimates?.[measure] === undefined));
    const missing: Strategies = new Map();
    found.forEach((estimates, index) => {
      if (lacking.some((measure) => estimates?.[measure] === undefined)) missing.set(keys[index], strategies[index]);
    });
    const tallied = lacking.some((measure) => definitions[measure].view);
    const wanted = [...new Set([...(tallied ? basicMeasures : []), ...lacking])].sort();
    const fresh = missing.size > 0 ? await this.simulate(study, studyKey, missing, wanted, run) : undefined;

    return keys.map((key, index) => {
      const [old, added] = [found[index], fresh?.get(key)];
      if (old?.overflowed || added?.overflowed) throw overflow();
      return measures.map((measure) => added?.[measure] ?? old![measure]!);
    });
  }

  /** Raw values, a chunk of paths at a time, from path `from`, which is a multiple of 8. */
  stream(study: Study, request: TaskRequest, run: RunControl, from = 0): AsyncGenerator<Chunk, void> {
    checkSize(study, 1);
    return this.chunks.stream(study, request, run, from);
  }

  private async simulate(
    study: Study,
    studyKey: string,
    strategies: Strategies,
    measures: Measure[],
    run: RunControl,
  ): Promise<ByStrategy> {
    const covers = (batch: Batch): boolean => [...strategies.keys()].every((key) => batch.strategies.has(key));
    const shared = [...this.batches].find(
      (batch) =>
        batch.studyKey === studyKey && batch.measures.join() === measures.join() && (!batch.started || covers(batch)),
    );
    const batch = shared ?? this.open(study, studyKey, measures);
    strategies.forEach((strategy, key) => batch.strategies.set(key, strategy));
    batch.calls++;
    try {
      return await this.join(batch, run);
    } catch (error) {
      if (!(error instanceof InputError) || batch.calls === 1) throw error;
      // The fault may lie with another call's strategy, so this one tries alone.
      return this.run(study, studyKey, strategies, measures, run);
    }
  }

  private open(study: Study, studyKey: string, measures: Measure[]): Batch {
    const stop = new AbortController();
    const onProgress = (done: number): void => batch.waiting.forEach((run) => run.onProgress(done));
    const start = async (): Promise<ByStrategy> => {
      // Lets the calls that arrived with this one catch up.
      await new Promise((resolve) => nextTurn(resolve));
      batch.started = true;
      return this.run(study, studyKey, batch.strategies, measures, { signal: stop.signal, onProgress });
    };
    const results = start().finally(() => this.batches.delete(batch));
    const batch: Batch = {
      studyKey,
      measures,
      strategies: new Map(),
      started: false,
      waiting: new Set(),
      calls: 0,
      stop,
      results,
    };
    this.batches.add(batch);
    return batch;
  }

  private async join(batch: Batch, run: RunControl): Promise<ByStrategy> {
    const waiter = { ...run };
    batch.waiting.add(waiter);
    try {
      return await unlessCancelled(batch.results, run.signal);
    } finally {
      batch.waiting.delete(waiter);
      if (batch.waiting.size === 0) {
        this.batches.delete(batch);
        batch.stop.abort();
      }
    }
  }

  private async run(
    study: Study,
    studyKey: string,
    strategies: Strategies,
    measures: Measure[],
    run: RunControl,
  ): Promise<ByStrategy> {
    const ordered = [...strategies].sort((a, b) => a[1][ALLOCATION] - b[1][ALLOCATION]);
    const estimates = await estimate(
      this.chunks,
      study,
      ordered.map((entry) => entry[1]),
      measures,
      run,
    );
    const fresh: ByStrategy = new Map(ordered.map((entry, index) => [entry[0], estimates[index]]));
    const all = new Map(this.known.get(studyKey));
    fresh.forEach((each, key) => all.set(key, all.has(key) ? { ...all.get(key), ...each } : each));
    this.known.set(studyKey, all);
    return fresh;
  }
}
