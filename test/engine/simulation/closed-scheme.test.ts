import { expectSame, expectWithin, range, sum } from '../../support/arithmetic';
import { byName, records, testEngine } from '../../support/engine';

const { call } = testEngine();
const YEARS = 25;
const flows = range(YEARS).map((year) => [year, 100 - 3 * year, 50, 80 - year, 20 + year]);
const cashflows = (rows = flows) =>
  `table {\nyear, fixed, indexed, lpi_0_5, lpi_0_2.5\n${rows.map((row) => row.join(', ')).join('\n')}\n}`;
const closed = (extra = '', market = 'nominal_yield: 4%; inflation: 3%') => `
scheme cashflows { cashflows: ${cashflows()} }
economy market { ${market} }
study { paths: 400; horizon: 10 }
${extra}`;
const sloped = 'inflation: 2.8%\nnominal_curve: table {\ntenor, rate\n1, -0.5%\n10, 2%\n30, 3%\n}';

const path = async (text, ...pairs) => records(await call('SCENARIOPATH', [text, 1, ...pairs]));
const valuation = async (text, ...pairs) => {
  const rows = records(await call('SCHEMEVALUATION', [text, ...pairs]));
  return (measure, basis = rows[0].basis) => rows.find((row) => row.basis === basis && row.measure === measure).value;
};

const payment = (year, inflation = 0.03) => {
  const [, fixed, indexed, wide, narrow] = flows[year];
  const grown = (floor, cap) => (1 + Math.min(Math.max(inflation, floor), cap)) ** year;
  return fixed + indexed * grown(-1, 1) + wide * grown(0, 0.05) + narrow * grown(0, 0.025);
};
const liability = (from, rate, inflation) =>
  sum(range(YEARS - from).map((term) => payment(from + term, inflation) / (1 + rate) ** term));

describe('valuation', () => {
  const bases =
    'basis low { margin: 0.5% }\nbasis buy_out { margin: -0.1%; loading: 2% }\nbasis fixed { discount_rate: 0%; pension_increases: -1% }';

  test('each basis equals a hand calculation', async () => {
    const value = await valuation(closed(`${bases}\nscheme.assets: 4k`));
    expectSame(value('liability', 'low'), liability(0, 0.045));
    expectSame(value('liability', 'buy_out'), 1.02 * liability(0, 0.039));
    expectSame(value('liability', 'fixed'), liability(0, 0, -0.01));
    expectSame(value('funding_level', 'low'), 4000 / liability(0, 0.045));
    expectSame(
      value('duration', 'low'),
      sum(range(YEARS).map((year) => (year * payment(year)) / 1.045 ** year)) / liability(0, 0.045),
    );
  });

  test('PV01 and IE01 agree with a shifted valuation', async () => {
    const at = async (...pairs) => (await valuation(closed('basis { margin: 0.5% }'), ...pairs))('liability');
    const value = await valuation(closed('basis { margin: 0.5% }'));
    expectSame(
      value('pv01'),
      ((await at('economy.nominal_yield', 0.0399)) - (await at('economy.nominal_yield', 0.0401))) / 2,
      9,
    );
    expectSame(
      value('ie01'),
      ((await at('economy.inflation', 0.0301)) - (await at('economy.inflation', 0.0299))) / 2,
      9,
    );
  });

  test('zero rates, and inflation equal to the discount rate, are ordinary', async () => {
    expectSame((await valuation(closed('', 'nominal_yield: 0%; inflation: 0%')))('liability'), liability(0, 0, 0));
    expectSame((await valuation(closed('', 'nominal_yield: 3%; inflation: 3%')))('liability'), liability(0, 0.03));
  });

  /** But for the doubt about the table, which is cut short. */
  const doubts = async (text) =>
    records(await call('SCENARIOCHECK', [text])).filter(({ code }) => code !== 'stops_short');

  test('assets in other units than the payments are refused, and doubtful ones are a warning', async () => {
    for (const assets of ['4', '4m'])
      await expect(valuation(closed(`scheme.assets: ${assets}`))).rejects.toThrow(/units of the payments/);
    expect(await doubts(closed('scheme.assets: 400'))).toMatchObject([
      { severity: 'warning', message: expect.stringMatching(/^assets is 400, which is [\d.]+% of/) },
    ]);
  });

  test.each([
    ['funding.normal_rate: 50k', /^funding.normal_rate is 50000, which is \d+% of the liability/],
    ['funding.normal_rate: 0.05', /^funding.normal_rate is 0.05, which is 0.00\d+% of the liability/],
    ['study.normal_rates: 0 to 1m step 250k', /^study.normal_rates reaches 1000000, which/],
    ['funding.payments: table { year, amount; 0, 10; 1, 70k }', /^funding.payments reaches 70000, which/],
  ])('a contribution in other units than the payments is a warning: %s', async (line, message) => {
    const check = (setting) => doubts(closed(`funding schedule { }\n${setting}`));
    expect(await check(line)).toMatchObject([{ severity: 'warning', message: expect.stringMatching(message) }]);
    expect(await check('funding.normal_rate: 50')).toEqual([]);
  });

  test('a later funding level displaces the assets, but a section cannot give both', async () => {
    expectSame((await valuation(closed('scheme.assets: 4k'), 'scheme.funding_level', 0.8))('funding_level'), 0.8);
    await expect(valuation(closed('scheme.assets: 4k\nscheme.funding_level: 80%'))).rejects.toThrow(
      /assets and funding_level/,
    );
  });

  test('the cash flows read back as they were given', async () => {
    const shown = await call('SCHEMECASHFLOWS', [closed()]);
    expect(shown.slice(1)).toEqual(flows);
    expect(await call('SCHEMEVALUATION', [closed(), 'scheme.cashflows', shown])).toEqual(
      await call('SCHEMEVALUATION', [closed()]),
    );
  });
});

