import type { Endpoint } from 'comlink';
import { serveSimulation } from '../../engine/scheduling/serve';

// The project's types describe a page, whose `self` posts messages differently from a worker's.
serveSimulation(self as unknown as Endpoint);
