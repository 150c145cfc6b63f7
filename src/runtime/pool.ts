import { type Remote, wrap } from 'comlink';
import { CancelledError, reviveError } from '../errors';
import { withWorld } from '../simulation/study';
import type { Task } from '../simulation/task';
import type { SimulationService } from './serve';
import type { WorkerHandle } from './worker-handle';

/** More would add memory faster than speed. */
const MOST_BY_DEFAULT = 8;

/** One task runs while the next is already on its way. */
export const TASKS_IN_FLIGHT = 2;

export function defaultWorkers(cores: number): number {
  return Math.max(1, Math.min(cores > 2 ? cores - 1 : cores, MOST_BY_DEFAULT));
}

interface Job {
  task: Task;
  signal: AbortSignal;
  redone: boolean;
  resolve(values: Float64Array): void;
  reject(error: Error): void;
}

interface Thread {
  handle: WorkerHandle;
  service: Remote<SimulationService>;
  running: Set<Job>;
  economyKey?: string;
}

/** One worker's queue. Its thread is started when there is work, and replaced if it dies. */
class Slot {
  private readonly waiting: Job[] = [];
  private thread?: Thread;

  constructor(private readonly spawn: () => WorkerHandle) {}

  add(job: Job): void {
    this.waiting.push(job);
    this.feed();
  }

  close(): void {
    const jobs = [...(this.thread?.running ?? []), ...this.waiting.splice(0)];
    this.thread?.handle.terminate();
    this.thread = undefined;
    for (const job of jobs) job.reject(new CancelledError());
  }

  private feed(): void {
    while (this.waiting.length > 0 && (this.thread?.running.size ?? 0) < TASKS_IN_FLIGHT) {
      const job = this.waiting.shift()!;
      if (job.signal.aborted) job.reject(new CancelledError());
      else void this.send(job);
    }
  }

  private async send(job: Job): Promise<void> {
    let thread: Thread | undefined;
    try {
      thread = this.thread ??= this.start();
      thread.running.add(job);
      const { study } = job.task;
      const { economy } = study.world;
      const held = thread.economyKey === economy.key;
      thread.economyKey = economy.key;
      const lean = held ? withWorld(study, { economy: { ...economy, prepared: undefined } }) : study;
      const reply = await thread.service({ ...job.task, study: lean });
      if ('error' in reply) job.reject(reviveError(reply.error));
      else job.resolve(reply.values);
    } catch (error) {
      job.reject(workerFailure(error instanceof Error ? error.message : String(error)));
    }
    if (thread?.running.delete(job)) this.feed();
  }

  private start(): Thread {
    const handle = this.spawn();
    const thread: Thread = { handle, service: wrap<SimulationService>(handle.endpoint), running: new Set() };
    void handle.died.then((reason) => this.bury(thread, reason));
    return thread;
  }

  private bury(thread: Thread, reason: string): void {
    if (this.thread !== thread) return;
    this.thread = undefined;
    thread.handle.terminate();
    for (const job of [...thread.running].reverse()) {
      if (job.redone) job.reject(workerFailure(reason));
      else this.waiting.unshift({ ...job, redone: true });
    }
    this.feed();
  }
}

function workerFailure(reason: string): Error {
  return new Error(
    `A calculation worker stopped, and a new one could not finish its work (${reason}). Try again; if it recurs, reload or free some memory.`,
  );
}

/** Workers with a queue each, so that a run of paths goes back to the worker that has it cached. */
export class Pool {
  private readonly slots: Slot[];
  private closed = false;

  constructor(spawn: () => WorkerHandle, workers: number) {
    this.slots = Array.from({ length: workers }, () => new Slot(spawn));
  }

  get size(): number {
    return this.slots.length;
  }

  run(slot: number, task: Task, signal: AbortSignal): Promise<Float64Array> {
    if (this.closed) return Promise.reject(new CancelledError());
    return new Promise((resolve, reject) =>
      this.slots[slot % this.size].add({ task, signal, redone: false, resolve, reject }),
    );
  }

  close(): void {
    this.closed = true;
    for (const slot of this.slots) slot.close();
  }
}
