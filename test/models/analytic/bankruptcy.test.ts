import { byName, records, testEngine } from '../../support/engine';
import { normalSum } from './normal-sum';

const engine = testEngine();
const gain = async (...args) => byName(await engine.call('BANKRUPTCYGAIN', args));
const utility = async (...args) => records(await engine.call('BANKRUPTCYUTILITY', args));

test('gain and leakage equal their integrals, below and above the maximum level', async () => {
  // The standard normal's 2.5% point.
  const fatal = -1.959963984540054;
  const rows = await utility(0.005, [[0.7, 1, 1.4, 1.5, 1.8]], [[0, 0.4, 1]]);
  expect(rows).toHaveLength(15);
  for (const { funding_level: z, equity_share: s, ...ours } of rows) {
    const gain = 0.2 * normalSum((q) => 1 - z + z * s * (1 - Math.exp(0.2 * q)), -8, fatal, 4000);
    const leakage = 0.2 * normalSum((q) => 0.5 * Math.max(s * z * (Math.exp(0.2 * q) - 1) - (1.5 - z), 0), 0, 8, 4000);
    const worth = gain - 0.25 * leakage;
    expect(Object.values(ours)).toEqual([gain, leakage, worth, -worth].map((value) => expect.closeTo(value, 8)));
  }
});

test('the optimal equity share runs from 0 at the minimum level to 100% at the optimal funding level', async () => {
  const { optimal_funding } = await gain(0.001, 1);
  const rows = await utility(0.001, [[0.6, 0.75, 1, optimal_funding, 2]]);
  expect(rows.map((row) => row.equity_share)).toEqual([0, 0, 0.62097, 1, 1].map((share) => expect.closeTo(share, 5)));
  expect(await gain(0.001, 1, 0.6)).toMatchObject({ optimal_equity: 0, gain: expect.closeTo(0.001 * 0.4, 15) });
});

test('trustees are indifferent at TRUSTEEINDIFFERENCE, and for a small firm nowhere', async () => {
  const [[level]] = await engine.call('TRUSTEEINDIFFERENCE', [0.002, 'members_share', 0.7]);
  const [none, half, all] = await utility(0.002, level, [[0, 0.5, 1]], 'members_share', 0.7);
  expect(all.trustee_utility).toBeCloseTo(none.trustee_utility, 12);
  expect(half.trustee_utility).toBeLessThan(none.trustee_utility);
  expect(await engine.call('TRUSTEEINDIFFERENCE', [0.015])).toEqual([
    [{ error: '#N/A', message: expect.stringMatching(/prefer no equity/) }],
  ]);
});

test.each([1, 0.9])(
  'shortfall insurance of %s costs its expected claim, which rises with the horizon',
  async (guarantee) => {
    const rows = records(await engine.call('SHORTFALLINSURANCE', [0.2, [[0, 1, 10, 30]], 'guarantee', guarantee]));
    rows.forEach(({ horizon, cost }, i) => {
      const spread = 0.2 * Math.sqrt(horizon);
      expect(cost).toBeCloseTo(
        normalSum((z) => Math.max(guarantee - Math.exp(spread * z - spread ** 2 / 2), 0), -8, 8, 8000),
        6,
      );
      expect(cost).toBeGreaterThan(rows[i - 1]?.cost ?? -1);
    });
  },
);

test.each([
  [[0.5, 1], /bankruptcy_probability is 50%, but must be below 10%.*Did you mean 0.5%\?/],
  [[1.5, 2], /bankruptcy_probability.*did you mean 1.5%\?/],
  [[0.001, 1, 100], /funding_level.*did you mean 100%\?/],
  [[0.001, 1, 1, 0.75, 'jump_sd', 20], /jump_sd.*did you mean 20%\?/],
])('BANKRUPTCYGAIN refuses %j', (args, message) => expect(gain(...args)).rejects.toThrow(message));
