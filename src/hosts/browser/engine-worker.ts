// The whole engine runs here, so that the page's thread never parses, hashes or simulates.
import { createEngine } from '../../functions/engine';
import { previewTable } from '../../inputs/preview';
import { defaultWorkers } from '../../engine/scheduling/pool';
import type { WorkerHandle } from '../../engine/scheduling/worker-handle';
import type { CallBatch } from './protocol';
import { serveEngine } from './serve';
import { deathOf } from './web-worker';

function spawn(): WorkerHandle {
  const worker = new Worker(/* webpackChunkName: "pool-worker" */ new URL('./pool-worker.ts', import.meta.url));
  return { endpoint: worker, died: deathOf(worker), terminate: () => worker.terminate() };
}

const engine = createEngine({ spawn, workers: defaultWorkers(navigator.hardwareConcurrency || 2) });
const receive = serveEngine({ ...engine, previewTable }, (replies) => self.postMessage(replies));

self.onmessage = ({ data }: MessageEvent<CallBatch>) => receive(data);
// A message that cannot be read would leave its calls waiting for ever; dying has the page send them again.
self.onmessageerror = () => {
  throw new Error('a request could not be read');
};
