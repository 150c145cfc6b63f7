import { expectSame, expectWithin, range, sum } from '../../support/arithmetic';
import { byName, records, testEngine } from '../../support/engine';

const { call, check } = testEngine();
const YEARS = 20;
const flows = `table {\nyear, fixed, indexed\n${range(YEARS)
  .map((year) => `${year}, ${100 - 4 * year}, 60`)
  .join('\n')}\n}`;
const scheme = (extra = '') => `format 2
scheme cashflows { cashflows: ${flows} }
economy market { nominal_yield: 4%; inflation: 3% }
basis prudent { margin: 0.5% }
basis insurer { margin: -0.1%; loading: 2% }
funding schedule { valuation_every: 1 }
study { paths: 200; horizon: 10; basis: insurer; accept: stops_short }
${extra}`;

/** Every asset earns 4% for certain, and the payments are at the start of each year. */
const certain = (extra = '') =>
  scheme(`economy.volatility_scale: 0; economy.equity_premium: 0%; scheme.timing: start\n${extra}`);
const payment = (year) => (year < YEARS ? 100 - 4 * year + 60 * 1.03 ** year : 0);
const owed = (from, rate) => sum(range(YEARS - from).map((term) => payment(from + term) / (1 + rate) ** term));
const price = (year) => 1.02 * owed(year, 0.039);

const path = async (text, number = 1) => records(await call('SCENARIOPATH', [text, number]));
const summary = async (text, ...pairs) => byName(await call('STRATEGYSUMMARY', [text, null, null, null, ...pairs]));
const portfolio = async (text, ...pairs) => byName(await call('PORTFOLIOSUMMARY', [text, ...pairs]));
const messages = async (text) =>
  (await check(text))
    .filter(({ code }) => code !== 'stops_short')
    .map(({ severity, code, message }) => `${severity} ${code}: ${message}`);

describe('buy-out', () => {
  const plan = 'scheme.assets: 1900; funding.normal_rate: 90';
  const byHand = (level) => {
    let [fund, year] = [1900, 0];
    while (fund < level * price(year)) fund = (fund + 90 - payment(year++)) * 1.04;
    const paid = sum(range(year).map((each) => 90 / 1.04 ** each));
    return { year, paid, surplus: (fund - price(year)) / 1.04 ** year };
  };

  test('ends the contributions and the deficit, and shares the surplus', async () => {
    const { year, paid, surplus } = byHand(1);
    expect(year).toBeGreaterThan(1);
    const found = await summary(certain(`${plan}\nendgame buy_out { members_share: 40%; tax: 25% }`));
    expect(found).toMatchObject({ probability_reached: 1, years_to_target: year, mean_shortfall: 0, value_at_risk: 0 });
    expectSame(found.contribution_value, paid);
    expectSame(found.average_contribution, (90 * year) / 10);
    expectSame(found.member_surplus_value, 0.4 * surplus);
    expectSame(found.sponsor_surplus_value, 0.6 * 0.75 * surplus);
  });

  test('can happen at the horizon itself, and not a year before', async () => {
    const { year, surplus } = byHand(1);
    const text = certain(`${plan}\nendgame buy_out { }`);
    expectSame((await summary(text, 'study.horizon', year)).sponsor_surplus_value, surplus);
    expect(await summary(text, 'study.horizon', year - 1)).toMatchObject({
      probability_reached: 0,
      years_to_target: year - 1,
    });
  });

  test('below 100% is paid for by the sponsor', async () => {
    const { year, paid, surplus } = byHand(0.95);
    expect(surplus).toBeLessThan(0);
    const found = await summary(certain(`${plan}\nendgame buy_out { at: 95% }`));
    expect(found).toMatchObject({ probability_reached: 1, years_to_target: year, sponsor_surplus_value: 0 });
    expectSame(found.contribution_value, paid - surplus);
  });

  test('leaves no rule to fail on a path that has ended', async () => {
    const rule = 'investment { always { allocation: 100 / fund } }';
    expect((await summary(certain(`${plan}\nendgame buy_out { }\n${rule}`))).probability_reached).toBe(1);
  });
});

