import fc from 'fast-check';
import { fundingMoments } from '../../../src/models/analytic/funding/moments';
import { byName, records, testEngine } from '../../support/engine';

const engine = testEngine();
const _ = undefined;
const moments = async (...args) => byName(await engine.call('FUNDINGMOMENTS', args));
const sum = (values) => values.reduce((total, value) => total + value, 0);
const annuity = (years, rate) => sum(Array.from({ length: years }, (_, year) => (1 + rate) ** -year));

/**
 * Follows the scheme's accounts for centuries. The state is 1, the fund and the adjustments due in each coming year;
 * all its products are carried, so the moments are exact.
 */
function byAccounts({ meanReturn, sdReturn, valuationRate, method, delay, valuationEvery }, period) {
  const size = 2 + delay + Math.max(period, valuationEvery);
  const value = (state) => {
    const [one, fund, ...due] = state;
    const owed = method === 'spread' ? 0 : sum(due.map((amount, year) => amount / (1 + valuationRate) ** year));
    const amount = (one - fund - owed) / annuity(period, valuationRate);
    const [years, carried] = method === 'spread' ? [valuationEvery, 1] : [period, (1 + valuationRate) ** delay];
    for (let year = delay; year < delay + years; year++) due[year] += amount * carried;
    return [one, fund, ...due];
  };
  const pay = ([one, fund, first, ...due]) => [
    one,
    fund + first - (one * valuationRate) / (1 + valuationRate),
    ...due,
    0,
  ];
  const apply = (step, products) => {
    const half = products.map(step);
    return half.map((_, i) => step(half.map((row) => row[i])));
  };
  const growth = 1 + meanReturn;
  let products = Array.from({ length: size }, (_, i) =>
    Array.from({ length: size }, (_, j) => (i < 2 && j < 2 ? 1 : 0)),
  );
  for (let year = 0; ; year++) {
    if (year % valuationEvery === 0) products = apply(value, products);
    if (year === 240) break;
    products = apply(pay, products).map((row, i) =>
      row.map(
        (product, j) => product * (i === 1 && j === 1 ? growth ** 2 + sdReturn ** 2 : i === 1 || j === 1 ? growth : 1),
      ),
    );
  }
  const variance = (i) => products[i][i] - products[0][i] ** 2;
  return {
    meanFund: products[0][1],
    varianceFund: variance(1),
    meanAdjustment: products[0][2 + delay],
    varianceContribution: variance(2 + delay),
  };
}

