import { testEngine } from '../../support/engine';

const { call, check } = testEngine();
const open = 'scheme final_salary { }\neconomy wilkie { }\nstudy.paths: 100\n';
const closed = `scheme cashflows { cashflows: table {
  year, indexed
  ${[90, 90, 80, 70, 60, 50, 40, 30, 20, 10, 5, 1].map((amount, year) => `${year}, ${amount}000000`).join('\n')}
} }
economy market { }
study { paths: 100; horizon: 8 }
`;

test.each([
  [
    open,
    'investment { once year = 5 { allocation: 10% } }',
    'rule_never_applies',
    /only in years 0, 3, 6 .* investment.review_every: 1/,
  ],
  [open, 'funding { when year >= 20 { period: 1 } }', 'rule_never_applies', /before year 20.* is 12/],
  [open, 'funding { when year >= 2030 { period: 1 } }', 'rule_never_applies', /calendar_year/],
  [
    open,
    'funding { when funding_level > 110% and funding_level < 90% { period: 1 } }',
    'rule_never_applies',
    /cannot hold/,
  ],
  [open, 'funding { when funding_level = 110% { period: 1 } }', 'rule_never_applies', /cannot hold/],
  [
    open,
    'investment {\nonce funding_level >= 120% { allocation: 10% }\nonce funding_level >= 110% { allocation: 30% }\n}',
    'rule_never_applies',
    /the rule on line \d sets it again/,
  ],
  [open, 'funding { when funding_level < 90% { normal_rate: normal_rate + 2 } }', 'implausible', /from 15% to 215%/],
  [open, 'investment { once year > 3 { allocation: allocation - 2 } }', 'implausible', /from 60% to -140%/],
  [closed, 'funding schedule { normal_rate: 20 }', 'implausible', /yearly amounts/],
  [
    closed,
    'funding schedule { normal_rate: 5m; when year > 2 { normal_rate: normal_rate + 2 } }',
    'implausible',
    /changes normal_rate by 2/,
  ],
  [closed, 'scheme.assets: 50m', 'implausible', /units of the payments/],
  [open, 'let unused = 3', 'no_effect', /no setting or rule uses/],
  [closed, 'investment.interest_hedge: 80%', 'no_effect', /no liability_hedge held/],
])('slip %#', async (base, slip, code, message) => {
  const found = async (format, extra = '') =>
    (await check(`${format}\n${base}${slip}\n${extra}`)).map((each) => [
      each.severity,
      each.code,
      `${each.message} ${each.fix}`,
    ]);
  expect(await found('')).toEqual([['warning', code, expect.stringMatching(message)]]);
  expect(await found('format 2')).toEqual([['error', code, expect.stringContaining(`study.accept: [${code}]`)]]);
  expect(await found('format 2', `study.accept: [${code}]`)).toEqual([['warning', code, expect.any(String)]]);
});

test.each([
  'investment { once year = 6 { allocation: 10% } }',
  'investment { once year >= 5 { allocation: 10% } }',
  'investment { once funding_level >= 110% { allocation: 30% }; once funding_level >= 120% { allocation: 10% } }',
  'investment { once funding_level >= 120% { allocation: 10% }; once funding_level >= 110% { allocation: min(allocation, 30%) } }',
  'investment { once funding_level >= 120% { allocation: 10% }; when funding_level >= 110% { allocation: 30% } }',
  'investment { always { allocation: 1.5 - funding_level } }',
  'funding { when funding_level < 90% or funding_level > 110% { period: period * 3; normal_rate: normal_rate * 1.5 } }',
  'funding { when funding_level * 2 < 1 + inflation { period: 1 } }',
])('%j raises no doubt', async (rules) => expect(await check(`format 2\n${open}${rules}`)).toEqual([]));

test('a rule beyond the horizon is idle only where the horizon is not an argument', async () => {
  const text = `format 2\n${open}funding { when year >= 18 { period: 1 } }`;
  await expect(call('MEANSHORTFALL', [text])).rejects.toThrow(/cannot fire before year 18/);
  expect((await call('MEANSHORTFALL', [text, null, null, [[5, 30]]]))[0]).toEqual([
    expect.any(Number),
    expect.any(Number),
  ]);
});

test.each([
  ['MEANSHORTFALL', closed, [0.3, 20], /normal_rate is 20, which is/, 'implausible'],
  ['DEFAULTRISK', closed, [null, null], /Wilkie's economy/, 'sponsor_defaults'],
])('a doubt about one call of %s stops it under format 2 alone', async (name, text, args, message, code) => {
  await expect(call(name, [`format 2\n${text}`, ...args])).rejects.toThrow(message);
  expect(await call(name, [`format 2\n${text}`, ...args, null, 'study.accept', code])).toEqual([[expect.any(Number)]]);
  expect(await call(name, [text, ...args])).toEqual([[expect.any(Number)]]);
});
