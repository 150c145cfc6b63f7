import { recordError } from '../../errors';
import type { CallBatch, CallReply, CallRequest, Service } from './protocol';

/** Progress is posted in steps of this size and no oftener than this, since hundreds of cells may share one simulation. */
const PROGRESS_STEP = 0.02;
const PROGRESS_MILLISECONDS = 100;

/** The worker's side of the connection. Returns what handles each message from the page. */
export function serveEngine(service: Service, post: (replies: CallReply[]) => void): (batch: CallBatch) => void {
  const running = new Map<number, AbortController>();
  const outbox: CallReply[] = [];

  function reply(message: CallReply): void {
    if (outbox.push(message) === 1) queueMicrotask(() => post(outbox.splice(0)));
  }

  function invoke({ id, method, args }: CallRequest, signal: AbortSignal): unknown {
    let [posted, postedAt] = [0, Date.now()];
    const onProgress = (done: number): void => {
      if (done - posted < PROGRESS_STEP || Date.now() - postedAt < PROGRESS_MILLISECONDS) return;
      [posted, postedAt] = [done, Date.now()];
      reply({ id, done });
    };
    const simulates = method === 'call' || method === 'compare';
    return Reflect.apply(service[method], service, simulates ? [...args, { signal, onProgress }] : args);
  }

  async function answer(request: CallRequest): Promise<void> {
    const { id } = request;
    const controller = new AbortController();
    running.set(id, controller);
    try {
      reply({ id, value: await invoke(request, controller.signal) });
    } catch (error) {
      reply({ id, error: recordError(error) });
    } finally {
      running.delete(id);
    }
  }

  return ({ requests, cancelled }) => {
    for (const request of requests) void answer(request);
    for (const id of cancelled) running.get(id)?.abort();
  };
}
