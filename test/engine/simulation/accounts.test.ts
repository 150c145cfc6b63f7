import { expectSame, mean, range, variance } from '../../support/arithmetic';
import { records, testEngine } from '../../support/engine';
import { plainFund, plainOutcomes, plainScheme } from './plain';

const engine = testEngine();
const PATHS = 21;
const scenario = (extra) => `scheme final_salary { }\neconomy wilkie { }\n${extra}\nstudy.paths: ${PATHS}`;
const path = async (text, number = 1) => records(await engine.call('SCENARIOPATH', [text, number]));

function expectAccounts(ours, expected) {
  expect(ours).toHaveLength(expected.length);
  expected.forEach((row, year) =>
    Object.entries(row).forEach(([name, value]) => expectSame(ours[year][name], value, 10)),
  );
}

test('with every volatility 0, the accounts are a hand calculation', async () => {
  const still = ['QSD', 'WSD', 'YSD', 'DSD', 'CSD', 'BSD', 'RSD'].map((name) => `economy.${name}: 0`).join('\n');
  const ours = await path(scenario(still));
  const dividendYield = 0.0375 * Math.exp(1.8 * 0.047);
  const economy = range(16).map(() => ({
    inflation: Math.exp(0.047) - 1,
    wage_growth: Math.exp(0.87 * 0.047 + 0.021) - 1,
    real_yield: 0.04,
    equities: Math.exp(0.047 + 0.016) * (1 + dividendYield) - 1,
    gilts: 0.0775,
  }));
  expectAccounts(ours, plainFund(economy, plainScheme(economy)));
  expect(ours[0].liability / ours[0].payroll).toBeCloseTo(4.884245, 6);
  expect(ours[0].outgo / ours[0].payroll).toBeCloseTo(0.282105, 6);
});

const latched = () => {
  let fired = false;
  return (now, { year, funding_level }) => {
    fired = (year > 0 && fired) || funding_level >= 1.1;
    if (fired) now.allocation = 0.1;
  };
};

const cases = {
  'the defaults': [''],
  'a horizon that ends between valuations': ['study.horizon: 7'],
  'yearly valuations at 0% interest': [
    'funding { valuation_every: 1; interest: 0%; period: 4.5 }',
    { every: 1, interest: 0, period: 4.5 },
  ],
  'a short delay': ['funding.delay: 1', { delay: 1 }],
  'a delay longer than the valuation period': [
    'funding { delay: 5; valuation_every: 2; period: 12 }',
    { delay: 5, every: 2, period: 12 },
  ],
  'refunds, from a surplus': [
    'funding.minimum_rate: none\nscheme.funding_level: 130%',
    { minimum: -Infinity, level: 1.3 },
  ],
  'a floor above the normal rate': ['funding.minimum_rate: 20%', { minimum: 0.2 }],
  'a fund that runs out': [
    'funding { normal_rate: 0%; period: 200 }\nscheme.funding_level: 40%',
    { normal: 0, period: 200, level: 0.4 },
  ],
  'full indexation, at other ages': [
    'scheme.increases: prices\nscheme.entry_age: 20\nscheme.retirement_age: 60',
    {},
    { floor: -1, cap: 9, entry: 20, retirement: 60 },
  ],
  'fixed increases': ['scheme.increases: fixed(3%)', {}, { floor: 0.03, cap: 0.03, fixed: true }],
  'an allocation that follows the funding level': [
    'investment { always { allocation: allocation - 2 * (funding_level - initial_funding_level) } }',
    {},
    {},
    (now, { funding_level }) => (now.allocation -= 2 * (funding_level - 1)),
  ],
  'a trigger that latches': ['investment { once funding_level >= 110% { allocation: 10% } }', {}, {}, latched()],
  'a corridor': [
    'funding {\n when funding_level < 90% and year >= 3 { period: 1 }\n when funding_level > 105% { period: 5; minimum_rate: -100% }\n}',
    {},
    {},
    (now, { year, funding_level }) => {
      if (funding_level < 0.9 && year >= 3) now.period = 1;
      if (funding_level > 1.05) Object.assign(now, { period: 5, minimum: -1 });
    },
  ],
  'rules that read the economy and each other': [
    'funding {\n always { period: max(1, period * funding_level) }\n when period > 3 or not inflation <= 5% { normal_rate: normal_rate + real_yield / period }\n}',
    {},
    {},
    (now, { funding_level, inflation, real_yield }) => {
      now.period = Math.max(1, now.period * funding_level);
      if (now.period > 3 || inflation > 0.05) now.normal += real_yield / now.period;
    },
  ],
};