describe('projection', () => {
  test('with no volatility it equals a hand calculation', async () => {
    const plan = 'funding schedule {\nnormal_rate: 30; years: 4\npayments: table {\nyear, amount\n2, 100\n}\n}';
    const rows = await path(
      closed(
        `basis { margin: 0.5% }\n${plan}\nscheme.funding_level: 90%\neconomy.volatility_scale: 0\neconomy.equity_premium: 0%`,
      ),
    );
    let fund = 0.9 * liability(0, 0.045);
    rows.forEach((row, year) => {
      const paid = (year < 4 ? 30 : 0) + (year === 2 ? 100 : 0);
      expectSame(row.liability, liability(year, 0.045));
      expectSame(row.outgo, payment(year));
      expectSame(row.fund, fund);
      expect(row.contribution).toBe(paid);
      fund = (fund + paid - payment(year)) * 1.04;
    });
  });

  test('pensions follow the inflation that happens, within their floors and caps', async () => {
    const rows = await path(closed('economy.inflation_noise: 3%'));
    const grown = (year, floor, cap) =>
      rows.slice(1, year + 1).reduce((level, row) => level * (1 + Math.min(Math.max(row.inflation, floor), cap)), 1);
    rows.forEach(({ outgo }, year) => {
      const [, fixed, indexed, wide, narrow] = flows[year];
      expectSame(
        outgo,
        fixed + indexed * grown(year, -1, 1) + wide * grown(year, 0, 0.05) + narrow * grown(year, 0, 0.025),
      );
    });
  });

  const hedged = 'investment { matching: liability_hedge; allocation: 0% }\nfunding schedule { }';

  test.each([
    ['sloped curves', closed(hedged, sloped)],
    ['the Wilkie economy', closed(`${hedged}\neconomy.kind: wilkie`, '')],
  ])('a fully funded, fully hedged scheme stays at 100%% on %s', async (_, text) => {
    for (const row of records(await call('FUNDPROJECTION', [text, null, [[0, 1]], 'study.horizon', YEARS - 1]))) {
      expectSame(row.p0, 1, 9);
      expectSame(row.p100, 1, 9);
    }
    expect(await call('SHORTFALLPROBABILITY', [text])).toEqual([[0]]);
    for (const { stress, funding_level } of records(await call('FUNDINGSTRESS', [text, 'study.stress_longevity', 0]))) {
      expect([stress, funding_level]).toEqual([stress, expect.closeTo(1, 12)]);
    }
  });

  test('a hedge of one risk removes it, and half a hedge removes half', async () => {
    const risks = async (interest, inflation, ...pairs) =>
      byName(
        await call('FUNDINGVAR', [
          closed(hedged),
          'investment.interest_hedge',
          interest,
          'investment.inflation_hedge',
          inflation,
          ...pairs,
        ]),
      );
    const [bare, half, rates] = [await risks(0, 0), await risks(0.5, 0.5), await risks(1, 0)];
    // Uncertain inflation has a convexity, whose value moves with rates, so it is taken out here.
    expectSame((await risks(1, 0, 'economy.inflation_volatility', 0, 'economy.inflation_noise', 0)).rates, 0, 9);
    expectSame(rates.inflation, bare.inflation);
    expectSame(half.total, bare.total / 2);
  });

  test('a horizon past the last payment has a shortfall, but no funding level', async () => {
    const text = closed(`${hedged}\nscheme.funding_level: 50%\nstudy.horizon: 30\neconomy.volatility_scale: 0`);
    expectSame((await call('MEANSHORTFALL', [text]))[0][0], 1.04 ** 30);
    expect(records(await call('FUNDPROJECTION', [text]))[YEARS].mean).toMatchObject({ error: '#N/A' });
    expect(await call('JOURNEYPLAN', [text])).toHaveLength(1 + YEARS);
  });

  test('a rule stops the recovery plan for good', async () => {
    const plan =
      'funding schedule { normal_rate: 150; valuation_every: 1\nonce funding_level >= 100% { share_paid: 0% } }';
    const rows = await path(closed(`${plan}\nscheme.funding_level: 90%`));
    const reached = rows.findIndex(({ funding_level }) => funding_level >= 1);
    expect(reached).toBeGreaterThan(0);
    expect(rows.map(({ contribution }) => contribution)).toEqual(rows.map((_, year) => (year < reached ? 150 : 0)));
  });
});