test('running on pays out what is above the level, each year', async () => {
  let [fund, value] = [2600, 0];
  for (const year of range(11)) {
    const release = Math.max(fund - 1.1 * owed(year, 0.045), 0);
    value += release / 1.04 ** year;
    fund = (fund - release - payment(year)) * 1.04;
  }
  const endgame = 'endgame run_on { basis: prudent; release_above: 110%; members_share: 25%; tax: 20% }';
  const found = await summary(certain(`scheme.assets: 2600\n${endgame}`));
  expectSame(found.member_surplus_value, 0.25 * value);
  expectSame(found.sponsor_surplus_value, 0.75 * 0.8 * value);
});

describe('a fund that runs out', () => {
  const poor = certain('scheme.assets: 1000; study.horizon: 25');

  test('stays at 0, and what it cannot pay is the value that it lacked', async () => {
    const found = await summary(poor);
    expectSame(found.unpaid_value, owed(0, 0.04) - 1000);
    expectSame(found.mean_shortfall, (found.unpaid_value * 1.04 ** 25) / 1000);
    expect(found.negative_fund_probability).toBe(1);
    expect(Math.min(...(await path(poor)).map(({ fund }) => fund))).toBe(0);
  });

  test('may borrow instead', async () =>
    expect(await summary(`${poor}\nscheme.when_exhausted: borrow`)).toMatchObject({
      unpaid_value: 0,
      negative_fund_probability: 1,
    }));
});

describe('a buy-in', () => {
  test("costs its share of the insurer's price, and pays that share of the benefits but not of the expenses", async () => {
    const rows = await path(certain('scheme.assets: 2300; scheme.expenses: 5\nbuy_in { year: 2; share: 30% }'));
    expectSame(rows[2].insurance_premium, 0.3 * price(2));
    expectSame(rows[3].outgo, 0.7 * payment(3) + 5 * 1.03 ** 3);
    expectSame(rows[3].funding_level, rows[3].fund / owed(3, 0.045) + 0.3);
  });

  test('of everything leaves no risk', async () => {
    const text = scheme(
      'scheme.funding_level: 120%; scheme.longevity_sd: 2%; investment.portfolio: cash\nbuy_in { share: 100% }',
    );
    expect(byName(await call('FUNDINGVAR', [text]))).toMatchObject({ rates: 0, inflation: 0, longevity: 0, total: 0 });
    const stresses = records(await call('FUNDINGSTRESS', [text]));
    for (const { assets, liability } of stresses)
      expectSame(assets - liability, stresses[0].assets - stresses[0].liability);
  });

  test('that the fund cannot afford is refused, and one that it may not is a doubt', async () => {
    expect(await messages(scheme('scheme.funding_level: 70%\nbuy_in { share: 90% }'))).toEqual([
      expect.stringMatching(/^error model: The fund cannot afford to insure 90% .* would buy 6\d(\.\d)?%/),
    ]);
    expect(await messages(scheme('buy_in { year: 5; share: 75% }'))).toEqual([
      expect.stringMatching(/^error buy_in_not_met/),
    ]);
  });
});

