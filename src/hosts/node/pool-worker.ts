import { parentPort } from 'node:worker_threads';
import type { Endpoint } from 'comlink';
import { serveSimulation } from '../../engine/scheduling/serve';

serveSimulation(parentPort as unknown as Endpoint);
