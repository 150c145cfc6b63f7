import { parentPort } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import { serveSimulation } from '../runtime/serve';

serveSimulation(parentPort as unknown as Endpoint);