describe('FUNDINGMOMENTS', () => {
  test('agrees with the accounts for any method, basis, delay and interval', () => {
    const rate = fc.integer({ min: -2, max: 5 }).map((percent) => percent / 100);
    const schemes = fc.record({
      meanReturn: rate,
      sdReturn: fc.constantFrom(0, 0.05, 0.1),
      valuationRate: rate,
      method: fc.constantFrom('spread', 'amortise_losses'),
      delay: fc.integer({ min: 0, max: 2 }),
      valuationEvery: fc.integer({ min: 1, max: 3 }),
    });
    fc.assert(
      fc.property(schemes, fc.integer({ min: 6, max: 7 }), (scheme, period) => {
        const ours = fundingMoments(scheme, period);
        for (const [name, value] of Object.entries(byAccounts(scheme, period)))
          expect(ours[name]).toBeCloseTo(value, 7);
      }),
      { seed: 1, numRuns: 30 },
    );
  });

  test('amortises correctly when the delay is long and the period is shorter than the interval', () => {
    const scheme = {
      meanReturn: 0.04,
      sdReturn: 0.1,
      valuationRate: 0.02,
      method: 'amortise_losses',
      delay: 5,
      valuationEvery: 4,
    };
    const ours = fundingMoments(scheme, 2);
    for (const [name, value] of Object.entries(byAccounts(scheme, 2))) expect(ours[name]).toBeCloseTo(value, 9);
  });

  test.each([0.03, 0, -0.01])("matches Cairns's formulas at a valuation rate of %s", async (rate) => {
    const [k, v, v1, v2] = [1 / annuity(10, rate), 1 / (1 + rate), 1 / 1.05, 1 / (1.05 ** 2 + 0.04)];
    const mean = (1 - k - v) / (1 - k - v1);
    const ours = await moments(0.05, 0.2, 10, rate);
    expect(ours.mean_fund).toBeCloseTo(mean, 12);
    expect(ours.mean_adjustment).toBeCloseTo(k * (1 - mean), 12);
    expect(ours.variance_contribution).toBeCloseTo((k * k * mean * mean * (v1 * v1 - v2)) / (v2 - (1 - k) ** 2), 12);
  });

  test('works at a return of zero', async () => {
    expect((await moments(0, 0.1, 5)).variance_fund).toBeCloseTo(0.01 / (1 - 1.01 * 0.64), 14);
  });

  test.each([
    [[0.05, 0.2, 25, _, _, 3], /period of 25, the long-run variance does not exist.*from 3 to 24\./],
    [[0.05, 0.2, 2, _, _, 3], /period of 2,.*from 3 to 24\./],
    [[0.3, 0.9, 10, _, _, 5], /No whole period up to 1000 works; lower sd_return/],
    [[0.05, 20, 10], /sd_return.*did you mean 20%\?/],
    [[5, 0.2, 10], /mean_return.*did you mean 5%\?/],
    [[0.05, 0.2, 7.5, _, 'amortise_losses'], /period is 7.5.*whole number from 1 to 120/],
  ])('refuses %j', (args, message) => expect(engine.call('FUNDINGMOMENTS', args)).rejects.toThrow(message));
});

describe('OPTIMALSPREAD', () => {
  test('ends where the share paid is 1 - v2, at a return of zero too', async () => {
    expect(byName(await engine.call('OPTIMALSPREAD', [0, 0.1]))).toEqual({ shortest_period: 1, longest_period: 101 });
  });

  test('gives no end where the variance falls for ever', async () => {
    const { shortest_period, longest_period } = byName(await engine.call('OPTIMALSPREAD', [-0.02, 0.05]));
    expect(shortest_period).toBe(1);
    expect(longest_period).toEqual({ error: '#N/A', message: expect.stringMatching(/still falling/) });
  });
});

test('SPREADFRONTIER lists the periods that work', async () => {
  const rows = records(await engine.call('SPREADFRONTIER', [0.05, 0.2, _, _, 3]));
  expect([rows[0].period, rows.at(-1).period]).toEqual([3, 24]);
  expect(rows[7]).toEqual({ period: 10, ...(await moments(0.05, 0.2, 10, _, _, 3)) });
});