describe('answers', () => {
  test('the journey plan counts the paths that have reached the target', async () => {
    const text = closed(
      'basis low { margin: 0.5% }\nbasis buy_out { margin: 0.5%; loading: 10% }\nstudy.basis: buy_out\nstudy.paths: 25\nstudy.maturity_duration: 8',
    );
    const paths = await Promise.all(
      range(25).map(async (index) => records(await call('SCENARIOPATH', [text, index + 1]))),
    );
    const plan = records(await call('JOURNEYPLAN', [text]));
    plan.forEach(({ p50, probability_reached }, year) => {
      expect(probability_reached).toBe(
        paths.filter((rows) => rows.slice(0, year + 1).some((row) => row.funding_level >= 1.1)).length / 25,
      );
      expectSame(p50, paths.map((rows) => rows[year].funding_level / 1.1).sort((a, b) => a - b)[12]);
    });
    const { maturity_year } = plan[0];
    expect([plan[maturity_year - 1].duration > 8, plan[maturity_year].duration <= 8]).toEqual([true, true]);
  });

  test('risk by source matches the lognormal quantiles', async () => {
    const text = closed(
      'investment { matching: liability_hedge; allocation: 100% }\nscheme.longevity_sd: 2%\nstudy.paths: 10000\neconomy.equity_premium: 0%',
    );
    const rows = Object.fromEntries(records(await call('FUNDINGVAR', [text])).map((row) => [row.source, row]));
    const next = liability(1, 0.04);
    expectWithin(
      rows.longevity.value_at_risk,
      next * (Math.exp(1.644854 * 0.02 - 0.0002) - 1),
      3.5 * rows.longevity.standard_error,
    );
    const fall = Math.exp(-0.17 * 0.17 * 0.5) * (1 - Math.exp(-1.644854 * 0.17));
    expectWithin(rows.growth_assets.value_at_risk, next * fall, 3.5 * rows.growth_assets.standard_error);
    const { total, ...parts } = rows;
    expectSame(sum(Object.values(parts).map((row) => row.value_at_risk)), total.value_at_risk);
    expect(parts.diversification.value_at_risk).toBeLessThan(0);
  });

  test('a lifestyle switch that has not begun leaves the one-year answers alone', async () => {
    for (const name of ['FUNDINGVAR', 'FUNDINGSTRESS', 'SURPLUSRELEASE']) {
      const text = closed('scheme.funding_level: 130%\nstudy.paths: 100');
      expect(await call(name, [text, 'investment.lifestyle_years', 4])).toEqual(await call(name, [text]));
    }
  });

  test('stresses equal a hand calculation', async () => {
    const rows = Object.fromEntries(
      records(await call('FUNDINGSTRESS', [closed('investment.matching: cash')])).map((row) => [row.stress, row]),
    );
    const opening = liability(0, 0.04);
    expectSame(rows.rates.funding_level, opening / liability(0, 0.03));
    expectSame(rows.inflation.funding_level, opening / liability(0, 0.04, 0.035));
    expectSame(rows.growth_assets.change, -0.6 * 0.2);
    expectSame(rows.combined.funding_level, (0.88 * opening) / (1.03 * liability(0, 0.03, 0.035)));
  });

  test('a bond that matches the one payment shows no change under stress, and no risk', async () => {
    const text = `scheme cashflows { cashflows: table { year, indexed; 20, 100 } }\neconomy market { }
      investment { allocation: 0%; matching: index_linked }\nstudy { paths: 100; stress_longevity: 0% }`;
    for (const { change } of records(await call('FUNDINGSTRESS', [text]))) expect(change).toBeCloseTo(0, 12);
    expect(byName(await call('FUNDINGVAR', [text])).total).toBe(0);
  });

  test('credit moves by its term, and takes the growth stress only where it is held for growth', async () => {
    const assets = 'assets: table { asset, premium, volatility, duration; high_yield, 3%, 12%, 4; bills, 0.5%, 0%, 1 }';
    const text = closed(
      'investment { growth: high_yield; matching: bills }',
      `nominal_yield: 4%; inflation: 3%\n${assets}`,
    );
    const { none, rates, growth_assets } = byName(await call('FUNDINGSTRESS', [text]));
    expectSame(rates / none, 0.6 * (1.04 / 1.03) ** 4 + 0.4 * (1.04 / 1.03));
    expectSame(growth_assets / none, 0.6 * 0.8 + 0.4);
  });

  test('a hedged scheme can release its whole surplus, and a scheme in deficit nothing', async () => {
    const text = closed(
      'investment { matching: liability_hedge; allocation: 0% }\nfunding schedule { }\nstudy.paths: 16',
    );
    const release = async (level) => byName(await call('SURPLUSRELEASE', [text, 'scheme.funding_level', level]));
    expectSame((await release(1.2)).release, 0.2 * liability(0, 0.04), 7);
    expect(await release(0.95)).toMatchObject({ release: 0, probability_before: 0 });
  });

  test('a release leaves just the chance asked for', async () => {
    const text = closed(
      'scheme.funding_level: 150%\nstudy.release_probability: 80%\nstudy.release_years: 1\nfunding schedule { }',
    );
    const { funding_level_after, probability_after } = byName(await call('SURPLUSRELEASE', [text]));
    const deficitChance = async (level) =>
      (await call('SHORTFALLPROBABILITY', [text, null, null, 1, 'scheme.funding_level', level]))[0][0];
    expect(probability_after).toBe(0.8);
    expect([await deficitChance(funding_level_after + 1e-8), await deficitChance(funding_level_after - 1e-7)]).toEqual([
      0.2, 0.2025,
    ]);
  });

  test('the region runs over amounts, which must be given and cannot be percentages', async () => {
    const region = records(await call('EFFICIENTREGION', [closed('study.normal_rates: 0 to 40 step 20')]));
    expect(region.map((row) => [row.normal_rate, row.low <= row.high])).toEqual([
      [0, true],
      [20, true],
      [40, true],
    ]);
    await expect(call('EFFICIENTREGION', [closed()])).rejects.toThrow(/no grid of contributions.*study.normal_rates/);
    for (const rate of [0.15, '15%'])
      await expect(call('MEANSHORTFALL', [closed(), null, rate])).rejects.toThrow(/15%.*yearly amounts/);
    expect(await call('MEANSHORTFALL', [closed(), null, '0.02k'])).toEqual(
      await call('MEANSHORTFALL', [closed(), null, 20]),
    );
  });
});
