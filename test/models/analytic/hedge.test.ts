import { byName, records, testEngine } from '../../support/engine';
import { normalSum } from './normal-sum';

const engine = testEngine();
const hedge = async (...args) => byName(await engine.call('OPTIMALHEDGE', args));
const odds = async (...args) => (await engine.call('ACCEPTABLEODDS', args))[0][0];
const { exp, log, sqrt, abs } = Math;

describe('OPTIMALHEDGE', () => {
  /** The paper's appendix, summed over a plain grid of shocks. */
  function onGrid({ yield: today = 0.015, correlation = 0, alpha = 4, beta = 10 }, bonds) {
    const annuity = (years, rate) => (rate === 0 ? years : ((1 + rate) / rate) * (1 - (1 + rate) ** -years));
    const power = (level, aversion) => (aversion === 1 ? log(level) : (level ** (1 - aversion) - 1) / (1 - aversion));
    const assets = (0.9 * annuity(20, today)) / (1 + today) ** 10;
    const [outer, inner] = abs(correlation) === 1 ? [2000, 12] : [40, 200];
    const mean = (measure) =>
      normalSum(
        (first) => {
          const final = today + 0.0075 * first;
          const liabilities = [16, 20, 24].map((years) => annuity(years, final));
          const bondsWorth = (bonds * (1 + today) ** 20) / (1 + final) ** 10;
          return normalSum(
            (second) => {
              const shock = correlation * first + sqrt(1 - correlation ** 2) * second;
              const fund =
                assets * (bondsWorth + (1 - bonds) * exp(10 * (0.06 - 0.175 ** 2 / 2) + 0.175 * sqrt(10) * shock));
              return liabilities.reduce((sum, liability) => sum + measure(fund / liability) / 3, 0);
            },
            -6,
            6,
            inner,
          );
        },
        -6,
        6,
        outer,
      );
    return {
      utility: () => mean((level) => (level < 1 ? 0.25 * power(level, alpha) : power(level, beta))),
      funded: () => mean((level) => (level < 1 ? 0.75 : 1)),
    };
  }

  test.each([
    { yield: 0 },
    { yield: -0.02 },
    { alpha: 1 },
    { correlation: 0.5 },
    { correlation: 1 },
    { correlation: -1, beta: 500 },
  ])('is at the peak of a plain sum with %j', async (settings) => {
    const ours = await hedge(...Object.entries(settings).flat());
    const peak = onGrid(settings, ours.bond_weight);
    for (const step of [-0.003, 0.003])
      expect(onGrid(settings, ours.bond_weight + step).utility()).toBeLessThan(peak.utility());
    expect(abs(ours.probability_funded - peak.funded())).toBeLessThan(0.001);
  });

  test('holds only bonds where they are sure to be enough and surplus is worthless', async () => {
    expect(await hedge('funding_level', 2, 'beta', 'infinite')).toEqual({
      bond_weight: 1,
      probability_funded: expect.closeTo(1, 8),
    });
  });

  test('gives a row for each value of one setting, with the expected yield following the yield', async () => {
    const rows = records(await engine.call('OPTIMALHEDGE', ['yield', [[0.01], [0.03]]]));
    expect(rows[1]).toEqual({ yield: 0.03, ...(await hedge('yield', 0.03, 'expected_yield', 0.03)) });
  });

  test.each([
    [['alpha', [[2, 4]], 'yield', [[0, 0.01]]], /yield and alpha both have several values/],
    [['equity_sd', 20], /equity_sd.*did you mean 20%\?/],
    [['yield', 1.5], /yield.*did you mean 1.5%\?/],
    [['bailout', 1, 'beta', 'infinite'], /bailout of 100% and an infinite beta/],
    [['yield_sd', 0.05, 'life_expectancy', 60, 'alpha', 20], /six standard deviations.*Lower yield_sd/],
    [['alpha', [Array(102).fill(4)]], /alpha has 102 values, and the limit is 101/],
  ])('refuses bad input %#', (args, message) => expect(hedge(...args)).rejects.toThrow(message));
});

describe('ACCEPTABLEODDS', () => {
  test('takes the logarithm at an alpha of 1, and alpha for an omitted beta', async () => {
    expect(await odds(0.9, 0.1, 1)).toBeCloseTo(log(0.9 / 0.8) / log(1 / 0.8), 14);
    expect(await odds(0.95, 0.1, 2)).toBeCloseTo((1 / 0.85 - 1 / 0.95) / (1 / 0.85 - 1 / 1.05), 14);
  });

  test('survives the strongest aversions', async () => {
    expect(await odds(1, 0.1, 4, 'infinite')).toBe(1);
    expect(await odds(1.2, 0.1, 4, 'infinite')).toBe(1);
    expect(await odds(5, 0.1, 50, 10_000)).toBeCloseTo(1, 12);
  });

  test('refuses a stake that leaves no fund', () =>
    expect(odds(0.3, 0.3, 4)).rejects.toThrow(/stake is 30%.*funding_level/));
});

describe('RISKAVERSION', () => {
  test.each([
    [0, 3],
    [1, 1],
    [4, 10],
    [8, 500],
    [4, 'infinite'],
  ])('recovers alpha %s and beta %s', async (alpha, beta) => {
    const answers = [await odds(0.8, 0.2, alpha), await odds(1, 0.05, alpha, beta)];
    expect(byName(await engine.call('RISKAVERSION', [0.8, 0.2, ...answers, 'surplus_stake', 0.05]))).toEqual({
      alpha: expect.closeTo(alpha, 8),
      beta: beta === 'infinite' ? beta : expect.closeTo(beta, 6),
    });
  });

  test.each([
    [[0.9, 0.1, 0.4], /odds is 40%.*give from 50% to 99.69%/],
    [[0.9, 0.1, 0.61, 0.5], /surplus_odds is 50%/],
    [[0.9, 0.1, 61], /odds.*did you mean 61%\?/],
    [[1, 0.1, 0.66], /funding_level and stake add up to 110%/],
  ])('refuses %j', (args, message) => expect(engine.call('RISKAVERSION', args)).rejects.toThrow(message));
});
