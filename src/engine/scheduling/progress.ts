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

/** The same run, for work whose progress is told some other way. */
export const withoutProgress = <Run extends RunControl>(run: Run): Run => ({ ...run, onProgress: () => undefined });

/** One listener for each signal serves all the work that waits on it, of which a search has hundreds. */
const waiting = new WeakMap<AbortSignal, Set<() => void>>();

function waitersOn(signal: AbortSignal): Set<() => void> {
  const waiters = waiting.get(signal) ?? new Set();
  if (!waiting.has(signal))
    signal.addEventListener('abort', () => waiters.forEach((cancel) => cancel()), { once: true });
  waiting.set(signal, waiters);
  return waiters;
}

/** Rejects as soon as the signal is aborted, without waiting for the work to notice. */
export function unlessCancelled<T>(work: Promise<T>, signal: AbortSignal): Promise<T> {
  return new Promise((resolve, reject) => {
    const cancel = (): void => reject(new CancelledError());
    if (signal.aborted) cancel();
    const waiters = waitersOn(signal).add(cancel);
    void work.then(resolve, reject).finally(() => waiters.delete(cancel));
  });
}
