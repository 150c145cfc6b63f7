import { RecentCalls } from '../../../src/hosts/browser/recent-calls';

function counting() {
  const recent = new RecentCalls();
  const ask = jest.fn(async () => [[ask.mock.calls.length]]);
  return { ask, answer: async (name, ...args) => (await recent.answer(name, args, ask))[0][0] };
}

test('only the same function with the same arguments is answered from memory', async () => {
  const { answer } = counting();
  const calls = [
    ['F', [['a'], ['b']], 1],
    ['G', [['a'], ['b']], 1],
    ['F', [['a'], ['c']], 1],
    ['F', [['a'], ['b']], '1'],
    ['F', [['a'], ['b']], null],
    ['F', [['a'], ['b']], NaN],
    ['F', [['a'], ['b']], 1],
  ];
  const answers = [];
  for (const call of calls) answers.push(await answer(...call));
  expect(answers).toEqual([1, 2, 3, 4, 5, 6, 1]);
});

test('an array that is changed in place is a new argument', async () => {
  const { answer } = counting();
  const rows = [['a']];
  await answer('F', rows);
  rows[0][0] = 'b';
  expect(await answer('F', rows)).toBe(2);
});

test('a failure is not remembered, and a large range is left to the worker', async () => {
  const { ask, answer } = counting();
  ask.mockRejectedValueOnce(new Error('stopped'));
  await expect(answer('F', 1)).rejects.toThrow('stopped');
  expect(await answer('F', 1)).toBe(2);
  const large = Array(6000).fill([1]);
  expect([await answer('F', large), await answer('F', large)]).toEqual([3, 4]);
});

test('calls that read equal ranges share one array', async () => {
  const { ask, answer } = counting();
  await Promise.all([answer('F', [['a']], 1), answer('F', [['a']], 2)]);
  expect(ask.mock.calls[1][0][0]).toBe(ask.mock.calls[0][0][0]);
});