describe('a hedge ratio', () => {
  const hedged = (extra = '') =>
    scheme(`investment { portfolio: 40% equities + 60% liability_hedge; hedge_ratio: 80% }\n${extra}`);

  test.each(['start', 'mid_year'])(
    'of 100% keeps a funded scheme with no margin at 100%, paying at %s',
    async (timing) => {
      const pairs = [
        'basis.prudent.margin',
        0,
        'investment.portfolio',
        '60% cash + 40% liability_hedge',
        'investment.hedge_ratio',
        1,
      ];
      const rows = records(await call('FUNDPROJECTION', [hedged(`scheme.timing: ${timing}`), null, null, ...pairs]));
      for (const { p5, p95 } of rows) for (const level of [p5, p95]) expectWithin(level, 1, 1e-9);
    },
  );

  test('is met through every trigger', async () => {
    const text = hedged().replace(
      'hedge_ratio: 80%',
      'hedge_ratio: 80%\nonce year >= 3 { portfolio: 10% equities + 5% gilts + 85% liability_hedge }\nonce year >= 6 { hedge_ratio: 95% }',
    );
    const rows = await path(text);
    for (const row of rows) {
      expectSame(row.interest_hedge_ratio, row.year < 6 ? 0.8 : 0.95);
      expectSame(row.inflation_hedge_ratio, row.year < 6 ? 0.8 : 0.95);
      expectSame(row.allocation, row.year < 3 ? 0.4 : 0.1);
    }
  });

  test('sets the gearing, the headroom and the stress as a hand calculation does', async () => {
    const text = hedged(
      'scheme.timing: start; scheme.assets: 1900; investment.portfolio: 70% equities + 30% liability_hedge',
    );
    const [money, later] = [0.3 * (1900 - payment(0)), (rate) => owed(0, rate) - payment(0)];
    const { leverage, collateral_headroom: headroom } = await portfolio(text);
    expectSame(leverage, (0.8 * later(0.04)) / money);
    expectWithin((0.8 * (later(0.04) - later(0.04 + headroom))) / money, 1, 0.01);
    const stressed = async (rise) => records(await call('FUNDINGSTRESS', [text, 'study.stress_rates', rise]))[1];
    expectSame((await stressed(0.02)).assets, 1900 + 0.8 * (later(0.06) - later(0.04)));
    expect((await stressed(0.97 * headroom)).note).toBe('');
    expect((await stressed(1.03 * headroom)).note).toMatch(/exhausts the hedge/);
  });

  test('counts bonds by their duration', async () => {
    const text = hedged(
      'scheme.timing: start; scheme.assets: 1900; investment.portfolio: 60% equities + 10% gilts + 30% liability_hedge\ninvestment.inflation_hedge_ratio: 0%',
    );
    const later = range(YEARS)
      .slice(1)
      .map((year) => payment(year) / 1.04 ** year);
    const duration = sum(later.map((value, index) => (index + 1) * value)) / sum(later);
    const invested = 1900 - payment(0);
    expectSame(
      (await portfolio(text)).leverage,
      (0.8 * sum(later) - (0.1 * invested * 20) / duration) / (0.3 * invested),
    );
  });

  test('of the assets is scaled by the funding level', async () =>
    expectSame(
      (await portfolio(hedged('scheme.funding_level: 90%; investment.hedge_of: assets'))).interest_hedge_ratio,
      0.72,
    ));

  test('that gearing cannot reach is a doubt, and is capped', async () => {
    const text = hedged('investment.portfolio: 85% equities + 15% liability_hedge');
    expect(await messages(text)).toEqual([
      expect.stringMatching(/^error hedge_not_met: .* not the 80% asked for.*max_leverage of 3/),
    ]);
    expectSame((await portfolio(text, 'study.accept', '[hedge_not_met, stops_short]')).leverage, 3);
  });

  test('may start from a rule, before which each pound is hedged as it was', async () => {
    const rows = await path(scheme('investment { matching: liability_hedge; once year >= 2 { hedge_ratio: 70% } }'));
    expect(rows[1].leverage).toBe(1);
    expectSame(rows[2].interest_hedge_ratio, 0.7);
  });
});

test('an allocation scales the part of a portfolio that is not bonds, cash or the hedge', async () => {
  const measure = (text) => call('STRATEGYMEASURE', [scheme(text), 'tail_expectation', 0.2]);
  const [[whole]] = await measure('investment.portfolio: 60% equities + 30% gilts + 10% cash');
  expectSame(whole, (await measure('investment.matching: 75% gilts + 25% cash'))[0][0]);
});

test("a portfolio's return and volatility are the lognormal's", async () => {
  const found = await portfolio(scheme('investment.portfolio: 50% equities + 50% cash; study.paths: 20000'));
  const sd = 0.5 * 1.04 * 1.04 * Math.sqrt(Math.exp(0.17 ** 2) - 1);
  for (const [name, mean] of [
    ['expected_return', 1.04 * 1.02 - 1],
    ['expected_excess_return', 1.04 * 0.02],
  ])
    expectWithin(found[name], mean, (4 * sd) / Math.sqrt(20000));
  expectWithin(found.volatility, sd, 0.025 * sd);
  expect(found).toMatchObject({ interest_hedge_ratio: 0, leverage: 0, collateral_headroom: { error: '#N/A' } });
});

