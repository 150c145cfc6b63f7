import { type Endpoint, expose, transfer } from 'comlink';
import { type ErrorRecord, recordError } from '../../errors';
import { type Task, TaskRunner } from '../simulation/task';

export type TaskReply = { values: Float64Array } | { error: ErrorRecord };
export type SimulationService = (task: Task) => TaskReply;

/** Makes this thread one of the pool's workers. */
export function serveSimulation(endpoint: Endpoint): void {
  const runner = new TaskRunner();
  let lastEconomy: unknown;
  const service: SimulationService = (task) => {
    // An economy can be large, so it is sent only when it differs from the last task's.
    lastEconomy = task.study.spec.economy.prepared ??= lastEconomy;
    try {
      const values = runner.run(task);
      return transfer({ values }, [values.buffer]);
    } catch (error) {
      return { error: recordError(error) };
    }
  };
  expose(service, endpoint);
}
