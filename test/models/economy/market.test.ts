import { testEngine } from '../../support/engine';
import { correlation, expectMean, expectVariance, prepare, refusal, sd, simulate } from './simulate';

const { check } = testEngine();

const curves = `
  nominal_curve: table {\ntenor, rate\n1, 3%\n5, 4%\n30, 5%\n}
  real_curve: table {\ntenor, rate\n2, -1.5%\n20, 1%\n}`;
const assets = (premium) => `
  assets: table {\nasset, premium, volatility, duration\nequities, ${premium}, 18%,\ncredit, ${premium}, 5%, 12\n}
  correlations: table {
    name, equities, credit, rates, inflation
    equities, 1, 0.5, 0.2, -0.1
    credit, 0.5, 1, -0.6, 0
    rates, 0.2, -0.6, 1, 0.3
    inflation, -0.1, 0, 0.3, 1
  }`;

/** Minus the log of the opening price: straight lines between tenors, and through the origin outside them. */
function logPrice(points, term) {
  const next = points.findIndex(([tenor]) => tenor >= term);
  if (next <= 0) return term * Math.log1p(points.at(next)[1]);
  const [[t0, p0], [t1, p1]] = [points[next - 1], points[next]].map(([t, rate]) => [t, t * Math.log1p(rate)]);
  return p0 + ((p1 - p0) * (term - t0)) / (t1 - t0);
}
// prettier-ignore
const opening = { nominal: [[1, 0.03], [5, 0.04], [30, 0.05]], real: [[2, -0.015], [20, 0.01]] };
const forward = (curve, from, to) => logPrice(opening[curve], to) - logPrice(opening[curve], from);
const terms = [1, 3, 5, 17, 30, 250];

test('fits the opening curves exactly', async () => {
  const { spots, series } = await simulate(`market {${curves}\n${assets('3%')}\n}`, { paths: 1, years: 1, terms });
  for (const curve of ['nominal', 'real']) {
    for (const term of terms) expect(spots[curve][term][0][0]).toBeCloseTo(forward(curve, 0, term) / term, 14);
  }
  expect(series.real_yield[0][0]).toBeCloseTo(0.01, 14);
  expect(series.short_rate[0][0]).toBeCloseTo(0.03, 14);
});

test('with no volatility, curves roll on to their forwards and every bond earns cash', async () => {
  const { spots, series } = await simulate(`market {${curves}\nvolatility_scale: 0% }`, { paths: 1, years: 35, terms });
  for (const year of [1, 4, 35]) {
    for (const curve of ['nominal', 'real']) {
      for (const term of terms) {
        expect(spots[curve][term][year][0]).toBeCloseTo(forward(curve, year, year + term) / term, 13);
      }
    }
    const cash = Math.exp(forward('nominal', year - 1, year));
    for (const asset of ['cash', 'gilts', 'index_linked']) expect(series[asset][year][0]).toBeCloseTo(cash, 13);
    expect(series.equities[year][0]).toBeCloseTo(1.04 * cash, 13);
    expect(series.inflation[year][0]).toBeCloseTo(cash / Math.exp(forward('real', year - 1, year)) - 1, 13);
  }
});

test.each([
  ['', 0.045, 1.045 / 1.03 - 1],
  ['nominal_yield: 0%; real_yield: 0%; rates_reversion: 0%; inflation_reversion: 100%', 0, 0],
  ['nominal_yield: -0.5%; inflation: 2%', -0.005, 0.995 / 1.02 - 1],
  ['nominal_yield: 4%; inflation: 3%; compounding: continuous', Math.expm1(0.04), Math.expm1(0.01)],
  ['nominal_yield: 4%\ninflation_curve: table {\nTerm, Inflation\n30Y, 2%\n6M, 5%\n20Y, 3%\n}', 0.04, 1.04 / 1.03 - 1],
])('reads its opening yields from %j', async (settings, nominal, real) => {
  const { series } = await simulate(`market {\n${settings}\n}`, { paths: 1, years: 3 });
  expect(series.nominal_yield[0][0]).toBeCloseTo(nominal, 14);
  expect(series.real_yield[0][0]).toBeCloseTo(real, 14);
  expect(series.index_linked[3][0]).toBeGreaterThan(0);
});

test('with no premia, deflated assets have mean 1 and deflated bonds their opening price', async () => {
  // High volatilities, so that a missing convexity term would stand far outside the sampling error.
  const text = `market {${curves}\n${assets('0%')}
    rates_volatility: 2%; rates_reversion: 15%; inflation_volatility: 2%; inflation_reversion: 25%; inflation_noise: 6% }`;
  const [paths, years] = [30_000, 6];
  const { series, spots } = await simulate(text, { paths, years, terms: [1, 15] });
  const deflated = (growth) =>
    new Float64Array(paths).map((_, path) => {
      let value = 1;
      for (let year = 1; year <= years; year++) value *= growth(year, path) / series.cash[year][path];
      return value;
    });
  for (const asset of ['equities', 'credit', 'gilts', 'index_linked']) {
    expectMean(
      deflated((year, path) => series[asset][year][path]),
      1,
    );
  }
  const units = { nominal: deflated(() => 1), real: deflated((year, path) => 1 + series.inflation[year][path]) };
  for (const [curve, unit] of Object.entries(units)) {
    expectMean(unit, Math.exp(-forward(curve, 0, years)));
    for (const term of [1, 15]) {
      const values = unit.map((value, path) => value * Math.exp(-term * spots[curve][term][years][path]));
      expectMean(values, Math.exp(-forward(curve, 0, years + term)));
    }
  }
});

