import fc from 'fast-check';
import { SurplusFrontier } from '../../../src/models/analytic/frontier/surplus';
import { byName, records, testEngine } from '../../support/engine';

const engine = testEngine();
const _ = undefined;
const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
const table = async (name, ...args) => records(await engine.call(name, args));

describe('SURPLUSFRONTIER', () => {
  /** Few factors and coarse values make singular covariances, ties and correlations of exactly 1 common. */
  const markets = (minLength, maxLength, factors) =>
    fc
      .tuple(
        fc.array(
          fc.record({
            mean: fc.integer({ min: -2, max: 9 }),
            sd: fc.integer({ min: 0, max: 25 }),
            loadings: fc
              .array(fc.integer({ min: -2, max: 3 }), { minLength: factors, maxLength: factors })
              .filter((row) => row.some(Boolean)),
          }),
          { minLength, maxLength, size: 'max' },
        ),
        fc.array(fc.integer({ min: -60, max: 0 }), { minLength: 1, maxLength: 3 }),
      )
      .map(([classes, weights]) => ({
        means: classes.map(({ mean }) => mean / 100),
        sds: classes.map(({ sd }) => sd / 100),
        correlations: classes.map(({ loadings: a }) =>
          classes.map(({ loadings: b }) => dot(a, b) / Math.sqrt(dot(a, a) * dot(b, b))),
        ),
        liabilityWeights: weights.map((weight) => weight / 100),
      }));

  /** A feasible portfolio is optimal when the variance rises towards every corner, each of which holds two assets at most. */
  function expectOptimal(market) {
    const { means, sds, correlations, liabilityWeights } = market;
    const [least, most] = [0, 1].map((bound) => means.slice(liabilityWeights.length).map(() => bound));
    for (const { weights, assetReturn, surplusSd } of new SurplusFrontier({ ...market, least, most }).points(6)) {
      const holdings = [...weights, ...liabilityWeights];
      const slopes = correlations.map((row, i) =>
        dot(
          holdings,
          row.map((correlation, j) => correlation * sds[i] * sds[j]),
        ),
      );
      const corners = weights.flatMap((_, i) =>
        weights.map((_, j) => {
          if (Math.abs(means[i] - assetReturn) < 1e-12) return slopes[i];
          const share = (assetReturn - means[i]) / (means[j] - means[i]);
          return share >= 0 && share <= 1 ? slopes[i] + share * (slopes[j] - slopes[i]) : Infinity;
        }),
      );
      expect(Math.min(...weights)).toBeGreaterThanOrEqual(0);
      expect(weights.reduce((sum, weight) => sum + weight)).toBeCloseTo(1, 12);
      expect(dot(weights, means)).toBeCloseTo(assetReturn, 8);
      expect(dot(weights, slopes) - Math.min(...corners)).toBeLessThan(1e-9);
      expect(surplusSd ** 2).toBeCloseTo(dot(holdings, slopes), 12);
    }
  }

  test.each([
    [4, 10, 1, 30],
    [4, 10, 3, 30],
    [4, 10, 12, 30],
    [53, 53, 55, 1],
  ])('meets the optimality conditions with %s to %s classes and %s factors', (least, most, factors, numRuns) =>
    fc.assert(fc.property(markets(least, most, factors), expectOptimal), { seed: 1, numRuns }),
  );

  const [means, sds] = [[[0.03, 0.07, 0.04]], [[0.04, 0.16, 0.05]]];
  const square = [
    [1, 0.2, 0.8],
    [0.2, 1, 0.3],
    [0.8, 0.3, 1],
  ];

  test('equals a hand calculation', async () => {
    const rows = await table('SURPLUSFRONTIER', means, sds, square, -1, 3);
    const assetVariance = 0.02 ** 2 + 0.08 ** 2 + 2 * 0.2 * 0.02 * 0.08;
    const variance = assetVariance + 0.05 ** 2 - 2 * 0.05 * (0.8 * 0.02 + 0.3 * 0.08);
    const expected = [0.05, Math.sqrt(assetVariance), 0.01, Math.sqrt(variance), 1 - variance / 0.0025, 0.5, 0.5];
    expect(Object.values(rows[1])).toEqual(expected.map((value) => expect.closeTo(value, 10)));
  });

  test('hedges fully with an asset whose correlation with the liability is 1', async () => {
    const [first] = await table(
      'SURPLUSFRONTIER',
      means,
      [[0.05, 0.16, 0.05]],
      [
        [1, 0.3, 1],
        [0.3, 1, 0.3],
        [1, 0.3, 1],
      ],
      -1,
    );
    expect(first).toMatchObject({
      surplus_sd: expect.closeTo(0, 8),
      effectiveness: expect.closeTo(1, 12),
      weight_asset_1: 1,
    });
  });

  test('reads triangles and labels', async () => {
    const [, ...expected] = await engine.call('SURPLUSFRONTIER', [means, sds, square, -1]);
    const lower = square.map((row, i) => row.map((value, j) => (j > i ? null : value)));
    const upper = square.map((row, i) => row.map((value, j) => (j < i ? 0 : value)));
    const names = ['Gilts', 'UK equities', 'Pensions'];
    const labelled = [['', ...names], ...lower.map((row, i) => [names[i], ...row])];
    for (const correlations of [lower, upper, labelled]) {
      const [header, ...rows] = await engine.call('SURPLUSFRONTIER', [means, sds, correlations, -1]);
      expect(rows).toEqual(expected);
      expect(header[6]).toBe(correlations === labelled ? 'weight_uk_equities' : 'weight_asset_2');
    }
  });

  const many = (count) => [Array(count).fill(0.1)];
  test.each([
    [[means, [[0.1, 0.2]], square, -1], /sds has 2 values, but means has 3/],
    [
      [
        means,
        sds,
        [
          [1, 0],
          [0, 1],
        ],
        -1,
      ],
      /correlations has 2 rows.*needs 3/,
    ],
    [[means, [[4, 16, 5]], square, -1], /sds.*did you mean 4%\?/],
    [[means, sds, square, 1], /liability_weights has 100%.*Write -100%/],
    [[means, sds, square, [[-0.2, -0.3, -0.5]]], /liability_weights has 3 values.*no assets/],
    [[many(201), many(201), square, -1], /means has 201 values, and the limit is 200/],
    [[many(200), many(200), square, -1, 50], /points is 50, and the limit for 200 .* is 12/],
  ])('refuses bad input %#', (args, message) => expect(engine.call('SURPLUSFRONTIER', args)).rejects.toThrow(message));

  test('feeds CONTRIBUTIONFRONTIER in ASSETLIABILITYFRONTIER', async () => {
    const funding = [0.03, 0.04, 10, 0.2, 2.7];
    const portfolios = await table('SURPLUSFRONTIER', means, sds, square, -1, 4);
    const risks = ['asset_return', 'surplus_sd'].map((name) => portfolios.map((row) => [row[name]]));
    const rates = await table('CONTRIBUTIONFRONTIER', ...risks, ...funding);
    expect(await table('ASSETLIABILITYFRONTIER', means, sds, square, -1, ...funding, 'points', 4)).toEqual(
      portfolios.map((row, i) => ({ ...row, ...rates[i] })),
    );
  });
});

