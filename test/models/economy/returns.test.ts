import { correlation, expectMean, expectVariance, mean, prepare, refusal, simulate } from './simulate';

const many = { paths: 40_000, years: 1 };
const logs = (column) => column.map(Math.log);
const assets = 'assets: table {\nasset, mean, sd\nShares, 7%, 20%\nCorporate bonds, 4%, 8%\ncash, 2%, 0%\n}';
const correlated = (r) =>
  `correlations: table {\nasset, Corporate bonds, Shares\nCorporate bonds, 1, ${r}\nShares, ${r}, 1\n}`;

describe('lognormal', () => {
  test('one asset has the given arithmetic mean and standard deviation, and no rates', async () => {
    const { series, outline } = await simulate('lognormal { mean: 8%; sd: 30% }', many);
    expect(outline).toEqual({ rates: [], assets: ['equities'] });
    expectMean(series.equities[1], 1.08);
    expectVariance(series.equities[1], 0.09);
  });

  test.each([0.6, 1, -1])('a table of assets takes a correlation of %d', async (r) => {
    const { series } = await simulate(`lognormal {\n${assets}\n${correlated(r)}\n}`, many);
    expectMean(series.corporate_bonds[1], 1.04);
    expectVariance(series.corporate_bonds[1], 0.0064);
    expect(series.cash[1][17]).toBeCloseTo(1.02, 15);
    expect(correlation(logs(series.shares[1]), logs(series.corporate_bonds[1]))).toBeCloseTo(r, 2);
  });

  test('real returns and wages stand on top of autoregressive inflation', async () => {
    const size = { paths: 20_000, years: 2 };
    const { series, outline } = await simulate(
      `lognormal { returns: real; inflation: 3%; inflation_sd: 2%; inflation_autocorrelation: 0.5
        real_wage_growth: 1%; real_yield: -0.5% }`,
      size,
    );
    const alone = await simulate('lognormal { }', size);
    expect(outline.rates).toEqual(['inflation', 'wage_growth', 'real_yield']);
    const rise = 1 + series.inflation[2][9];
    expect(series.equities[2][9]).toBeCloseTo(alone.series.equities[2][9] * rise, 14);
    expect(series.wage_growth[2][9]).toBeCloseTo(1.01 * rise - 1, 14);
    expect([series.inflation[0][9], series.real_yield[2][9]]).toEqual([0.03, -0.005]);
    expectMean(series.inflation[2].map(Math.log1p), Math.log(1.03));
    expectVariance(series.inflation[2].map(Math.log1p), 0.0004 * 1.25);
  });

  const table = (...rows) => `assets: table {\nasset, mean, sd\n${rows.join('\n')}\n}`;
  test.each([
    [assets, /No correlations are given for shares, corporate_bonds/],
    [`${assets}\nmean: 5%`, /mean has no effect beside an assets table/],
    [table('shares, 7%, 20'), /column sd.*20%/],
    [table('shares, 7%, 20%', 'Shares, 5%, 0%'), /shares is repeated/],
    [table('payroll, 7%, 20%'), /payroll.*taken/],
    [`${table('a, 5%, 9%', 'b, 5%, 9%')}\ncorrelations: table {\nasset, a, c\na, 1, 0\nc, 0, 1\n}`, /\bc\b.*a, b/],
    [
      `${table('oak', 'ash', 'elm').replace(/oak|ash|elm/g, '$&, 5%, 9%')}
       correlations: table {\nasset, oak, ash, elm\noak, 1, 0.9, 0.9\nash, 0.9, 1, -0.9\nelm, 0.9, -0.9, 1\n}`,
      /oak.*ash.*elm/,
    ],
    ['returns: real', /returns has no effect without inflation/],
  ])('refuses %j', async (settings, message) => {
    expect(await refusal(prepare(`lognormal {\n${settings}\n}`))).toMatch(message);
  });
});

describe('autoregressive', () => {
  test('settles at the given mean, standard deviation and autocorrelation', async () => {
    const { series } = await simulate('autoregressive { autocorrelation: -0.5 }', { paths: 20_000, years: 12 });
    expectMean(series.equities[12], 1.05);
    expectVariance(series.equities[12], 0.04);
    expect(Math.abs(correlation(logs(series.equities[11]), logs(series.equities[12])) + 0.5)).toBeLessThan(0.02);
  });

  test('reverts from the opening return', async () => {
    const text = 'autoregressive { sd: 0%; autocorrelation: 0.5; opening_return: 20% }';
    const { series } = await simulate(text, { paths: 1, years: 1 });
    expect(series.equities[1][0]).toBeCloseTo(Math.sqrt(1.2 * 1.05), 14);
  });

  test('refuses an explosive autoregression', async () => {
    expect(await refusal(prepare('autoregressive { autocorrelation: 1.1 }'))).toMatch(
      /autocorrelation is 1.1.*explosive/,
    );
  });
});

describe('jump_diffusion', () => {
  test.each([0, 0.2, 10])('has the moments of a compound Poisson process at %d jumps a year', async (rate) => {
    const { series } = await simulate(`jump_diffusion { jump_rate: ${rate} }`, { paths: 100_000, years: 1 });
    const force = logs(series.equities[1]);
    const [centre, variance] = [mean(force), 0.0225 + rate * 0.04];
    expectMean(series.equities[1], 1.05);
    expectVariance(force, variance);
    expectMean(
      force.map((x) => (x - centre) ** 4),
      3 * variance ** 2 + 3 * rate * 0.2 ** 4,
    );
  });
});

describe('cairns_1994', () => {
  test('has the variances of the log of lump sum over salary of Cairns (1994, figure 11)', async () => {
    const { series } = await simulate('cairns_1994 { }', { paths: 20_000, years: 20 });
    const table = { 1: [0.0034, 0.0178, 0.0676], 4: [0.04498, 0.04446, 0.2704], 20: [0.49986, 0.20488, 1.352] };
    const drifts = [0.016, 0.016, 0.036];
    ['gilts', 'index_linked', 'equities'].forEach((asset, column) => {
      let total = new Float64Array(20_000);
      for (let year = 1; year <= 20; year++) {
        const [growth, wages] = [series[asset][year], series.wage_growth[year]];
        const { log } = Math;
        total = total.map((sum, path) => sum + log(growth[path] / (1 + wages[path])));
        if (table[year]) expectVariance(total, table[year][column]);
      }
      expectMean(total, 20 * drifts[column]);
    });
  });
});
