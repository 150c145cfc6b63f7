import { Worker } from 'node:worker_threads';
import nodeEndpoint, { type NodeEndpoint } from 'comlink/dist/umd/node-adapter';
import type { WorkerHandle } from '../../engine/scheduling/worker-handle';

/** The pool's threads. They keep the process alive only while work is held. */
export class Threads {
  private readonly workers = new Set<Worker>();
  private holds = 0;

  readonly spawn = (): WorkerHandle => {
    const worker = new Worker(/* webpackChunkName: "pool-worker" */ new URL('./pool-worker.ts', import.meta.url));
    this.workers.add(worker);
    // Listening to a thread keeps the process alive, so this waits until the pool has begun to listen.
    queueMicrotask(() => this.update());
    const died = new Promise<string>((resolve) => {
      worker.on('error', (error) => resolve(error.message));
      worker.on('exit', (status) => {
        this.workers.delete(worker);
        resolve(`it exited with status ${status}`);
      });
    });
    return {
      endpoint: nodeEndpoint(worker as unknown as NodeEndpoint),
      died,
      terminate: () => void worker.terminate(),
    };
  };

  async hold<T>(work: () => Promise<T>): Promise<T> {
    this.holds++;
    this.update();
    try {
      return await work();
    } finally {
      this.holds--;
      this.update();
    }
  }

  private update(): void {
    for (const worker of this.workers) worker[this.holds > 0 ? 'ref' : 'unref']();
  }
}