describe('VALUATIONFRONTIER', () => {
  test('gives designs that FUNDINGMOMENTS confirms, and that no other basis beats', async () => {
    for (const row of records(await engine.call('VALUATIONFRONTIER', [0.05, 0.2, [[0.02, 0.05, 0.08]]]))) {
      const check = await moments(0.05, 0.2, row.period, row.valuation_rate);
      const normalCost = 0.1 - row.valuation_rate / (1 + row.valuation_rate);
      expect(normalCost + check.mean_adjustment).toBeCloseTo(row.mean_contribution, 12);
      expect(check.variance_contribution).toBeCloseTo(row.variance_contribution, 12);

      for (const valuationRate of [0, 0.03, 0.05, 0.07]) {
        for (let period = 1; period <= 12; period++) {
          const other = fundingMoments(
            { meanReturn: 0.05, sdReturn: 0.2, valuationRate, method: 'spread', delay: 0, valuationEvery: 1 },
            period,
          );
          expect(other.varianceContribution / other.meanFund ** 2).toBeGreaterThanOrEqual(
            row.variance_contribution / row.mean_fund ** 2,
          );
        }
      }
    }
  });

  test('lets the liability move with the valuation rate', async () => {
    const [row] = records(
      await engine.call('VALUATIONFRONTIER', [0.05, 0.2, 0.03, 'duration', 15, 'reference_rate', 0.04]),
    );
    const liability = (1.04 / (1 + row.valuation_rate)) ** 15;
    expect(liability * (await moments(0.05, 0.2, row.period, row.valuation_rate)).mean_fund).toBeCloseTo(
      row.mean_fund,
      10,
    );
  });

  test('works at a return of zero', async () => {
    const rows = records(await engine.call('VALUATIONFRONTIER', [0, 0.1]));
    expect(rows[5]).toMatchObject({ mean_contribution: 0.1, mean_fund: 1, period: expect.closeTo(101, 8) });
  });

  test.each([
    [[0.05, 0.2, 0.12], /mean_contributions has 12%.*below the benefits of 10%/],
    [[0, 0.2, 0.05], /Omit mean_contributions/],
    [[-0.02, 0.05], /mean_return of -2%.*no variance is the least/],
  ])('refuses %j', (args, message) => expect(engine.call('VALUATIONFRONTIER', args)).rejects.toThrow(message));
});

describe('OPTIMALMIX', () => {
  const assets = [[[0.02, 0.05]], [[0.05, 0.2]]];
  const mix = (share, correlation) => ({
    meanReturn: 0.02 + 0.03 * share,
    sdReturn: Math.sqrt((0.05 * (1 - share)) ** 2 + (0.2 * share) ** 2 + 0.02 * correlation * share * (1 - share)),
  });

  test.each([
    [0.1, 0.1],
    [-0.5, 0.04],
    [0.1, 1],
    [1, 0.1],
  ])('meets its limits and beats a grid, at correlation %s and limit %s', async (correlation, limit) => {
    const best = byName(await engine.call('OPTIMALMIX', [...assets, correlation, 1.2, limit]));
    const { meanReturn, sdReturn } = mix(best.allocation, correlation);
    const check = await moments(meanReturn, sdReturn, best.period, best.valuation_rate);
    expect(check.mean_fund).toBeCloseTo(1.2, 9);
    expect(check.variance_contribution).toBeCloseTo(best.variance_contribution, 12);
    expect(Math.sqrt(check.variance_fund)).toBeLessThanOrEqual(1.2 * limit + 1e-9);

    let least = Infinity;
    for (let share = 0; share <= 0.4; share += 0.01) {
      const returns = mix(share, correlation);
      for (let period = 1; period < 40; period *= 1.04) {
        const other = fundingMoments(
          { ...returns, valuationRate: returns.meanReturn, method: 'spread', delay: 0, valuationEvery: 1 },
          period,
        );
        if (other?.varianceFund <= limit ** 2) least = Math.min(least, 1.44 * other.varianceContribution);
      }
    }
    expect(least / best.variance_contribution).toBeGreaterThanOrEqual(1);
    expect(least / best.variance_contribution).toBeLessThan(1.05);
  });

  test('finds the riskless mix at a correlation of -1', async () => {
    expect(byName(await engine.call('OPTIMALMIX', [...assets, -1])).allocation).toBeCloseTo(0.2, 7);
  });

  test.each([
    [[...assets, 1, 1, 0.01], /sd_limit is 1%.*gives 4.902%/],
    [[assets[0], [[0.1, 0.2, 0.3]]], /sds has 3 values, but means has 2/],
  ])('refuses %j', (args, message) => expect(engine.call('OPTIMALMIX', args)).rejects.toThrow(message));
});

test('LUMPSUMVARIANCE allows a persistence of 1', async () => {
  const [row] = records(await engine.call('LUMPSUMVARIANCE', [3, 'inflation_persistence', 1, 'salary_sd', 0]));
  expect(row.fixed).toBeCloseTo(0.05 ** 2 * (1 + 4 + 9), 15);
});
