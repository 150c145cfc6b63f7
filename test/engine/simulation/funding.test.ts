import { expectSame, expectWithin, mean, range, sum } from '../../support/arithmetic';
import { byName, records, testEngine } from '../../support/engine';

const { call } = testEngine();
const path = async (...args) => records(await call('SCENARIOPATH', [args[0], 1, ...args.slice(1)]));
const stationary = (sd, funding, extra = '') => `
scheme stationary { liability: 1; benefits: 0.1; valuation_rate: 5% }
economy lognormal { mean: 5%; sd: ${sd} }
funding ${funding}
${extra}`;
const finalSalary = 'scheme final_salary { }\neconomy wilkie { }\n';

describe('the stationary scheme agrees with FUNDINGMOMENTS', () => {
  const cases = ['spread', 'amortise_losses'].flatMap((method) =>
    [
      [0, 1],
      [2, 1],
      [0, 3],
      [1, 3],
    ].map(([delay, every]) => ({ method, delay, every })),
  );
  const scenario = ({ method, delay, every }) =>
    stationary('8%', `${method} { period: 7; delay: ${delay}; valuation_every: ${every}; minimum_rate: none }`);
  const exact = async ({ method, delay, every }) =>
    byName(await call('FUNDINGMOMENTS', [0.05, 0.08, 7, null, method, delay, every]));

  test.each(cases)('$method, delay $delay, every $every', async (each) => {
    const moments = await exact(each);
    const summary = async (horizon) =>
      Object.fromEntries(
        records(await call('STRATEGYSUMMARY', [scenario(each), null, null, horizon])).map((row) => [row.measure, row]),
      );
    const { funding_variance } = await summary(45);
    const { contribution_variance } = await summary(46 + each.delay);
    expectWithin(funding_variance.value, moments.variance_fund, 3.5 * funding_variance.standard_error);
    expectWithin(
      contribution_variance.value,
      moments.variance_contribution,
      3.5 * contribution_variance.standard_error,
    );
  });

  test.each([cases[3], cases[5]])('by one long path: $method', async (each) => {
    const moments = await exact(each);
    const ours = Object.fromEntries(
      records(await call('LONGRUNMOMENTS', [scenario(each)])).map((row) => [row.name, row]),
    );
    for (const name of ['mean_fund', 'variance_fund', 'variance_contribution'])
      expectWithin(ours[name].value, moments[name], 3.5 * ours[name].standard_error);
    expectWithin(ours.mean_contribution.value, 0.1 - 0.05 / 1.05, 3.5 * ours.mean_contribution.standard_error);
  });

  test('a period with no long-run variance is refused, with those that have one', async () => {
    const text = stationary('20%', 'spread { period: 100; valuation_every: 1; minimum_rate: none }');
    await expect(call('LONGRUNMOMENTS', [text, 'study.long_run_years', 3000])).rejects.toThrow(
      /With a period of 100, the long-run variance does not exist.*from 1 to \d\d\./,
    );
  });

  test('a fund that can never give a refund has no long run', async () => {
    await expect(
      call('LONGRUNMOMENTS', [stationary('10%', 'spread { }'), 'study.long_run_years', 3000]),
    ).rejects.toThrow(/runs away.*minimum_rate/);
  });
});

test.each([
  ['prices', 'economy.returns: real\neconomy.inflation: 3%\neconomy.inflation_sd: 2%'],
  ['wages', 'economy.mean: 9.2%\neconomy.inflation: 3%\neconomy.wage_growth: 4%'],
])('a stationary fund that earns the valuation rate over %s stays in balance', async (_, economy) => {
  const scenario = stationary('0%', 'spread { }', `${economy}\nstudy.paths: 20`);
  for (const { funding_level } of await path(scenario)) expectSame(funding_level, 1);
  expectSame((await call('AVERAGECONTRIBUTION', [scenario]))[0][0], 0.1 - 0.05 / 1.05);
});

test('a plan that ends at the horizon takes no decision there', async () => {
  const plan = (period) => `${finalSalary}funding spread { always { period: ${period} } }\nstudy.paths: 50`;
  for (const name of ['STRATEGYSUMMARY', 'FUNDPROJECTION'])
    expect(await call(name, [plan('15 - year')])).toEqual(await call(name, [plan('max(15 - year, 1)')]));
  await expect(call('FUNDPROJECTION', [plan('15 - year'), 'contribution_rate'])).rejects.toThrow(/period.*year 15/);
});

test('one loss is paid off in level instalments, with interest over the delay', async () => {
  const rows = await path(
    stationary('0%', 'amortise_losses { period: 4; delay: 1; valuation_every: 3 }', 'scheme.funding_level: 80%'),
  );
  const instalment = (0.2 * 1.05) / sum(range(4).map((k) => 1.05 ** -k));
  rows.forEach(({ contribution_rate }, year) =>
    expectSame(contribution_rate, 0.1 - 0.05 / 1.05 + (year >= 1 && year <= 4 ? instalment : 0)),
  );
  expectSame(rows[5].fund, 1);
});