test('assets have their premium, volatility and correlations', async () => {
  const text = `market {${assets('3%')}\ninflation_noise: 0% }`;
  const { series } = await simulate(text, { paths: 40_000, years: 1 });
  const [equities, rates] = [series.equities[1].map(Math.log), series.short_rate[1].map(Math.log1p)];
  expectMean(series.equities[1], 1.045 * 1.03);
  expectMean(series.credit[1], 1.045 * 1.03);
  expectVariance(equities, 0.18 ** 2);
  expectVariance(rates, 0.01 ** 2);
  expect(Math.abs(correlation(equities, rates) - 0.2)).toBeLessThan(0.02);
  expect(Math.abs(correlation(equities, series.inflation[1].map(Math.log1p)) + 0.1)).toBeLessThan(0.02);
});

test('rates leave expected inflation alone, inflation leaves nominal rates alone, and the draws are shared', async () => {
  const run = (risks) => simulate(`market {${assets('3%')}\n}`, { paths: 8, years: 3, terms: [10], risks });
  const [all, rates, inflation, growth] = [
    await run(undefined),
    await run(['rates']),
    await run(['inflation']),
    await run(['growth_assets']),
  ];
  const breakEven = ({ spots }) => spots.nominal[10][3].map((spot, path) => spot - spots.real[10][3][path]);
  const overCash = ({ series }) => series.equities[3].map((value, path) => value / series.cash[3][path]);
  expect(rates.spots.nominal).toEqual(all.spots.nominal);
  expect(inflation.series.inflation).toEqual(all.series.inflation);
  expect(breakEven(inflation)[5]).toBeCloseTo(breakEven(all)[5], 15);
  expect(overCash(growth)[5]).toBeCloseTo(overCash(all)[5], 14);
  const still = [breakEven(rates), rates.series.inflation[3], overCash(rates), inflation.spots.nominal[10][3]];
  for (const column of [...still, growth.spots.real[10][3]]) expect(sd(column)).toBeLessThan(1e-15);
});

const curve = (...rows) => `inflation: 3%\nnominal_curve: table {\ntenor, rate\n${rows.join('\n')}\n}`;
test.each([
  [curve('1, 4.2', '2, 4.3'), /column rate.*4.2%/],
  [curve('1, 4%', '2, 4%', '2, 5%'), /column tenor.*2 is repeated/],
  [curve('2026, 4%', '2027, 4%'), /"2026" is not a tenor/],
  ['nominal_curve: table {\ntenor, rate\n1, 4%\n}', /only one of the market's two curves/],
  ['inflation: 3%\nnominal_curve: table { tenor, real; 1, 1% }', /but no rate or nominal/],
  ['real_yield: 1%; inflation: 3%', /real_yield and inflation are two ways to give one thing/],
  ['assets: table {\nasset, premium, volatility\ngilts, 0%, 5%\n}', /gilts.*taken/],
  ['assets: table {\nasset, premium, volatility\nliability_hedge, 0%, 5%\n}', /liability_hedge.*taken/],
])('refuses %j', async (settings, message) => {
  expect(await refusal(prepare(`market {\n${settings}\n}`))).toMatch(message);
});

test('a small rate in per cent without its sign gets a warning, flat or on a curve', async () => {
  const warnings = (rates) => check(`scheme stationary { }\neconomy market { nominal_yield: 4%\n${rates}\n}`);
  expect(await warnings('real_yield: 0.1')).toMatchObject([{ severity: 'warning', replacement: '0.1%' }]);
  expect(await warnings('real_curve: table { tenor, rate; 1, -0.1; 10, 0.15 }')).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('A rate of -10% is outside the usual') },
  ]);
  expect(await warnings('real_curve: table { tenor, rate (%); 1, -0.1; 10, 0.15 }')).toEqual([]);
});

test.each([
  ['nominal, inflation', []],
  [
    'spot rate, RPI',
    ['c: Ignored the columns "RPI".', 'c: The inflation curve is the column "RPI", and not "spot rate".'],
  ],
])('one table headed %s gives both curves', async (headings, expected) => {
  const [files, notes] = [{ c: `tenor, ${headings}\n10, 4%, 3%` }, []];
  const text = 'market { nominal_curve: file("c"); inflation_curve: file("c") }';
  const { opening } = (await prepare(text, files, (note) => notes.push(note))).prepared.economy;
  expect([opening.nominal[9], opening.real[9]]).toEqual(
    [1.04, 1.04 / 1.03].map((x) => expect.closeTo(Math.log(x), 14)),
  );
  expect(notes).toEqual(expected);
});
