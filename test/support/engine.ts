import { MessageChannel } from 'node:worker_threads';
import { createEngine } from '../../src/functions/engine';
import { serveSimulation } from '../../src/engine/scheduling/serve';

/** A pool worker in this thread, behind a real message channel. `kill` makes it die. */
export function localWorker() {
  const { port1, port2 } = new MessageChannel();
  serveSimulation(port2);
  let die;
  const died = new Promise((resolve) => (die = resolve));
  const terminate = () => port1.close();
  const kill = () => {
    terminate();
    die('killed by the test');
  };
  return { endpoint: port1, died, terminate, kill };
}

const open = [];
afterAll(() => open.forEach((engine) => engine.close()));

/** An engine that is closed after the file's tests. */
export function testEngine(options = {}) {
  const engine = createEngine({ spawn: localWorker, workers: 1, ...options });
  open.push(engine);
  return engine;
}

/** A table result as an object for each row, keyed by its header. */
export const records = ([header, ...rows]) =>
  rows.map((row) => Object.fromEntries(header.map((name, i) => [name, row[i]])));

/** A table result's second column, keyed by its first. */
export const byName = ([, ...rows]) => Object.fromEntries(rows.map(([name, value]) => [name, value]));
