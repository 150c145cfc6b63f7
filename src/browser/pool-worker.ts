import type { Endpoint } from 'comlink';
import { serveSimulation } from '../runtime/serve';

// The project's types describe a page, whose `self` posts messages differently from a worker's.
serveSimulation(self as unknown as Endpoint);
