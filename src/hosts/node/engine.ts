import { availableParallelism } from 'node:os';
import path from 'node:path';
import { createEngine } from '../../functions/engine';
import { InputError } from '../../errors';
import type { FileArgument } from '../../functions/declare';
import { defaultWorkers } from '../../engine/scheduling/pool';
import { readInput } from './read';
import { Threads } from './threads';

export const MAX_WORKERS = 64;

export type NodeEngine = ReturnType<typeof createEngine>;

interface Options {
  workers?: number;
  /** Reads the files that scenarios name. */
  read?: (file: string) => Promise<FileArgument>;
}

export const isWorkerCount = (workers: number): boolean =>
  Number.isInteger(workers) && workers >= 1 && workers <= MAX_WORKERS;

/** The engine on Node's threads, reading tables from disk. */
export function nodeEngine({
  workers = defaultWorkers(availableParallelism()),
  read = readInput,
}: Options): NodeEngine {
  if (!isWorkerCount(workers))
    throw new InputError(`workers is ${workers}. Give a whole number from 1 to ${MAX_WORKERS}.`);
  const threads = new Threads();
  const engine = createEngine({ spawn: threads.spawn, workers, readFile: (file, from) => read(resolve(file, from)) });
  return {
    ...engine,
    call: (...args) => threads.hold(() => engine.call(...args)),
    compare: (...args) => threads.hold(() => engine.compare(...args)),
  };
}

/** A scenario written on Windows is read anywhere, so a backslash always separates. */
function resolve(file: string, scenario = ''): string {
  const portable = file.replaceAll('\\', '/');
  return path.isAbsolute(portable) ? portable : path.join(path.dirname(scenario), portable);
}
