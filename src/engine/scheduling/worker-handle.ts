import type { Endpoint } from 'comlink';

/** A thread that runs `serveSimulation`, as its host started it. */
export interface WorkerHandle {
  endpoint: Endpoint;
  /** Settles, with the reason, if the thread fails to load, crashes or exits. */
  died: Promise<string>;
  terminate(): void;
}
