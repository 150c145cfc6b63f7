import { base, diagnose, fault, read } from './support';

const number = (value) => ({ node: 'number', value });
const name = (text) => ({ node: 'name', name: text });
const binary = (left, operator, right) => ({ node: 'binary', operator, left, right });

test('rules are kept in order, with their constants folded', () => {
  const { funding, investment } = read(`${base}let floor = 80%
    funding spread {
      when Funding_Level < floor * 2 and not year == 3 or inflation ≥ 5% { period: 1 + 1; minimum_rate: none }
    }
    investment {
      always { allocation: allocation - 1/2 * -funding_level }
      once funding_level >= 110% { allocation: min(10%, 20%) }
    }`);
  const low = binary(name('funding_level'), '<', number(1.6));
  const notThird = { node: 'not', operand: binary(name('year'), '=', number(3)) };
  expect(funding.rules).toEqual([
    {
      trigger: 'when',
      condition: binary(binary(low, 'and', notThird), 'or', binary(name('inflation'), '>=', number(0.05))),
      assignments: [
        { setting: 'period', value: number(2) },
        { setting: 'minimum_rate', value: { node: 'word', word: 'none' } },
      ],
      line: 5,
    },
  ]);
  const tilt = binary(number(0.5), '*', { node: 'negate', operand: name('funding_level') });
  expect(investment.rules.map(({ trigger, assignments }) => [trigger, assignments[0].value])).toEqual([
    ['always', binary(name('allocation'), '-', tilt)],
    ['once', number(0.1)],
  ]);
});

test.each([
  ['funding { when fundng_level < 1 { period: 1 } }', 'unknown_name', 'fundng_level', 'did you mean funding_level?'],
  ['funding { when review_every < 1 { period: 1 } }', 'unknown_name', 'review_every', 'cannot read'],
  ['funding { always { period: sqrt(year) } }', 'unknown_name', 'sqrt', 'Write min or max'],
  ['funding { always { delay: 1 } }', 'not_set_by_rule', 'delay', 'may set normal_rate, period'],
  ['funding { always { perod: 1 } }', 'unknown_setting', 'perod', 'did you mean period?'],
  ['funding { always { period: 1; period: 2 } }', 'repeated_setting', 'period', 'twice'],
  ['funding { always { period: 0 } }', 'out_of_bounds', '0', 'from 1 to 200'],
  ['funding { always { period: year / (1 - 1) } }', 'division_by_zero', 'year / (1 - 1)', 'divides by zero'],
  ['funding { when year { period: 1 } }', 'wrong_type', 'year', 'Expected a condition'],
  ['funding { when 1 < year < 3 { period: 1 } }', 'wrong_type', '1 < year', 'Join two comparisons'],
  ['funding { always { period: year > 1 } }', 'wrong_type', 'year > 1', 'Expected a number'],
  ['funding { when funding_level < 90 { period: 1 } }', 'out_of_bounds', '90', 'did you mean 90%?'],
  ['investment { always { allocation: 10 } }', 'out_of_bounds', '10', 'did you mean 10%?'],
  ['funding { when { period: 1 } }', 'syntax', 'when', 'needs a condition'],
  ['funding { if year > 1 { period: 1 } }', 'syntax', 'if', 'always, when or once'],
  [
    'funding { when year > 1 {\n period: 1\n once year > 2 { period: 2 } }',
    'missing_brace',
    'when year > 1',
    'no closing',
  ],
  ['study { always { seed: 1 } }', 'misplaced', 'always', 'takes no rules'],
  ['always { period: 1 }', 'misplaced', 'always', 'outside any section'],
])('%j is %s', (line, code, text, words) => {
  const diagnostic = fault(base + line);
  expect(diagnostic).toMatchObject({ code, text, line: 3, column: line.lastIndexOf(text) + 1 });
  expect(`${diagnostic.message} ${diagnostic.fix}`).toContain(words);
});

test('an allocation beyond its bounds is left to be clipped', () =>
  expect(diagnose(`${base}investment { always { allocation: 120% } }`)).toMatchObject([{ severity: 'warning' }]));
