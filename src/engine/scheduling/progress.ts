import { CancelledError } from '../../errors';

/** How a piece of work hears that it should stop, and tells how far it is, from 0 to 1. */
export interface RunControl {
  signal: AbortSignal;
  onProgress(done: number): void;
}

/** The run for one of several equal steps. */
export function step(run: RunControl, index: number, steps: number): RunControl {
  return { signal: run.signal, onProgress: (done) => run.onProgress((index + done) / steps) };
}

/** Rejects as soon as the signal is aborted, without waiting for the work to notice. */
export function unlessCancelled<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = (): void => reject(new CancelledError());
    if (signal.aborted) cancel();
    signal.addEventListener('abort', cancel, { once: true });
    void work.then(resolve, reject).finally(() => signal.removeEventListener('abort', cancel));
  });
}
