import { type Endpoint, expose, transfer } from 'comlink';
import { type ErrorRecord, recordError } from '../../errors';
import { type Task, TaskRunner } from '../simulation/task';

export type TaskReply = { values: Float64Array } | { error: ErrorRecord };
/** What a task leaves out is as it was in the last. */
export type SimulationService = (task: Partial<Task>) => TaskReply;

/** Makes this thread one of the pool's workers. */
export function serveSimulation(endpoint: Endpoint): void {
  const runner = new TaskRunner();
  let last: Task | undefined;
  const service: SimulationService = (changes) => {
    const task = { ...last, ...changes } as Task;
    // An economy can be large, so it is sent only when it differs from the last task's.
    task.study.spec.economy.prepared ??= last?.study.spec.economy.prepared;
    last = task;
    try {
      const values = runner.run(task);
      return transfer({ values }, [values.buffer]);
    } catch (error) {
      return { error: recordError(error) };
    }
  };
  expose(service, endpoint);
}
