import { testEngine } from '../support/engine';

const { call } = testEngine();
const column = (...cells) => cells.map((cell) => [cell]);
const contributions = (returns, sds) => call('CONTRIBUTIONFRONTIER', [returns, sds, 0.037, null, 12, 0.18, 2.7]);
const surplus = (weights) =>
  call('SURPLUSFRONTIER', [
    [[0.03, 0.07, 0.04]],
    [[0.04, 0.16, 0.05]],
    [
      [1, 0, 0],
      [0.2, 1, 0],
      [0.8, 0.3, 1],
    ],
    weights,
  ]);
const [returns, sds] = [column(0.06, 0.07), column(0.02, 0.03)];

test.each([0, null, ''])('portfolios read the same with a trailing blank of %j', async (blank) =>
  expect(await contributions([...returns, [blank]], [...sds, [blank]])).toEqual(await contributions(returns, sds)),
);

test('a trailing blank never makes an asset a liability', async () => {
  for (const blank of [null, '']) expect(await surplus([[-1, blank]])).toEqual(await surplus(-1));
  await expect(surplus([[-1, 0]])).rejects.toThrow('may be a blank cell');
});

test.each(['0.06\n0.07', '6%,7%', 'return\r\n6%\r\n7%\r\n', 'portfolio;return (%)\nsafe;6,0\nbold;7,0'])(
  'numbers are read from a file of %j',
  async (text) => {
    const file = { name: 'returns.csv', bytes: new TextEncoder().encode(text) };
    expect(await contributions(file, sds)).toEqual(await contributions(returns, sds));
  },
);

test("a file's heading of % applies to figures below 1", async () => {
  const file = { name: 'sds.csv', bytes: new TextEncoder().encode('sd (%)\n0.5\n0.9') };
  expect(await contributions(returns, file)).toEqual(await contributions(returns, column(0.005, 0.009)));
});