test('pay as you go pays the outgo, and needs no fund', async () => {
  const text = `${finalSalary}funding pay_as_you_go { }\nscheme.funding_level: 0%\nstudy.paths: 50`;
  for (const { contribution, outgo, fund } of await path(text)) {
    expectSame(contribution, outgo);
    expectSame(fund, 0, 9);
  }
  await expect(call('MEANSHORTFALL', [text])).rejects.toThrow(/opening fund, which is 0/);
  expect(byName(await call('STRATEGYSUMMARY', [text]))).toMatchObject({
    mean_shortfall: { error: '#N/A' },
    negative_fund_probability: 0,
  });
});

describe('valuation methods', () => {
  const valuation = async (...args) => {
    const rows = records(await call('SCHEMEVALUATION', args));
    return (method, measure) => rows.find((row) => row.method === method && row.measure === measure).value;
  };

  test('are ordered as Cairns (1994, 2.6) says', async () => {
    const value = await valuation(finalSalary);
    expect(value('current_unit', 'liability')).toBeLessThan(value('projected_unit', 'liability'));
    expect(value('projected_unit', 'liability')).toBeLessThan(value('entry_age', 'liability'));
    expect(value('attained_age', 'liability')).toBe(value('projected_unit', 'liability'));
    expect(value('attained_age', 'rate')).toBeGreaterThan(value('projected_unit', 'rate'));
  });

  test('equal a hand calculation for a two-year career', async () => {
    const value = await valuation(`
      scheme final_salary {
        entry_age: 63; accrual: 10%; increases: fixed(0%)
        service_table: table {
          age, lx, withdrawals, deaths, salary_scale
          63, 100, 0, 20, 1
          64, 80, 0, 0, 1
          65, 80, 0, 0, 1
        }
        mortality: table {
          age, qx
          65, 0.5
          66, 1
        }
      }
      economy wilkie { }
      basis { discount_rate: 10%; salary_growth: 5%; pension_increases: 0% }`);
    const [annuity, z] = [1 + 0.5 / 1.1, 1.05 / 1.1];
    const pensioners = 0.8 * 0.2 * (annuity + 0.5);
    const [young, old] = [0.1 * annuity * 0.8 * z * z, 0.1 * annuity * z];
    expectSame(value('projected_unit', 'liability'), pensioners + 0.8 * old);
    expectSame(value('projected_unit', 'rate'), (young + 0.8 * old) / 1.8);
    expectSame(value('current_unit', 'liability'), pensioners + (0.8 * 0.1 * annuity) / 1.1);
    expectSame(value('entry_age', 'rate'), (2 * young) / (1 + 0.8 * z));
    expectSame(value('attained_age', 'rate'), (2 * young + 0.8 * old) / (1 + 0.8 * z + 0.8));
  });

  test('may stand as the normal rate', async () => {
    const rate = (await valuation(finalSalary))('entry_age', 'rate');
    expect((await path(finalSalary, 'funding.normal_rate', 'entry_age'))[0].contribution_rate).toBe(rate);
    expect(await call('AVERAGECONTRIBUTION', [finalSalary, null, 'entry_age', 1, 'study.paths', 1])).toEqual([[rate]]);
  });

  test('aggregate funding pays the attained age rate on a fund equal to its liability, and the entry age rate on its own', async () => {
    const value = await valuation(finalSalary);
    for (const method of ['attained_age', 'entry_age']) {
      const level = value(method, 'liability') / value('accrued', 'liability');
      const [opening] = await path(`${finalSalary}funding aggregate { }`, 'scheme.funding_level', level);
      expectSame(opening.contribution_rate, value(method, 'rate'));
    }
  });
});

test('aggregate funding pays no less than its minimum, and refunds where it has none', async () => {
  const opening = async (minimum) =>
    (await path(`${finalSalary}funding aggregate { minimum_rate: ${minimum} }`, 'scheme.funding_level', 2))[0];
  expect((await opening('none')).contribution_rate).toBeLessThan(0);
  expect((await opening('0%')).contribution_rate).toBe(0);
  expect((await opening('4%')).contribution_rate).toBe(0.04);
});

