import { economicRisks } from '../../../src/models/economy/economy';
import { expectSame, range } from '../../support/arithmetic';
import { correlation, expectMean, expectVariance, simulate } from './simulate';

const risks = [...economicRisks, 'spread'];
const slope = 'slope_volatility: 2.5%; slope_reversion: 30%; slope_correlation: -0.6';
const fading = (reversion, term) => (1 - (1 - reversion) ** term) / reversion;
const overCash = ({ series }, asset, year) => series[asset][year].map((growth, i) => growth / series.cash[year][i]);

test('with a slope and a spread but no premia, every deflated asset has a mean of 1', async () => {
  // High volatilities, so that a missing convexity term would stand far outside the sampling error.
  const text = `market {
    ${slope}; rates_volatility: 2%; rates_reversion: 15%; inflation_volatility: 2%; spread_volatility: 2%
    assets: table { asset, premium, volatility, duration, spread_duration; credit, 0%, 3%, 7.5, 9 }
    correlations: table {
      name, credit, rates, inflation, spread
      credit, 1, 0, 0, -0.5
      rates, 0, 1, 0.5, 0.4
      inflation, 0, 0.5, 1, 0
      spread, -0.5, 0.4, 0, 1
    }
  }`;
  const run = await simulate(text, { paths: 30_000, years: 5, risks });
  for (const asset of ['credit', 'gilts', 'index_linked']) {
    const years = range(5).map((year) => overCash(run, asset, year + 1));
    expectMean(years[0], 1);
    expectMean(
      years.reduce((all, year) => all.map((growth, i) => growth * year[i])),
      1,
    );
  }
});

test('a second factor twists the curve, by the variances that its settings give', async () => {
  const options = { paths: 8000, years: 1, terms: [1, 30] };
  const moves = async (settings) => {
    const { nominal } = (await simulate(`market { ${settings} }`, options)).spots;
    return [nominal[1][1], nominal[30][1]];
  };
  expectSame(correlation(...(await moves(''))), 1, 9);
  const twisted = await moves(slope);
  expect(correlation(...twisted)).toBeLessThan(0.5);
  options.terms.forEach((term, i) => {
    const [level, twist] = [(0.01 * fading(0.05, term)) / term, (0.025 * fading(0.3, term)) / term];
    expectVariance(twisted[i], level ** 2 + twist ** 2 - 2 * 0.6 * level * twist);
  });
});

test('a term premium is earned by bonds in proportion to their risk, and changes no opening price', async () => {
  const text = (premium) =>
    `market { term_premium: ${premium}; assets: table { asset, premium, volatility, duration; short, 0%, 0%, 6 } }`;
  const options = { paths: 8, years: 3, terms: [1, 20] };
  const [paid, free] = [await simulate(text('0.75%'), options), await simulate(text('0%'), options)];
  for (const term of options.terms) expect(paid.spots.real[term][0]).toEqual(free.spots.real[term][0]);
  const shares = { gilts: 1, index_linked: 1, short: fading(0.05, 5) / fading(0.05, 19) };
  for (const [asset, share] of Object.entries(shares)) {
    for (const year of [1, 3])
      expectSame(Math.log(overCash(paid, asset, year)[5] / overCash(free, asset, year)[5]), 0.0075 * share);
  }
});

test.each([
  ['expected_return', (growth) => growth, 1.06],
  ['geometric_return', Math.log, Math.log(1.06)],
])('an asset earns its %s in every year, whatever cash does', async (heading, scale, expected) => {
  const text = `market {
    ${slope}; term_premium: 2%; rates_volatility: 3%; inflation: 3%
    nominal_curve: table { tenor, rate; 1, 1%; 20, 6% }
    assets: table { asset, ${heading}, volatility, duration; mixed, 6%, 15%, 4 }
  }`;
  const { series } = await simulate(text, { paths: 30_000, years: 8 });
  for (const year of [1, 8]) expectMean(series.mixed[year].map(scale), expected);
});

test('a duration that is not whole moves between the whole ones on either side', async () => {
  const assets = 'asset, premium, volatility, duration; a, 0%, 0%, 7; b, 0%, 0%, 7.25; c, 0%, 0%, 8';
  const { series } = await simulate(`market { assets: table { ${assets} } }`, { paths: 2, years: 1 });
  const [a, b, c] = ['a', 'b', 'c'].map((name) => Math.log(series[name][1][0] / series[name][1][1]));
  expectSame(b, 0.75 * a + 0.25 * c);
});

test('adding a spread changes no other shock, and its correlations may stand while it has no volatility', async () => {
  const run = (settings) => simulate(`market { ${settings} }`, { paths: 8, years: 3, risks });
  const correlations = 'correlations: table { name, equities, spread; equities, 1, -0.6; spread, -0.6, 1 }';
  const { series } = await run('');
  expect((await run(correlations)).series).toEqual(series);
  expect((await run(`spread_volatility: 1%; ${correlations}`)).series).toEqual(series);
});

test('an asset may be named spread while the spread has no volatility', async () => {
  const text = 'market { assets: table { asset, premium, volatility; spread, 1%, 0% } }';
  expectSame((await simulate(text, { paths: 1, years: 1 })).series.spread[1][0], 1.045 * 1.01);
});
