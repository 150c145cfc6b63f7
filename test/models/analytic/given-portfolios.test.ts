import fc from 'fast-check';
import { expectWithin } from '../../support/arithmetic';
import { byName, records, testEngine } from '../../support/engine';

const engine = testEngine();
const _ = undefined;
const table = async (name, ...args) => records(await engine.call(name, args));
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const weightsOf = (row) => Object.keys(row).flatMap((name) => (name.startsWith('weight_') ? [row[name]] : []));

/** Three independent assets. The liability is the first of them. */
const market = [
  [[0.02, 0.04, 0.06, 0.02]],
  [[0.1, 0.1, 0.2, 0.1]],
  [
    [1, 0, 0, 1],
    [0, 1, 0, 0],
    [0, 0, 1, 0],
    [1, 0, 0, 1],
  ],
  -1,
];
const surplusSd = ([a, b, c]) => Math.hypot(0.1 * (a - 1), 0.1 * b, 0.2 * c);

describe('bounds on each holding', () => {
  test('set the ends of the frontier', async () => {
    const rows = await table('SURPLUSFRONTIER', ...market, 3, 'minimum_weights', 0.1, 'maximum_weights', [
      [0.5, 1, 0.3],
    ]);
    [0.5, 0.4, 0.1].forEach((weight, i) => expectWithin(weightsOf(rows[0])[i], weight, 1e-12));
    [0.1, 0.6, 0.3].forEach((weight, i) => expectWithin(weightsOf(rows[2])[i], weight, 1e-12));
  });

  test('are kept, and no portfolio within them has the same return and less risk', async () => {
    const bounds = fc.array(fc.tuple(fc.nat(6), fc.nat(14)), { minLength: 3, maxLength: 3 });
    const property = fc.asyncProperty(bounds, async (twentieths) => {
      const [least, most] = [twentieths.map(([low]) => low / 20), twentieths.map(([low, room]) => (low + room) / 20)];
      fc.pre(twentieths.flat().reduce((a, b) => a + b) >= 20);
      const isWithin = (weights) => weights.every((weight, i) => weight > least[i] - 1e-9 && weight < most[i] + 1e-9);
      for (const row of await table('SURPLUSFRONTIER', ...market, 5, 'minimum_weights', [least], 'maximum_weights', [
        most,
      ])) {
        const weights = weightsOf(row);
        expect(isWithin(weights)).toBe(true);
        expectWithin(dot(weights, [1, 1, 1]), 1, 1e-9);
        expectWithin(dot(weights, market[0][0]), row.asset_return, 1e-9);
        // This is the only move that keeps both the total and the return.
        const others = [-1e-3, 1e-3].map((step) => weights.map((weight, i) => weight + step * [1, -2, 1][i]));
        for (const other of others.filter(isWithin)) expect(surplusSd(other)).toBeGreaterThan(row.surplus_sd);
      }
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test.each([
    [['maximum_weights', 0.3], /add up to 90%. Raise/],
    [['minimum_weights', 0.4], /add up to 120%. Lower/],
    [['minimum_weights', [[0, 0.5, 0]], 'maximum_weights', 0.4], /For asset 2/],
    [['maximum_weights', [[1, 1]]], /2 values for 3 assets/],
    [['portfolios', [[0.5, 0.3, 0.1]]], /row 1 adds up to 90%/],
    [['portfolios', [[0.5, 0.5]]], /2 shares in each, for 3 assets/],
  ])('%j is refused', (pairs, message) =>
    expect(table('SURPLUSFRONTIER', ...market, _, ...pairs)).rejects.toThrow(message),
  );
});

describe('a given portfolio', () => {
  test('has its own figures, and its distance from the frontier', async () => {
    const rows = await table('SURPLUSFRONTIER', ...market, 2, 'portfolios', [[0.5, 0, 0.5]]);
    const own = rows[2];
    expect(rows.map((row) => [row.given, row.dominated_on_surplus])).toEqual([
      [false, false],
      [false, false],
      [true, true],
    ]);
    expectWithin(own.asset_return, 0.04, 1e-12);
    expectWithin(own.surplus_sd, Math.sqrt(0.0125), 1e-12);
    expectWithin(own.effectiveness, -0.25, 1e-12);
    // For a return of 2% + 2% x, the least risk is at weights 1 - 2x/3, x/3 and x/3, and is 0.1 x.
    expectWithin(own.excess_risk, Math.sqrt(0.0125) - 0.1, 1e-8);
    expectWithin(own.return_forgone, 0.02 * (Math.sqrt(1.25) - 1), 1e-8);
    expect([rows[0].excess_risk, rows[1].return_forgone]).toEqual([0, 0]);
  });

  test('beyond the bounds has no distance', async () => {
    const rows = await table('SURPLUSFRONTIER', ...market, 2, 'maximum_weights', 0.5, 'portfolios', [
      [0, 0, 1],
      [1, 0, 0],
    ]);
    expect(rows[2].excess_risk.message).toMatch(/so high a return/);
    expect(rows[3].return_forgone.message).toMatch(/so little risk/);
    expect(rows[3].dominated_on_surplus).toBe(false);
  });

  test('the match is dominated on assets alone, but not against the liability', async () => {
    const [match] = await table('SURPLUSFRONTIER', ...market, 11, 'show', 'dominance');
    expect([match.dominated_on_assets, match.dominated_on_surplus]).toEqual([true, false]);
  });

  test('goes on to its contribution rate', async () => {
    const funding = [0.01, 0.03, 10, 0.2, 2.7];
    const own = (await table('ASSETLIABILITYFRONTIER', ...market, ...funding, 'portfolios', [[0.5], [0], [0.5]])).at(
      -1,
    );
    const [alone] = await table('CONTRIBUTIONFRONTIER', 0.04, Math.sqrt(0.0125), ...funding);
    expectWithin(own.sd_contribution, alone.sd_contribution, 1e-12);
  });
});

describe('a given bond weight', () => {
  test('with no risk has its own final level as its certainty equivalent', async () => {
    const pairs = ['equity_sd', 0, 'yield_sd', 0, 'longevity_risk', 0, 'funding_level', 0.5, 'bailout', 0];
    const result = byName(await engine.call('OPTIMALHEDGE', [...pairs, 'bond_weight', 0.3]));
    const equities = Math.exp(0.6) / 1.015 ** 10;
    expectWithin(result.certainty_equivalent, 0.5 * (0.3 + 0.7 * equities), 1e-7);
    expectWithin(result.best_certainty_equivalent, 0.5 * equities, 1e-4);
  });

  test('all in equities has the lognormal certainty equivalent, and no weight beats the best', async () => {
    const pairs = ['yield_sd', 0, 'longevity_risk', 0, 'bailout', 0, 'beta', 4];
    const rows = await table('OPTIMALHEDGE', ...pairs, 'bond_weight', [[0, 0.3, 0.6, 1]]);
    expectWithin(rows[0].certainty_equivalent, (0.9 * Math.exp(10 * (0.06 - 2 * 0.175 ** 2))) / 1.015 ** 10, 1e-5);
    for (const row of rows) expect(row.certainty_equivalent).toBeLessThan(row.best_certainty_equivalent);
  });
});