describe('random mortality', () => {
  const outgo = async (risk) => {
    const text = `${finalSalary}economy.volatility_scale: 0\nscheme.mortality_risk: ${risk}\nstudy { horizon: 1; paths: 8000 }`;
    return records(await call('FUNDPROJECTION', [text, 'outgo']))[1];
  };
  const q = range(55).map((k) => 1 - Math.exp(Math.exp((k - 23) / 8) * (1 - Math.exp(1 / 8))));
  const alive = q.reduce((survival, rate) => [...survival, survival.at(-1) * (1 - rate)], [1]);
  const deaths = sum(q.map((rate, age) => rate * alive[age]));
  /** The pension of those who have just retired, a year on, from the fall in outgo when increases are 1% less. */
  const pension = async () => {
    // Inflation is 4.8%, so one limit binds in each. A fixed increase would change leavers' transfer values too.
    const paid = async (increases) =>
      (await path(finalSalary, 'economy.volatility_scale', 0, 'scheme.increases', increases))[1].outgo;
    return (((await paid('lpi(5%, 9%)')) - (await paid('lpi(0%, 4%)'))) / 0.01 / sum(alive.slice(1))) * Math.exp(0.047);
  };

  test.each([
    ['random_walk(3%, 4%)', 0.05 * deaths],
    ['shocks(5%, 0.1%)', Math.hypot(0.05 * deaths, 0.001 * sum(alive.slice(0, -1)))],
    ['individual(2000)', Math.sqrt((sum(q.map((rate, age) => alive[age] * rate * (1 - rate))) * sum(alive)) / 2000)],
  ])("%s spreads next year's outgo as it should, about the same mean", async (risk, spread) => {
    const [certain, random, expected] = [await outgo('none'), await outgo(risk), spread * (await pension())];
    expect(certain.sd).toBe(0);
    // A standard deviation from 8,000 paths has a standard error of 0.8%.
    expectWithin(random.sd, expected, 0.03 * expected);
    expectWithin(random.mean, certain.mean, 0.06 * expected);
  });
});

describe('a defined-contribution member', () => {
  const member = (extra) =>
    `scheme defined_contribution { annuity: 10; target: 30% }\nfunding schedule { normal_rate: 10% }\n${extra}`;

  test('with certain returns and a lifestyle switch has a hand-calculated pension', async () => {
    const text = member(`
      economy lognormal {
        wage_growth: 2%
        assets: table {
          asset, mean, sd
          equities, 8%, 0%
          gilts, 4%, 0%
        }
      }
      investment { allocation: 100%; lifestyle_years: 2 }
      study { horizon: 3; paths: 10 }`);
    const pension = (((0.1 * 1.08 + 0.102) * 1.06 + 0.1 * 1.02 ** 2) * 1.04) / 1.02 ** 3 / 10;
    const outcome = byName(await call('MEMBEROUTCOME', [text]));
    for (const name of ['mean', 'p5', 'certainty_equivalent']) expectSame(outcome[name], pension);
    expectSame(outcome.expected_utility, pension ** -2 / -2);
    expect(outcome).toMatchObject({ variance: 0, probability_missed: 1 });
    expect((await path(text)).map(({ allocation }) => allocation)).toEqual([1, 0.5, 0, 0]);
  });

  test('pays only the normal rate, unless told to do what a member cannot', async () => {
    const text = 'funding.normal_rate: 8%\neconomy wilkie { }\nscheme defined_contribution { }';
    expect(new Set((await path(text)).map(({ contribution_rate }) => contribution_rate))).toEqual(new Set([0.08]));
    await expect(path(text, 'funding.kind', 'spread')).rejects.toThrow(/Write funding schedule/);
  });

  test("has the log variance of Cairns's appendix", async () => {
    const text =
      'scheme defined_contribution { fund: 1 }\neconomy cairns_1994 { }\nfunding schedule { normal_rate: 0% }\nstudy.horizon: 4';
    for (const [asset, published] of [
      ['gilts', 0.04498],
      ['index_linked', 0.04446],
      ['equities', 0.2704],
    ]) {
      const outcome = byName(
        await call('MEMBEROUTCOME', [text, 'investment.growth', asset, 'investment.allocation', 1]),
      );
      expectWithin(outcome.log_variance, published, 3.5 * published * Math.sqrt(2 / 10_000));
    }
  });
});

test('a rule may release surplus from its first valuation', async () => {
  const funding = 'schedule {\nnormal_rate: 0\nwhen funding_level > 125% { release_above: funding_level - 10% }\n}';
  const [opening] = await path(stationary('0%', funding, 'scheme.funding_level: 130%'));
  expectSame(opening.release, 0.1);
});

test('surplus above a level is paid out at valuations, and lowers the cost', async () => {
  const text = stationary(
    '0%',
    'spread { period: 200; interest: 0%; release_above: 110% }',
    'scheme.funding_level: 130%\nstudy { horizon: 6; paths: 1 }',
  );
  const rows = await path(text);
  expect(rows.map(({ release }) => release > 0)).toEqual([true, false, false, true, false, false, true]);
  expectSame(rows[0].release, 0.2);
  expectSame(rows[1].fund, (1.1 + rows[0].contribution - 0.1) * 1.05);
  expectSame(
    (await call('AVERAGECONTRIBUTION', [text]))[0][0],
    mean(rows.slice(0, 6).map((row) => row.contribution - row.release)),
  );
});
