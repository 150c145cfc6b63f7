import buyOut from '../../dsl/examples/buy_out.alm';
import { closed } from '../presentation/charts/scenarios';
import { expectWithin } from '../support/arithmetic';
import { records, testEngine } from '../support/engine';

const engine = testEngine();
const table = async (name, ...args) => records(await engine.call(name, args));
const surprises = ['yields', 'inflation', 'salaries', 'mortality'];
const parts = ['interest', 'contributions', 'returns', ...surprises, 'other'];
const expectParts = (row, expected) => parts.forEach((name) => expectWithin(row[name], expected[name] ?? 0, 1e-9));

const oneYear = (series) => `study { horizon: 1; paths: 1 }
economy imported { values: returns; scenarios: table {
path, year, equities, inflation, wage_growth, nominal_yield, real_yield
1, 0, , 2%, 3%, 4.04%, 2%
1, 1, ${series}
} }`;

test('a closed scheme, by hand', async () => {
  const scheme = `scheme cashflows { assets: 200; cashflows: table {
year, indexed
0, 10
1, 0
2, 208.08
} }
funding schedule { normal_rate: 5 }`;
  const [row] = await table('GAINANDLOSS', `${scheme}\n${oneYear('10%, 5%, 3%, 3.02%, 1%')}`, 1);
  // 200 is owed after the first payment, against 195 invested.
  expectParts(row, {
    interest: -5 * 0.0404,
    contributions: 5,
    returns: 195 * (0.1 - 0.0404),
    yields: 208.08 * 1.02 * (1 / 1.02 - 1 / 1.01),
    inflation: (208.08 * (1.02 - 1.05)) / 1.01,
  });
  expectWithin(row.opening_surplus, -10, 1e-9);
});

test('a stationary scheme, by hand', async () => {
  const scheme = 'scheme stationary { liability: 10; benefits: 1; valuation_rate: 5%; funding_level: 80% }';
  const [row] = await table('GAINANDLOSS', `${scheme}\nfunding.period: 1\n${oneYear('13.3%, 2%, 3%, 4%, 2%')}`, 1);
  expectParts(row, { interest: 0, contributions: 2, returns: (10 / 1.05) * 0.05 });
});

test.each([
  ['returns', '9%, 2%, 3%, 4.04%, 2%', 1],
  ['inflation', '4.04%, 4%, 3%, 4.04%, 2%', -1],
  ['salaries', '4.04%, 2%, 6%, 4.04%, 2%', -1],
  ['yields', '4.04%, 2%, 3%, 4.04%, 3%', 1],
])('in a final-salary scheme, a surprise in %s alone is put down to it', async (name, series, sign) => {
  const run = async (each) => (await table('GAINANDLOSS', `scheme final_salary { }\n${oneYear(each)}`, 1))[0];
  const [expected, surprised] = [await run('4.04%, 2%, 3%, 4.04%, 2%'), await run(series)];
  const { interest, contributions } = expected;
  expectParts(expected, { interest, contributions });
  expectParts(surprised, { interest, contributions, [name]: surprised.total - expected.total });
  expect(Math.sign(surprised[name])).toBe(sign);
});

test.each([
  [
    'random deaths and refunds',
    'scheme final_salary { mortality_risk: individual(500) }; economy wilkie { }; funding.release_above: 105%',
    ['mortality', 'other'],
  ],
  ['Sobol sampling', `${closed}\nstudy.sampling: sobol`, ['yields']],
  ['curves and longevity', closed, ['yields', 'inflation', 'mortality']],
  [
    'options, expenses and a buy-in',
    `format 2\n${closed}\nscheme.expenses: 200k\nbuy_in { year: 2; share: 30% }`,
    ['other'],
  ],
  ['the last payments', `format 2\n${closed}\nstudy.horizon: 18`, ['returns']],
  ['a buy-out', `${closed}\nendgame buy_out { }`, ['other']],
  ['the buy_out example', `${buyOut}\nstudy.horizon: 4`, ['yields']],
])('with %s, the parts sum to the change in the accounts', async (_, scenario, moving) => {
  const [rows, accounts] = [await table('GAINANDLOSS', scenario, 11), await table('SCENARIOPATH', scenario, 11)];
  const tolerance = 1e-9 * accounts[0].liability;
  for (const row of rows) {
    const { fund, liability } = accounts[row.year];
    const insured = accounts[row.year - 1].insured_share ?? 0;
    expectWithin(
      parts.reduce((sum, name) => sum + row[name], 0),
      row.total,
      tolerance,
    );
    expectWithin(row.closing_surplus, fund - (1 - insured) * liability, tolerance);
    expectWithin(
      row.opening_surplus,
      rows[row.year - 2]?.closing_surplus ?? accounts[0].fund - accounts[0].liability,
      tolerance,
    );
  }
  for (const name of moving)
    expect([name, rows.some((row) => Math.abs(row[name]) > 1e4 * tolerance)]).toEqual([name, true]);
});

test('longevity is the only liability surprise where the market stands still', async () => {
  const still = `format 2\n${closed}\neconomy.volatility_scale: 0%`;
  const [[row], [, after], [, sure]] = [
    await table('GAINANDLOSS', still, 2),
    await table('SCENARIOPATH', still, 2),
    await table('SCENARIOPATH', still, 2, 'scheme.longevity_sd', 0),
  ];
  expectWithin(row.mortality, sure.liability - after.liability, 1e-3);
  expectWithin(row.yields, 0, 1e-3);
  expectWithin(row.inflation, 0, 1e-3);
});

test("the first year's interest is known at the start, so it is the same on every path", async () => {
  const collared = `format 2\n${closed.replace('year, fixed, indexed', 'year, lpi 0 5, indexed')}`;
  const [[one], [other]] = [await table('GAINANDLOSS', collared, 1), await table('GAINANDLOSS', collared, 2)];
  expect(one.yields).not.toBeCloseTo(other.yields, 0);
  expectWithin(one.interest, other.interest, 1e-3);
});
