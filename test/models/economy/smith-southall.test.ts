import { gaugeParameters } from '../../../src/models/economy/smith-southall-gauge';
import { draws, expectMean, mean, sd, simulate } from './simulate';

const dot = (a, b) => a.reduce((sum, x, i) => sum + x * b[i], 0);

/** Equation 7.14 of Ngwira (2004) as printed, summed term by term, on the walk with these steps. */
function plainGauge({ f, lambda, sigma }, steps) {
  const tau = 20;
  const [B, C] = [[[0, 0, 0, 0, 0]], [[0, 0, 0, 0, 0]]];
  steps.forEach((step, t) => {
    B.push(B[t].map((x, i) => x + step[i]));
    C.push(C[t].map((x, i) => x + B[t][i]));
  });
  const long = lambda.map((x, i) => x + tau * sigma[i]);
  const D = (t, b) =>
    (1 + f) ** -b *
    Math.exp(
      dot(sigma, C[t]) -
        dot(sigma, C[Math.max(0, Math.min(t, b - tau))]) +
        dot(lambda, B[t]) +
        Math.min(b - t, tau) * dot(sigma, B[t]) -
        (dot(long, long) * t) / 2 +
        (Math.max(0, tau - b + t) *
          (tau + 1 - b + t) *
          (6 * dot(sigma, lambda) + (4 * tau + 2 * b - 2 * t - 1) * dot(sigma, sigma))) /
          12,
    );
  const from = (t, b) => (b < t + tau ? D(t, b) + from(t, b + 1) : (D(t, b) * (1 + f)) / f);
  return { deflator: (t) => from(t, t), price: (t, term) => from(t, t + term) / from(t, t) };
}

const gaugesOf = (path, years) => {
  const steps = draws(path, years, 5);
  return Object.values(gaugeParameters).map((parameters) => plainGauge(parameters, steps));
};

test('follows the printed equations path by path', async () => {
  const { series, spots } = await simulate('smith_southall { }', { paths: 3, years: 25, terms: [7, 45] });
  for (let path = 0; path < 3; path++) {
    const [cash, prices, equity] = gaugesOf(path, 25);
    const index = (gauge, t) => gauge.deflator(t) / cash.deflator(t);
    for (const t of [1, 2, 19, 20, 21, 25]) {
      const rise = index(prices, t) / index(prices, t - 1);
      const expected = {
        inflation: rise - 1,
        wage_growth: rise * Math.exp(0.015) - 1,
        real_yield: prices.price(t, 20) ** (-1 / 20) - 1,
        nominal_yield: cash.price(t, 20) ** (-1 / 20) - 1,
        dividend_yield: 1 / equity.price(t, 1) - 1,
        equities: index(equity, t) / index(equity, t - 1) / equity.price(t - 1, 1),
        gilts: cash.price(t, 19) / cash.price(t - 1, 20),
        index_linked: (rise * prices.price(t, 19)) / prices.price(t - 1, 20),
        cash: 1 / cash.price(t - 1, 1),
      };
      for (const [name, value] of Object.entries(expected)) expect(series[name][t][path]).toBeCloseTo(value, 11);
      expect(spots.real[45][t][path]).toBeCloseTo(-Math.log(prices.price(t, 45)) / 45, 12);
      expect(spots.nominal[7][t][path]).toBeCloseTo(-Math.log(cash.price(t, 7)) / 7, 12);
    }
  }
});

test('has the stated opening yield and first-year moments', async () => {
  const { series, outline } = await simulate('smith_southall { }', { paths: 40_000, years: 1 });
  expect(series.real_yield[0][0]).toBeCloseTo(0.01689, 5);
  expect(outline.bonds.index_linked).toMatchObject({
    term: 20,
    realYield: expect.closeTo(series.real_yield[0][0], 10),
  });
  const excess = series.equities[1].map((growth, path) => Math.log(growth / series.cash[1][path]));
  expectMean(excess, 0.034);
  expect(Math.abs(sd(excess) - 0.207)).toBeLessThan(0.003);
  expect(Math.abs(sd(series.inflation[1].map(Math.log1p)) - 0.0085)).toBeLessThan(0.0002);
});

test('every deflated asset has mean 1', async () => {
  const [paths, years] = [4000, 3];
  const { series } = await simulate('smith_southall { }', { paths, years });
  const deflators = Float64Array.from({ length: paths }, (_, path) => {
    const { deflator } = plainGauge(gaugeParameters.cash, draws(path, years, 5));
    return deflator(years) / deflator(0);
  });
  for (const asset of ['equities', 'gilts', 'index_linked', 'cash']) {
    expectMean(
      deflators.map((deflator, path) => series[asset].slice(1).reduce((value, year) => value * year[path], deflator)),
      1,
    );
  }
});

test('each source of risk moves its own part, by the same amount as when all are on', async () => {
  const run = async (risks) => (await simulate('smith_southall { }', { paths: 8, years: 2, risks })).series;
  const [all, rates, inflation, growth] = [
    await run(undefined),
    await run(['rates']),
    await run(['inflation']),
    await run(['growth_assets']),
  ];
  expect(rates.nominal_yield).toEqual(all.nominal_yield);
  expect(inflation.inflation).toEqual(all.inflation);
  expect(growth.equities[2][5] / growth.cash[2][5]).toBeCloseTo(all.equities[2][5] / all.cash[2][5], 14);
  for (const still of [rates.inflation, inflation.nominal_yield, inflation.equities, growth.real_yield]) {
    expect(sd(still[2])).toBeLessThan(1e-15);
  }
});

test('does not underflow on a long path', async () => {
  const { series } = await simulate('smith_southall { }', { paths: 1, years: 8000 });
  expect(mean(series.equities.slice(1).map(([growth]) => Math.log(growth)))).toBeGreaterThan(0.05);
});