describe('the measures, against each path worked through by hand', () => {
  const PATHS = 24;
  const study = `study.paths: ${PATHS}; study.accept: [implausible, stops_short]; study.floor: 85%; scheme.funding_level: 95%; scheme.expenses: 3`;
  const cases = {
    'buy-out': `funding.normal_rate: 30\ninvestment { portfolio: 40% equities + 60% liability_hedge; hedge_ratio: 60% }\nendgame buy_out { at: 98% }`,
    'run-on': `funding spread { valuation_every: 2 }\nendgame run_on { release_above: 103% }\nbuy_in { year: 3; share: 20% }`,
    'run-off': 'study.horizon: 19; scheme.funding_level: 80%',
  };

  test.each(Object.keys(cases))('in a %s', async (name) => {
    let text = scheme(`${study}\n${cases[name]}`);
    if (name === 'run-on') text = text.replace('funding schedule { valuation_every: 1 }', '');
    if (name === 'run-off') text = text.replace('scheme.funding_level: 95%; ', '');
    const paths = await Promise.all(range(PATHS).map((index) => path(text, index + 1)));
    for (const rows of paths) {
      for (const [year, row] of rows.slice(0, -1).entries()) {
        const left = row.fund + row.contribution - row.outgo - row.release;
        expectWithin(rows[year + 1].fund, left * (1 + rows[year + 1].fund_return), 1e-9);
      }
    }

    const mean = (of) => sum(paths.map(of)) / PATHS;
    const valueOf = (rows, amount) =>
      sum(
        rows.map(
          (row, year) => amount(row, year) / rows.slice(1, year + 1).reduce((all, { cash }) => all * (1 + cash), 1),
        ),
      );
    const horizon = paths[0].length - 1;
    const found = await summary(text);
    expectSame(
      found.sponsor_surplus_value,
      mean((rows) => valueOf(rows, ({ release }) => release)),
    );
    expectSame(
      found.unpaid_value,
      mean((rows) => valueOf(rows.slice(0, -1), ({ unpaid }) => unpaid)),
    );
    expectSame(
      found.contribution_value,
      mean((rows) => valueOf(rows, ({ contribution, ended }, year) => (year < horizon || ended ? contribution : 0))),
    );
    if (name !== 'run-on') return;
    const rises = (rows) => [2, 4, 6, 8].some((year) => rows[year].contribution > rows[year - 2].contribution);
    expectSame(
      found.contribution_rise_probability,
      mean((rows) => Number(rises(rows))),
    );
  });

  test('on the first basis: the target, the floor and the certainty equivalent', async () => {
    const text = scheme(
      `${study}; study.basis: prudent; study.target: 110%; study.alpha: 3; study.beta: 1; funding.normal_rate: 10`,
    );
    const paths = await Promise.all(
      range(PATHS).map(async (index) => (await path(text, index + 1)).map((row) => row.funding_level)),
    );
    const mean = (of) => sum(paths.map((levels) => Number(of(levels)))) / PATHS;
    const found = await summary(text);
    expectSame(
      found.probability_reached,
      mean((levels) => levels.some((level) => level >= 1.1)),
    );
    expectSame(
      found.years_to_target,
      mean((levels) => Math.min(...range(11).filter((year) => levels[year] >= 1.1), 10)),
    );
    expectSame(
      found.breach_probability,
      mean((levels) => levels.slice(1).some((level) => level < 0.85)),
    );
    const utility = (level) => (level < 1 ? (1 - level ** -2) / 2 : Math.log(level));
    expectSame(
      utility(found.certainty_equivalent),
      mean((levels) => utility(levels[10])),
    );
    expectSame(found.one_year_var, byName(await call('FUNDINGVAR', [text])).total);
  });
});