describe('CONTRIBUTIONFRONTIER', () => {
  test.each([0.03, 0, -0.01])(
    "equals the paper's equations where the discount rate and salary growth are both %s",
    async (rate) => {
      const [u, variance, k] = [1.02 / (1 + rate), (0.05 / (1 + rate)) ** 2, 1 / 10];
      const g = (u * k) / (u * k - (u - 1));
      const b =
        (variance * (1 + u * k)) / (u * u * (1 + u * k - (variance + u * u) * (1 - u * k + k * k + u * k ** 3)));
      const [row] = await table('CONTRIBUTIONFRONTIER', 0.02, 0.05, rate, rate, 10, 0.2, 3);
      expect(row.mean_contribution).toBeCloseTo(0.2 + 3 * k * (1 - g), 12);
      expect(row.sd_contribution).toBeCloseTo(3 * k * g * Math.sqrt(b), 12);
    },
  );

  test("takes each portfolio's own valuation, and finds the period of equation 22H, with no discount rate", async () => {
    const rows = await table(
      'CONTRIBUTIONFRONTIER',
      [[0.05, 0.06]],
      [[0.02, 0.021]],
      0,
      _,
      12,
      [[0.2, 0.16]],
      [[3, 2.4]],
    );
    expect(rows).toMatchObject([
      { mean_contribution: 0.2, mean_funding: 1, dominated: true },
      { mean_contribution: 0.16, mean_funding: 1, dominated: false },
    ]);
    const y = 1.05 ** 2 + 0.02 ** 2;
    const k = (y - 2 + Math.sqrt(y * (5 * y - 4))) / (2 * 1.05 * (1 + y));
    expect(rows[0].optimal_period).toBeCloseTo(-Math.log(1 - 0.05 / (1.05 * k)) / Math.log(1.05), 5);
  });

  test('flags a negative contribution, and a portfolio with no moments', async () => {
    const rows = await table(
      'CONTRIBUTIONFRONTIER',
      [[0.03, 0.1, 0.2]],
      [[0.02, 0.05, 0.05]],
      0.037,
      0.055,
      12,
      0.1846,
      2.738,
    );
    expect(rows[0]).toMatchObject({ negative_contribution: false, optimal_period: { error: '#N/A' } });
    expect(rows[1]).toMatchObject({ negative_contribution: true });
    expect(rows[2].sd_funding).toEqual({ error: '#N/A', message: expect.stringMatching(/period of 12.*from 2 to 7/) });
  });

  test.each([
    [[0.2, 0.05, 0.037, 0.055, 12, 0.18, 2.7], /period of 12, the long-run variance does not exist/],
    [[[[0.05, 0.06]], 0.05, 0.037, 0.055, 12, 0.18, 2.7], /surplus_sds has 1 value, but asset_returns has 2/],
    [[0.05, 0.05, 0.037, _, 12, [[0.18, 0.2]], 2.7], /standard_rate has 2 values for 1 portfolio/],
    [[0.05, 0.05, 0.037, 0.055, 12, 20, 2.7], /standard_rate.*did you mean 20%\?/],
  ])('refuses %j', (args, message) => expect(engine.call('CONTRIBUTIONFRONTIER', args)).rejects.toThrow(message));
});

