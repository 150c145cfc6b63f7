import { LRUCache } from 'lru-cache';
import type { Measure } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { checkSize, overflow } from '../simulation/limits';
import { basicMeasures, definitions } from '../simulation/measures';
import { ALLOCATION, type Strategy } from '../simulation/strategy';
import { contentKey, type Study } from '../simulation/study';
import { pathsKey, type TaskRequest } from '../simulation/task';
import { type Chunk, Chunks } from './chunks';
import { estimate, type Estimates, shareOfPass, STRATEGIES_TOGETHER } from './estimate';
import type { Pool } from './pool';
import { type RunControl, unlessCancelled } from './progress';

/** What one strategy's estimates take in memory, at most. */
const ESTIMATES_BYTES = 512;

type Strategies = Map<string, Strategy>;
type ByStrategy = Map<string, Estimates>;

interface StudyRequest {
  study: Study;
  studyKey: string;
  measures: Measure[];
  strategies: Strategies;
}

type Results = Map<StudyRequest, ByStrategy>;

/** One simulation, shared by the calls that arrived together and need the same paths. */
interface SharedRun {
  pathsKey: string;
  /** By measures and study. */
  wanted: Map<string, StudyRequest>;
  started: boolean;
  waiting: Set<RunControl>;
  /** How many calls have joined it. */
  calls: number;
  stop: AbortController;
  results: Promise<Results>;
}

/** Node's timers wait at least a millisecond. */
const nextTurn: (resume: (value?: unknown) => void) => unknown = globalThis.setImmediate ?? setTimeout;

const strategyKey = (strategy: Strategy): string => strategy.join();

/** Answers from its cache where it can, and merges the rest into as few simulations as it can. */
export class Simulator {
  private readonly chunks: Chunks;
  private readonly known: LRUCache<string, ByStrategy>;
  private readonly batches = new Set<SharedRun>();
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
    checkSize(study, strategies.length, Math.ceil(strategies.length * shareOfPass(study, measures)));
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
    const fresh =
      missing.size > 0
        ? await this.simulate({ study, studyKey, strategies: missing, measures: wanted }, run)
        : undefined;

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

  private async simulate(wanted: StudyRequest, run: RunControl): Promise<ByStrategy> {
    const { study, studyKey, strategies, measures } = wanted;
    const key = `${measures.join()} ${studyKey}`;
    const batch = this.batchWith(key, strategies) ?? this.batchFor(pathsKey(study, measures), strategies.size);
    if (!batch.wanted.has(key)) batch.wanted.set(key, { ...wanted, strategies: new Map() });
    const merged = batch.wanted.get(key)!;
    strategies.forEach((strategy, name) => merged.strategies.set(name, strategy));
    batch.calls++;
    try {
      return (await this.join(batch, run)).get(merged)!;
    } catch (error) {
      if (!(error instanceof InputError) || batch.calls === 1) throw error;
      // The fault may lie with another call's strategy, so this one tries alone.
      return (await this.run([wanted], run)).get(wanted)!;
    }
  }

  /** A batch that has this study and these measures, and has these strategies or can still take them. */
  private batchWith(key: string, strategies: Strategies): SharedRun | undefined {
    return [...this.batches].find(({ wanted, started }) => {
      const held = wanted.get(key)?.strategies;
      return held && (!started || [...strategies.keys()].every((name) => held.has(name)));
    });
  }

  /** Studies share a batch only while it is small, since each then waits for the rest. */
  private batchFor(paths: string, strategies: number): SharedRun {
    const size = ({ wanted }: SharedRun): number =>
      [...wanted.values()].reduce((sum, each) => sum + each.strategies.size, strategies);
    const shared = [...this.batches].find(
      (batch) => !batch.started && batch.pathsKey === paths && size(batch) <= STRATEGIES_TOGETHER,
    );
    return shared ?? this.open(paths);
  }

  private open(paths: string): SharedRun {
    const stop = new AbortController();
    const onProgress = (done: number): void => batch.waiting.forEach((run) => run.onProgress(done));
    const start = async (): Promise<Results> => {
      // Lets the calls that arrived with this one catch up.
      await new Promise((resolve) => nextTurn(resolve));
      batch.started = true;
      return this.run([...batch.wanted.values()], { signal: stop.signal, onProgress });
    };
    const results = start().finally(() => this.batches.delete(batch));
    const batch: SharedRun = {
      pathsKey: paths,
      wanted: new Map(),
      started: false,
      waiting: new Set(),
      calls: 0,
      stop,
      results,
    };
    this.batches.add(batch);
    return batch;
  }

  private async join(batch: SharedRun, run: RunControl): Promise<Results> {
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

  private async run(all: StudyRequest[], run: RunControl): Promise<Results> {
    const results: Results = new Map();
    const requests = all.map((wanted) => {
      const ordered = [...wanted.strategies].sort((a, b) => a[1][ALLOCATION] - b[1][ALLOCATION]);
      const fresh: ByStrategy = new Map(ordered.map(([key]) => [key, {}]));
      results.set(wanted, fresh);
      return { ...wanted, strategies: ordered.map((entry) => entry[1]), results: [...fresh.values()] };
    });
    await estimate(this.chunks, requests, run);
    results.forEach((fresh, { studyKey }) => {
      const known = new Map(this.known.get(studyKey));
      fresh.forEach((each, key) => known.set(key, known.has(key) ? { ...known.get(key), ...each } : each));
      this.known.set(studyKey, known);
    });
    return results;
  }
}
