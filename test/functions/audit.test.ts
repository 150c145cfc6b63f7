import { createHash } from 'node:crypto';
import { examples } from '../../dsl/examples';
import { testEngine } from '../support/engine';

const bytes = new TextEncoder().encode('year,indexed\n0,10\n1,11\n2,12\n');
const { call } = testEngine({ cacheBytes: 0, readFile: async (name) => ({ name, bytes }) });
const summary = (scenario, ...pairs) => call('STRATEGYSUMMARY', [scenario, null, null, null, ...pairs]);

test.each(examples)('$name is sound, and its audit gives the same bits, as text and as cells', async ({ text }) => {
  expect(await call('SCENARIOCHECK', [text])).toEqual([['OK']]);
  const pairs = ['study.paths', 100, 'investment.allocation', 1 / 3];
  const audit = await call('SCENARIOAUDIT', [text, ...pairs]);
  const expected = await summary(text, ...pairs);
  expect(await summary(audit)).toEqual(expected);
  expect(await summary(audit.join('\n'))).toEqual(expected);
});

test('the audit holds the hash of each file, and the cells of each range', async () => {
  const text = 'scheme cashflows { cashflows: file("flows.csv") }\neconomy market { inflation: 2% }\nstudy.paths: 100';
  const pairs = [
    'economy.nominal_curve',
    [
      ['Tenor', 'Rate', 0],
      [1, 0.1 / 3, 0],
      [10, 0.045, 0],
      [0, 0, 0],
    ],
  ];
  const audit = await call('SCENARIOAUDIT', [text, ...pairs]);
  expect(audit.flat()).toContain(`# sha256 of scheme.cashflows: ${createHash('sha256').update(bytes).digest('hex')}`);
  expect(audit.flat()).toContainEqual(expect.stringMatching(/^# sha256 of economy.nominal_curve: [0-9a-f]{64}$/));
  expect(await summary(audit)).toEqual(await summary(text, ...pairs));
});

describe.each([0, null, ''])('where a blank cell arrives as %j, the audit gives the same bits for', (_) => {
  const members = [
    ['Members', _, _, _, _, _, _, _],
    ['sex', 'age', 'date_of_birth', 'pension', 'salary', 'service', 'retirement_age', _],
    ['F', _, 27474, _, 42000, 12.5, _, _],
    ['M', 57, _, 5200, _, _, 60, _],
    [_, _, _, _, _, _, _, _],
  ];
  const cashflows = [
    ['year', 'fixed', 'indexed'],
    [0, 100, '1.250'],
    [1, _, '1.100,50'],
    [2, 90.125, '980,25'],
  ];
  const pasted = [
    ['year, fixed', _],
    ['0, 100', _],
    ['1, 90', _],
    ['2, 80', _],
  ];
  test.each([
    ['a range of members', 'members', members],
    ['a range with a gap, and figures as text', 'cashflows', cashflows],
    ['lines pasted down a column', 'cashflows', pasted],
  ])('%s', async (_title, kind, rows) => {
    const text = `scheme ${kind} { valuation_date: 2026-03-31 }\neconomy market {}\nstudy { paths: 100; horizon: 2 }`;
    const audit = await call('SCENARIOAUDIT', [text, `scheme.${kind}`, rows]);
    const expected = await summary(text, `scheme.${kind}`, rows);
    expect(await summary(audit.map(([line]) => [line || _, _]))).toEqual(expected);
    expect(await summary(audit.join('\n'))).toEqual(expected);
  });
});
