import { ActivityTracker, type ActivityState } from '../../../src/hosts/browser/activity';
import { Connection } from '../../../src/hosts/browser/connection';
import { serveEngine } from '../../../src/hosts/browser/serve';
import { CancelledError, InputError } from '../../../src/errors';

const turn = () => new Promise((resolve) => setTimeout(resolve, 5));

/** A connection to workers that run `call` in this thread. */
function connect(call) {
  const workers: FakeWorker[] = [];
  class FakeWorker extends EventTarget {
    batches: unknown[] = [];
    terminated = false;
    receive = serveEngine({ call } as never, (data) => this.dispatchEvent(new MessageEvent('message', { data })));
    postMessage(batch) {
      this.batches.push(batch);
      this.receive(structuredClone(batch));
    }
    terminate() {
      this.terminated = true;
    }
    die(message: string) {
      this.dispatchEvent(Object.assign(new Event('error'), { message }));
    }
  }
  const connection = new Connection(() => workers[workers.push(new FakeWorker()) - 1] as never);
  return { workers, ask: (args, options?) => connection.request('call', ['F', args], options) };
}

const never = () => new Promise(() => {});

test('calls made in one turn travel in one message, however many promises lie between them', async () => {
  const { workers, ask } = connect(async (_, [x]) => [[2 * x]]);
  const first = ask([1]);
  await Promise.resolve().then().then();
  expect(await Promise.all([first, ask([2])])).toEqual([[[2]], [[4]]]);
  expect(workers[0].batches).toHaveLength(1);
});

test('an error keeps its class and its diagnostics', async () => {
  const diagnostics = [{ code: 'syntax' }] as never;
  const { ask } = connect(() => Promise.reject(new InputError('Mend it.', { diagnostics })));
  const error = await ask([]).catch((thrown) => thrown);
  expect(error).toBeInstanceOf(InputError);
  expect(error).toMatchObject({ message: 'Mend it.', diagnostics });
});

test('a call that replaces another starts before that one is cancelled, so shared work survives', async () => {
  const events: string[] = [];
  const { ask } = connect((_, [label], { signal }) => {
    events.push(`start ${label}`);
    signal.addEventListener('abort', () => events.push(`cancel ${label}`));
    return label === 'new' ? Promise.resolve([[1]]) : never();
  });
  const controller = new AbortController();
  const old = ask(['old'], { signal: controller.signal });
  await turn();
  controller.abort();
  const replacement = ask(['new']);
  await expect(old).rejects.toBeInstanceOf(CancelledError);
  await replacement;
  expect(events).toEqual(['start old', 'start new', 'cancel old']);
});

test('a call that is cancelled in its own turn starts no worker', async () => {
  const { workers, ask } = connect(never);
  const controller = new AbortController();
  const call = ask([], { signal: controller.signal });
  controller.abort();
  await expect(call).rejects.toBeInstanceOf(CancelledError);
  await turn();
  expect(workers).toHaveLength(0);
});

test('a worker that dies is replaced and its calls redone once, and the next call starts afresh', async () => {
  const call = jest.fn(never);
  const { workers, ask } = connect(call);
  const doomed = ask([]);
  await turn();
  workers[0].die('first');
  await turn();
  expect([workers[0].terminated, call.mock.calls.length]).toEqual([true, 2]);
  workers[1].die('out of memory');
  await expect(doomed).rejects.toThrow(/worker stopped: out of memory/);

  call.mockResolvedValue([[7]] as never);
  expect(await ask([])).toEqual([[7]]);
  expect(workers).toHaveLength(3);
});

test('a call settles when no worker can be made', async () => {
  const connection = new Connection(() => {
    throw new Error('workers are forbidden');
  });
  await expect(connection.request('functions', [])).rejects.toThrow('workers are forbidden');
});

test.each([
  [100_000, 40, 50],
  [1000, 9, 10],
  [50, 0, 0],
])('progress over %d ms reaches the caller in %d to %d steps', async (milliseconds, fewest, most) => {
  const now = jest.spyOn(Date, 'now').mockReturnValue(0);
  const { ask } = connect(async (_name, _args, { onProgress }) => {
    for (let step = 1; step <= 1000; step++) {
      now.mockReturnValue((milliseconds * step) / 1000);
      onProgress(step / 1000);
    }
    return [[0]];
  });
  const seen: number[] = [];
  await ask([], { onProgress: (done) => seen.push(done) }).finally(() => now.mockRestore());
  expect(seen.length).toBeGreaterThanOrEqual(fewest);
  expect(seen.length).toBeLessThanOrEqual(most);
});

describe('the activity', () => {
  function track() {
    const tracker = new ActivityTracker();
    let state: ActivityState;
    tracker.subscribe((next) => (state = next));
    return { tracker, now: () => Promise.resolve().then(() => state) };
  }

  test('progress does not slip back when one of several calls ends', async () => {
    const { tracker, now } = track();
    const cancel = jest.fn();
    const [first, second] = [tracker.begin(cancel), tracker.begin(cancel)];
    first.advance(0.5);
    expect(await now()).toMatchObject({ running: 2, progress: 0.25 });
    first.end();
    expect(await now()).toMatchObject({ running: 1, progress: 0.5 });
    tracker.cancelAll();
    expect(cancel).toHaveBeenCalledTimes(1);
    second.end();
    tracker.begin(cancel);
    expect(await now()).toMatchObject({ running: 1, progress: 0 });
  });

  test('a repeated error is listed once, and only the latest are kept', async () => {
    const { tracker, now } = track();
    for (const address of ['A1', 'A2', undefined]) tracker.record({ functionName: 'F', address, message: 'Same.' });
    expect((await now()).errors).toEqual([{ functionName: 'F', address: 'A2', message: 'Same.' }]);
    for (let n = 0; n < 100; n++) tracker.record({ functionName: 'F', message: `${n}` });
    const { errors } = await now();
    expect([errors.length, errors[0].message]).toEqual([20, '99']);
  });
});
