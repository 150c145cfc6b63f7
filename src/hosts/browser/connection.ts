import type { CallOptions } from '../../functions/engine-api';
import { CancelledError, reviveError } from '../../errors';
import type { CallBatch, Method, CallReply, CallRequest } from './protocol';
import { deathOf } from './web-worker';

interface Pending {
  request: CallRequest;
  /** How many workers it has been sent to. */
  attempts: number;
  resolve(value: unknown): void;
  reject(error: unknown): void;
  onProgress?: (done: number) => void;
}

const ATTEMPTS = 2;

/** The page's side of the connection to the engine's worker. Every request settles. */
export class Connection {
  private worker?: Worker;
  private lastId = 0;
  private readonly pending = new Map<number, Pending>();
  private readonly unsent = new Set<Pending>();
  private readonly cancelled: number[] = [];
  /** Ends the turn with a message, because timers and frames stall while the pane is closed. */
  private readonly turn = new MessageChannel();

  constructor(private readonly spawn: () => Worker) {}

  request(method: Method, args: unknown[], { signal, onProgress }: CallOptions = {}): Promise<unknown> {
    if (signal?.aborted) return Promise.reject(new CancelledError());
    const id = ++this.lastId;
    const cancel = (): void => this.cancel(id);
    signal?.addEventListener('abort', cancel);
    return new Promise((resolve, reject) => {
      const call = { request: { id, method, args }, attempts: 0, resolve, reject, onProgress };
      this.pending.set(id, call);
      this.unsent.add(call);
      this.sendAfterTurn();
    }).finally(() => signal?.removeEventListener('abort', cancel));
  }

  private cancel(id: number): void {
    const call = this.pending.get(id);
    if (!call) return;
    if (!this.unsent.has(call)) this.cancelled.push(id);
    this.fail(call, new CancelledError());
    this.sendAfterTurn();
  }

  private fail(call: Pending, error: unknown): void {
    this.pending.delete(call.request.id);
    this.unsent.delete(call);
    call.reject(error);
  }

  private sendAfterTurn(): void {
    const { port1, port2 } = this.turn;
    if (port1.onmessage) return;
    port1.onmessage = () => {
      port1.onmessage = null;
      this.send();
    };
    port2.postMessage(null);
  }

  private send(): void {
    const calls = [...this.unsent];
    const batch: CallBatch = { requests: calls.map((call) => call.request), cancelled: this.cancelled.splice(0) };
    this.unsent.clear();
    for (const call of calls) call.attempts++;
    try {
      if (calls.length > 0) this.worker ??= this.start();
      this.worker?.postMessage(batch);
    } catch (error) {
      for (const call of calls) this.fail(call, stopped(String(error)));
    }
  }

  private start(): Worker {
    const worker = this.spawn();
    worker.addEventListener('message', ({ data }: MessageEvent<CallReply[]>) => {
      for (const reply of data) this.receive(reply);
    });
    void deathOf(worker).then((reason) => {
      worker.terminate();
      this.worker = undefined;
      for (const call of this.pending.values()) {
        if (call.attempts < ATTEMPTS) this.unsent.add(call);
        else this.fail(call, stopped(reason));
      }
      this.sendAfterTurn();
    });
    return worker;
  }

  private receive(reply: CallReply): void {
    const call = this.pending.get(reply.id);
    if (!call) return;
    if ('done' in reply) return call.onProgress?.(reply.done);
    if ('error' in reply) return this.fail(call, reviveError(reply.error));
    this.pending.delete(reply.id);
    call.resolve(reply.value);
  }
}

const stopped = (reason: string): Error =>
  new Error(`The calculation's worker stopped: ${reason}. Check the network connection, then reopen the workbook.`);
