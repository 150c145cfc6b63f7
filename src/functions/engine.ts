import { LRUCache } from 'lru-cache';
import { closestName, quote } from '../../dsl';
import { InputError } from '../errors';
import { auditStudy } from './audit';
import { bind } from './bind';
import { catalogue } from './catalogue';
import type { CallContext } from './context';
import type { Argument, FunctionDescription, Result, WorksheetFunction } from './declare';
import { exportEconomy } from './export';
import { outlineStudy } from './outline';
import { checkedResult } from './result';
import { compareStudies } from './simulation/compare';
import { checkScenario, scenarioCheck } from './simulation/scenario';
import { upgradeStudy } from './upgrade';
import { sizeOf } from '../engine/loading/content';
import { type FileReader, type LoadedScenario, Loader } from '../engine/loading/loader';
import { Pool } from '../engine/scheduling/pool';
import { unlessCancelled } from '../engine/scheduling/progress';
import { Simulator } from '../engine/scheduling/simulator';
import type { WorkerHandle } from '../engine/scheduling/worker-handle';
import type { CallOptions, EngineApi } from './engine-api';

export interface HostOptions {
  spawn(): WorkerHandle;
  workers: number;
  /** Without it, `file("…")` is refused. */
  readFile?: FileReader;
  /** The most that all the caches together may hold; 0 turns them off. */
  cacheBytes?: number;
}

const CACHE_BYTES = 192 * 1024 * 1024;

function findFunction(name: string): WorksheetFunction {
  const found = catalogue.find((each) => each.name === name.toUpperCase());
  if (found) return found;
  const closest = closestName(
    name,
    catalogue.map((each) => each.name),
  );
  throw new InputError(
    `There is no function ${quote(name)}. ${closest ? `Did you mean ${closest}?` : 'The function reference lists them all.'}`,
  );
}

function describe({ name, family, help, parameters, pairs, columns, example }: WorksheetFunction): FunctionDescription {
  return { name, family, help, parameters, pairs, columns, example };
}

const isFile = (argument: Argument): boolean =>
  typeof argument === 'object' && argument !== null && 'bytes' in argument;

export function createEngine({ spawn, workers, readFile, cacheBytes = CACHE_BYTES }: HostOptions): EngineApi & {
  exportEconomy(scenario: Argument, pairs?: readonly Argument[]): AsyncIterable<string>;
  close(): void;
} {
  const sixteenths = (count: number): number => Math.floor((cacheBytes * count) / 16);
  const pool = new Pool(spawn, workers);
  const simulator = new Simulator(pool, { paths: sixteenths(4), estimates: sixteenths(2) });
  const loader = new Loader({ scenarios: sixteenths(1), tables: sixteenths(8) }, readFile);
  const results = new LRUCache<string, Result>({
    maxSize: Math.max(sixteenths(1), 1),
    sizeCalculation: (result, key) => sizeOf([key, result]),
  });

  async function answer(
    name: string,
    args: readonly Argument[],
    signal: AbortSignal,
    options: CallOptions,
  ): Promise<Result> {
    const declared = findFunction(name);
    const bound = bind(declared, args);
    let key = declared.cachedByStrategy || args.some(isFile) ? undefined : JSON.stringify([declared.name, args]);
    let result = key === undefined ? undefined : results.get(key);
    if (!result) {
      const context: CallContext = {
        signal,
        onProgress: (done) => options.onProgress?.(done),
        simulator,
        async load(scenario, overrides) {
          // Only a scenario that is known to read no file can be answered from its arguments next time.
          const pending = key;
          key = undefined;
          const loaded = await loader.load(scenario, overrides);
          if (!loaded.readsFiles) key = pending;
          return loaded;
        },
      };
      result = checkedResult(declared.name, await declared.run(bound, context));
      for (const { message, doubt } of bound.remarks) options.onWarning?.(doubt ? `${message} [${doubt}]` : message);
      // A repeat must be warned too.
      if (key !== undefined && bound.remarks.length === 0) results.set(key, result);
    }
    // A copy, since a caller may change what it is given.
    return result.map((row) => row.map((cell) => (typeof cell === 'object' ? { ...cell } : cell)));
  }

  async function load(scenario: Argument, pairs: readonly Argument[] = []): Promise<LoadedScenario> {
    const bound = bind(scenarioCheck, [scenario, ...pairs]);
    return loader.load(bound.cells('scenario'), bound.overrides);
  }

  return {
    call(name, args, options = {}) {
      const signal = options.signal ?? new AbortController().signal;
      return unlessCancelled(answer(name, args, signal, options), signal);
    },
    check: (scenario, pairs) => checkScenario(() => load(scenario, pairs)),
    outline: async (scenario, pairs) => outlineStudy(await load(scenario, pairs)),
    async audit(scenario, pairs = [], options = {}) {
      const bound = bind(scenarioCheck, [scenario, ...pairs]);
      return auditStudy(bound.cells('scenario'), bound.overrides, { loader, readFile, ...options });
    },
    compare(scenario, from, to, { signal = new AbortController().signal, onProgress = () => undefined } = {}) {
      const context: CallContext = { signal, onProgress, simulator, load: (...args) => loader.load(...args) };
      const sides = Promise.all([load(scenario, from), load(scenario, to)]);
      return unlessCancelled(
        sides.then(([base, other]) => compareStudies(base, other, context)),
        signal,
      );
    },
    async upgrade(scenario, pairs = []) {
      const bound = bind(scenarioCheck, [scenario, ...pairs]);
      return upgradeStudy(bound.cells('scenario'), bound.overrides, loader);
    },
    functions: async () => catalogue.map(describe),
    async *exportEconomy(scenario, pairs) {
      yield* exportEconomy((await load(scenario, pairs)).study);
    },
    close: () => pool.close(),
  };
}