describe('a measure of which more is better', () => {
  const text = scheme(
    'scheme.funding_level: 90%; funding.years: 5; study.normal_rates: [0, 40]; study.allocations: [0%, 20%, 60%]',
  );
  const chance = async (allocation, rate) =>
    (await call('STRATEGYMEASURE', [text, 'probability_reached', allocation, rate]))[0];

  test('sets the contribution that just reaches it', async () => {
    const [[rate]] = await call('REQUIREDCONTRIBUTION', [text, 'probability_reached', 0.8]);
    const [below, at] = await chance(null, [[0.999 * rate, rate]]);
    expect([below < 0.8, at >= 0.8]).toEqual([true, true]);
  });

  test('is made greatest, and has its limit below', async () => {
    const chances = await chance([[0, 0.2, 0.6]], 40);
    const best = async (...args) => records(await call('BESTSTRATEGY', [text, ...args]))[0];
    expect((await best('probability_reached')).probability_reached).toBe(Math.max(...chances));
    expect((await best('average_contribution', [['probability_reached', Math.max(...chances)]])).normal_rate).toBe(40);
    await expect(best(null, [['probability_reached', 0.999]])).rejects.toThrow(/of at least 0.999; the most is/);
  });

  test('makes the allocation with most of it efficient', async () => {
    const rows = records(await call('PARETOFRONTIER', [text, 40, 'probability_reached']));
    const most = Math.max(...rows.map((row) => row.probability_reached));
    expect(rows.map((row) => row.efficient)).toEqual(rows.map((row) => row.probability_reached === most));
  });
});

test('a release tested a year at a time is larger than one that must pass every year', async () => {
  const text = scheme('scheme.funding_level: 150%');
  const release = async (kind) => byName(await call('SURPLUSRELEASE', [text, 'study.release_test', kind])).release;
  const each = await release('each_year');
  expect(each).toBeGreaterThan(await release('every_year'));
  const assets = byName(
    records(await call('SCHEMEVALUATION', [text]))
      .slice(0, 3)
      .map(({ measure, value }) => [measure, value]),
  ).assets;
  const medians = records(await call('JOURNEYPLAN', [text, 'scheme.assets', assets - each]))
    .slice(1, 4)
    .map(({ p50 }) => p50);
  expectWithin(Math.min(...medians), 1, 0.005);
});

test('rules read any basis, the duration and the calendar', async () => {
  const rules = `investment {
    when funding_level(insurer) >= 100% { allocation: 30% }
    when duration < 5 and calendar_year >= 2033 { allocation: 10% }
  }`;
  const rows = await path(
    certain(`scheme.assets: 1900; funding.normal_rate: 90; scheme.valuation_date: 2027-01-01\n${rules}`),
  );
  const expected = rows.map(({ year, fund, duration }) =>
    duration < 5 && year >= 6 ? 0.1 : fund >= price(year) ? 0.3 : 0.6,
  );
  expect(rows.map(({ allocation }) => allocation)).toEqual(expected);
  expect(new Set(expected).size).toBe(3);
});

test.each([
  ['investment { when funding_level(buyout) > 100% { allocation: 0% } }', /unknown_basis.*buyout/],
  ['endgame buy_out { basis: solvency }', /endgame.basis is solvency, but there is no such basis/],
  ['buy_in { year: 30; share: 10% }', /the last benefit is paid in year 19/],
  ['investment { when calendar_year > 2030 { allocation: 0% } }', /needs a calendar/],
  ['investment { matching: liability_hedge; always { hedge_ratio: hedge_ratio + 5% } }', /no value to start from/],
  ['investment { once year > 1 { portfolio: 50% equity + 50% cash } }', /holds equity, which is not an asset/],
])('%j is refused', async (extra, message) =>
  expect(await messages(scheme(extra))).toEqual([expect.stringMatching(message)]),
);

test("a rule sees last year's decisions, and none at the start", async () => {
  const text = (condition) => scheme(`funding.normal_rate: 10\ninvestment { when ${condition} { allocation: 0% } }`);
  await expect(path(text('contribution > 5'))).rejects.toThrow(/reads last year's contribution in year 0/);
  expect((await path(text('year > 0 and contribution > 5'))).slice(0, 2).map(({ allocation }) => allocation)).toEqual([
    0.6, 0,
  ]);
});
