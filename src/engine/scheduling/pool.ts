import { type Remote, wrap } from 'comlink';
import { LRUCache } from 'lru-cache';
import { CancelledError, reviveError } from '../../errors';
import { withSpec } from '../simulation/study';
import type { Task } from '../simulation/task';
import type { SimulationService } from './serve';
import type { WorkerHandle } from './worker-handle';

/** More would add memory faster than speed. */
const MAX_DEFAULT_WORKERS = 8;

/** More runs of paths than the workers' caches could hold. */
const MAX_AFFINITIES = 1000;

export function defaultWorkers(cores: number): number {
  return Math.max(1, Math.min(cores > 2 ? cores - 1 : cores, MAX_DEFAULT_WORKERS));
}

interface Job {
  task: Task;
  /** Names the paths that the task's worker will cache, if it will. */
  pathsKey?: string;
  signal: AbortSignal;
  redone: boolean;
  resolve(values: Float64Array): void;
  reject(error: Error): void;
}

interface Thread {
  handle: WorkerHandle;
  service: Remote<SimulationService>;
  running: Set<Job>;
  /** The task that it was last sent. */
  last?: Task;
}

/** The part of a task that a worker does not yet hold. Tasks with one request have one study. */
function unsent(task: Task, thread: Thread): Partial<Task> {
  const { last } = thread;
  thread.last = task;
  if (last?.request === task.request) return { firstPath: task.firstPath, paths: task.paths };
  const { economy } = task.study.spec;
  if (last?.study.spec.economy.key !== economy.key) return task;
  return { ...task, study: withSpec(task.study, { economy: { ...economy, prepared: undefined } }) };
}

function workerFailure(reason: string): Error {
  return new Error(
    `A calculation worker stopped, and a new one could not finish its work (${reason}). Try again; if it recurs, reload or free some memory.`,
  );
}

/**
 * A task goes to the worker that has its paths cached, or else to the first that is free. A worker is started when
 * there is work for it, and replaced if it dies.
 */
export class Pool {
  private readonly threads: (Thread | undefined)[] = [];
  /** By `pathsKey`, the worker that has those paths cached. */
  private readonly affinities = new LRUCache<string, number>({ max: MAX_AFFINITIES });
  private readonly waiting: Job[] = [];
  private closed = false;

  constructor(
    private readonly spawn: () => WorkerHandle,
    readonly size: number,
  ) {}

  run(task: Task, signal: AbortSignal, pathsKey?: string): Promise<Float64Array> {
    if (this.closed) return Promise.reject(new CancelledError());
    return new Promise((resolve, reject) => {
      this.waiting.push({ task, pathsKey, signal, redone: false, resolve, reject });
      this.feed();
    });
  }

  close(): void {
    this.closed = true;
    const threads = this.threads.splice(0);
    for (const thread of threads) thread?.handle.terminate();
    const running = threads.flatMap((thread) => [...(thread?.running ?? [])]);
    for (const job of [...running, ...this.waiting.splice(0)]) job.reject(new CancelledError());
  }

  /** Idle workers are fed first. Each then gets a second task, so that it need not wait for a message. */
  private feed(): void {
    for (const busy of [0, 1]) {
      for (let slot = 0; slot < this.size; slot++) {
        const job = (this.threads[slot]?.running.size ?? 0) === busy && this.take(slot, busy > 0);
        if (job) void this.send(job, slot);
      }
    }
  }

  private take(slot: number, ahead: boolean): Job | undefined {
    for (let index = 0; index < this.waiting.length; index++) {
      const job = this.waiting[index];
      if (job.signal.aborted) {
        this.waiting.splice(index--, 1)[0].reject(new CancelledError());
        continue;
      }
      const holder = job.pathsKey === undefined ? undefined : this.affinities.get(job.pathsKey);
      // The last few tasks are left for whichever worker is free first.
      const open = holder === undefined && !(ahead && this.waiting.length < this.size);
      if (holder !== slot && !open) continue;
      if (job.pathsKey !== undefined) this.affinities.set(job.pathsKey, slot);
      return this.waiting.splice(index, 1)[0];
    }
    return undefined;
  }

  private async send(job: Job, slot: number): Promise<void> {
    let thread: Thread | undefined;
    try {
      thread = this.threads[slot] ??= this.start(slot);
      thread.running.add(job);
      const reply = await thread.service(unsent(job.task, thread));
      if ('error' in reply) job.reject(reviveError(reply.error));
      else job.resolve(reply.values);
    } catch (error) {
      job.reject(workerFailure(error instanceof Error ? error.message : String(error)));
    }
    thread?.running.delete(job);
    queueMicrotask(() => this.feed());
  }

  private start(slot: number): Thread {
    const handle = this.spawn();
    const thread: Thread = { handle, service: wrap<SimulationService>(handle.endpoint), running: new Set() };
    void handle.died.then((reason) => {
      if (this.threads[slot] !== thread) return;
      this.threads[slot] = undefined;
      handle.terminate();
      for (const job of [...thread.running].reverse()) {
        if (job.redone) job.reject(workerFailure(reason));
        else this.waiting.unshift({ ...job, redone: true });
      }
      this.feed();
    });
    return thread;
  }
}