describe.each(Object.entries(cases))('%s', (_, [extra, funding = {}, benefits = {}, rule]) => {
  const text = scenario(extra);

  test('every path and every measure match the plain version', async () => {
    const outcomes = [];
    const ends = [];
    for (const index of range(PATHS)) {
      const ours = await path(text, index + 1);
      const accounts = plainFund(ours, plainScheme(ours, benefits), funding, rule);
      expectAccounts(ours, accounts);
      outcomes.push(plainOutcomes(ours, accounts, funding.normal));
      const { liability, fund } = accounts.at(-1);
      ends.push({
        deficit: (liability - fund) / accounts[0].fund,
        level: fund / liability,
        rate: accounts.at(-2).contribution_rate,
      });
    }

    const summary = Object.fromEntries(
      records(await engine.call('STRATEGYSUMMARY', [text])).map((row) => [row.measure, row]),
    );
    for (const measure of Object.keys(outcomes[0])) {
      const values = outcomes.map((outcome) => outcome[measure]);
      expectSame(summary[measure].value, mean(values), 9);
      expectSame(summary[measure].standard_error, Math.sqrt(variance(values) / PATHS), 9);
    }
    const [worst, next] = ends.map(({ deficit }) => deficit).sort((a, b) => b - a);
    // The top 5% of 21 paths is one path and a twentieth of the next.
    expectSame(summary.value_at_risk.value, next, 9);
    expectSame(summary.tail_expectation.value, (worst + 0.05 * next) / 1.05, 9);
    expectSame(summary.funding_variance.value, variance(ends.map(({ level }) => level)), 9);
    expectSame(summary.contribution_variance.value, variance(ends.map(({ rate }) => rate)), 9);
    if (worst > 0)
      expectSame(
        summary.mean_excess_loss.value,
        mean(ends.map(({ deficit }) => deficit).filter((deficit) => deficit > 0)),
        9,
      );
    else expect(summary.mean_excess_loss.value).toMatchObject({ error: '#N/A' });
  });
});

test('FUNDPROJECTION describes the same paths', async () => {
  const text = scenario('');
  const paths = await Promise.all(range(PATHS).map((index) => path(text, index + 1)));
  for (const series of ['funding_level', 'contribution_rate', 'inflation', 'equities']) {
    const values = paths.map((rows) => rows[9][series]).sort((a, b) => a - b);
    const row = records(await engine.call('FUNDPROJECTION', [text, series, [[0, 0.025, 0.5, 1]]]))[9];
    expect(row).toMatchObject({ year: 9, p0: values[0], 'p2.5': values[0], p50: values[10], p100: values[20] });
    expectSame(row.mean, mean(values));
    expectSame(row.sd, Math.sqrt(variance(values)));
  }
});

test('a rule that changes nothing leaves a whole grid equal to rounding', async () => {
  const grid = (extra) => engine.call('STRATEGYGRID', [scenario(extra), null, null, 'study.paths', 300]);
  const plain = (await grid('')).slice(1).flat();
  for (const rule of [
    'investment { always { allocation: allocation } }',
    'funding { when funding_level < -9 { period: 1 } }',
  ]) {
    const ruled = (await grid(rule)).slice(1).flat();
    expect(Math.max(...ruled.map((value, cell) => Math.abs(value - plain[cell])))).toBeLessThan(1e-13);
  }
});
