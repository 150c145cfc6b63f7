import { CancelledError, InputError } from '../../../src/errors';
import { Calls } from '../../../src/hosts/workbench/calls';

function setUp() {
  const started = [];
  const engine = {
    call: (_name, args, { signal }) =>
      new Promise((resolve, reject) => started.push({ args, signal, resolve, reject })),
  };
  const recalculate = jest.fn();
  const calls = new Calls(engine, recalculate);
  /** One pass of the sheet, with a cell for each value. */
  const pass = (whole, ...values) => {
    calls.beginPass(whole);
    const outcomes = values.map((value, row) => calls.ask('F', [value], `A${row + 1}`));
    calls.endPass();
    return outcomes;
  };
  return { started, recalculate, calls, pass };
}

test('calls run together, equal ones are made once, and an answer brings another pass', async () => {
  const { started, recalculate, calls, pass } = setUp();
  expect(pass(true, 1, 2, 1)).toEqual([undefined, undefined, undefined]);
  expect(started.map(({ args }) => args)).toEqual([[1], [2]]);
  await started[0].resolve([[10]]);
  expect(recalculate).toHaveBeenCalledTimes(1);
  expect(pass(true, 1, 2, 1)).toEqual([[[10]], undefined, [[10]]]);
  expect(calls.running).toBe(true);
});

test('a blank and a zero are different arguments', () => {
  const { started, pass } = setUp();
  pass(true, null, 0);
  expect(started).toHaveLength(2);
});

test('an edit cancels the call that it replaces, and no other', () => {
  const { started, recalculate, pass } = setUp();
  pass(true, 1, 2);
  pass(false, 3);
  expect(recalculate).toHaveBeenCalledTimes(1);
  pass(true, 3, 2);
  expect(started.map(({ signal }) => signal.aborted)).toEqual([true, false, false]);
});

test('a cancelled call stays so until its formula is entered again; a mistake is not retried', async () => {
  const { started, pass } = setUp();
  pass(true, 1, 2);
  started[0].reject(new CancelledError());
  await started[1].reject(new InputError('No.'));
  expect(pass(true, 1, 2)).toEqual([expect.any(CancelledError), expect.any(InputError)]);
  expect(pass(false, 1, 2)).toEqual([undefined, expect.any(InputError)]);
  expect(started).toHaveLength(3);
});

test('a cell whose arguments never settle ends in a message', () => {
  const { calls, pass } = setUp();
  const outcomes = Array.from({ length: 21 }, (_, draw) => pass(true, draw)[0]);
  expect(outcomes.at(-1).message).toContain('RAND()');
  expect(calls.running).toBe(false);
});
