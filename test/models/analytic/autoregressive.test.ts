import { expectWithin } from '../../support/arithmetic';
import { byName, testEngine } from '../../support/engine';

const engine = testEngine();
const _ = undefined;
const moments = async (period, rate, ...pairs) =>
  byName(await engine.call('FUNDINGMOMENTS', [0.05, 0.1, period, rate, _, _, _, ...pairs]));

/** The same moments by a double sum, with each covariance added up from the autocorrelations. */
function bySumming(alpha, period, rate) {
  const variance = Math.log(1 + (0.1 / 1.05) ** 2);
  const share = rate / (1 + rate) / (1 - (1 + rate) ** -period);
  const terms = 400;
  const covariance = Array.from({ length: terms + 1 }, () => new Float64Array(terms + 1));
  for (let n = 1; n <= terms; n++)
    for (let m = 1; m <= terms; m++)
      covariance[n][m] =
        covariance[n - 1][m] + covariance[n][m - 1] - covariance[n - 1][m - 1] + variance * alpha ** Math.abs(n - m);
  const means = covariance.map((row, n) =>
    n === 0
      ? 0
      : (share - rate / (1 + rate)) *
        (1 - share) ** (n - 1) *
        Math.exp(n * (Math.log(1.05) - variance / 2) + row[n] / 2),
  );
  const total = (values) => values.reduce((sum, value) => sum + value);
  const fund = total(means.map((a, n) => total(means.map((b, m) => a * b * Math.expm1(covariance[n][m])))));
  return { mean: total(means), fund, contribution: share * share * fund };
}

test.each([
  [0.1, 10, 0.05],
  [-0.5, 8, 0.04],
  [0.8, 3, 0.05],
  [-0.9, 1, 0.05],
])('autocorrelation %d, period %d and valuation rate %d', async (alpha, period, rate) => {
  const [ours, summed] = [await moments(period, rate, 'autocorrelation', alpha), bySumming(alpha, period, rate)];
  expectWithin(ours.mean_fund, summed.mean, 1e-9);
  expectWithin(ours.variance_fund, summed.fund, 1e-9);
  expectWithin(ours.variance_contribution, summed.contribution, 1e-9);
});

test("the simulation's long path agrees", async () => {
  const scenario = `scheme stationary { valuation_rate: 5% }
economy autoregressive { mean: 5%; sd: 10%; autocorrelation: 0.3 }
funding spread { period: 5; valuation_every: 1; minimum_rate: none }
study.long_run_years: 10000`;
  const exact = await moments(5, _, 'autocorrelation', 0.3);
  const rows = (await engine.call('LONGRUNMOMENTS', [scenario])).filter(([name]) => name.endsWith('_fund'));
  expect(rows).toHaveLength(2);
  for (const [name, value, error] of rows) expectWithin(value, exact[name], 3 * error);
});

test('relative variances are over the square of the mean fund, and are named so', async () => {
  const [plain, relative] = [await moments(10, 0.03), await moments(10, 0.03, 'variances', 'relative')];
  expect(plain.mean_fund).toBeGreaterThan(1.1);
  expectWithin(relative.relative_variance_fund, plain.variance_fund / plain.mean_fund ** 2, 1e-14);
  expectWithin(relative.relative_variance_contribution, plain.variance_contribution / plain.mean_fund ** 2, 1e-14);
});

test('what has no exact moments is refused', async () => {
  await expect(moments(30, _, 'autocorrelation', 0.5)).rejects.toThrow(/Give a period from 1 to/);
  const delayed = engine.call('OPTIMALSPREAD', [0.05, 0.2, _, _, 1, _, 'autocorrelation', 0.1]);
  await expect(delayed).rejects.toThrow(/LONGRUNMOMENTS/);
});