describe('FUNDINGTAIL', () => {
  /** For a whole shape, the gamma distribution's upper tail is a Poisson sum. */
  function poissonBelow(count, mean) {
    let [logTerm, total] = [-mean, 0];
    for (let n = 0; n < count; logTerm += Math.log(mean / ++n)) total += Math.exp(logTerm);
    return total;
  }

  test.each([3, 34, 315, 1264, 20_000])('is exact for a shape of %s', async (shape) => {
    const sd = 1 / Math.sqrt(shape - 2);
    for (const level of [-0.8, 0, 1].map((distance) => 1 + distance * sd)) {
      const tails = byName(await engine.call('FUNDINGTAIL', [1, sd, level, level]));
      const [chance, part] = [shape, shape - 1].map((count) => poissonBelow(count, (shape - 1) / level));
      const expected = [chance, part / chance, 1 - chance, (1 - part) / (1 - chance)];
      expect(Object.values(tails)).toEqual(expected.map((value) => expect.closeTo(value, 8)));
    }
  });

  test('gives a mean even for a tail too remote to have a probability', async () => {
    const tails = byName(await engine.call('FUNDINGTAIL', [1, 0.001, 0.7, 1.4]));
    expect(Object.values(tails)).toEqual([0, expect.closeTo(0.7, 4), 0, expect.closeTo(1.4, 4)]);
  });

  test('refuses limits in the wrong order', () =>
    expect(engine.call('FUNDINGTAIL', [1, 0.1, 1.4, 0.7])).rejects.toThrow(/lower is 140%.*Swap/));
});

describe('AVERAGELIABILITY', () => {
  const actives = ['actives', 100, 'active_service', 12, 'active_salary', 30_000, 'active_age', 45];
  const deferreds = ['deferreds', 50, 'deferred_service', 6, 'deferred_salary', 20_000, 'deferred_age', 55];
  const pensioners = ['pensioners', 40, 'pension', 9000, 'pensioner_life_expectancy', 11];

  test.each([
    [0.05, 0.04, 0.02],
    [0, 0, 0],
    [-0.01, 0.02, 0.03],
  ])('discounts each payment at %s', async (rate, salaryGrowth, inflation) => {
    const pension = (years) =>
      Array.from({ length: years }, (_, year) => ((1 + inflation) / (1 + rate)) ** (year + 1)).reduce((a, b) => a + b);
    const active = 100 * (12 / 60) * 30_000 * ((1 + salaryGrowth) / (1 + rate)) ** 20 * pension(20);
    const deferred = 50 * (6 / 60) * 20_000 * ((1 + inflation) / (1 + rate)) ** 10 * pension(20);
    const pensioner = 40 * 9000 * pension(11);
    const expected = [
      active,
      deferred,
      pensioner,
      active + deferred + pensioner,
      (active * (1 + rate)) / 36e6 + 0.01,
      active / 3e6,
    ];
    const ours = byName(
      await engine.call('AVERAGELIABILITY', [
        rate,
        salaryGrowth,
        inflation,
        ...actives,
        ...deferreds,
        ...pensioners,
        'expenses',
        0.01,
      ]),
    );
    expect(Object.values(ours)).toEqual(expected.map((value) => expect.closeTo(value, 6)));
  });

  test.each([
    [[], /There are no members/],
    [actives.slice(0, 6), /actives is given, so give active_age too/],
    [[...actives, 'retirement_age', 40], /active_age is 45.*retirement_age, 40/],
  ])('refuses %j', (pairs, message) =>
    expect(engine.call('AVERAGELIABILITY', [0.05, 0.04, 0.02, ...pairs])).rejects.toThrow(message),
  );
});
