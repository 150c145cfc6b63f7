import { serveSimulation } from '../runtime/serve';

serveSimulation(self);
