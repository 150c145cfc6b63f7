import { Reporter } from '../../dsl/diagnostics';
import { ScenarioGrammar } from '../../dsl/syntax/grammar';
import { parse } from '../../dsl/syntax/parser';
import { base, diagnose, read } from './support';

test('the grammar is unambiguous with one token of lookahead', () =>
  expect(() => new ScenarioGrammar(true)).not.toThrow());

test('a keyword is a name anywhere but in its own place', () => {
  const words = ['columns', 'format', 'when', 'let', 'table', 'study'];
  for (const word of words) {
    const scenario = read(`${base}let ${word} = 3\nbasis ${word} { }\nvariant ${word} { }\nstudy { seed: ${word} }`);
    expect(scenario).toMatchObject({ bases: [{ name: word }], variants: [word], study: { settings: { seed: 3 } } });
  }
});

test('the grammar knows no setting, and a setting may have the name of a section', () => {
  const report = new Reporter();
  const text = 'other kind { basis: study; when f(basis) > 1 { mix: 30% a + 70% b } }';
  expect(parse({ text }, report).document.sections).toMatchObject([
    {
      label: { key: 'kind' },
      settings: [{ name: { key: 'basis' } }],
      rules: [{ settings: [{ name: { key: 'mix' } }] }],
    },
  ]);
  expect(report.findings).toEqual([]);
});

// A last line with a mistake of its own shows that nothing after the first mistake is lost.
test.each([
  ['let = 3', ['3 syntax']],
  ['study { let\n seed: 1 }', ['3 syntax']],
  ['} }', ['3 extra_brace', '3 extra_brace']],
  ['{ }', ['3 syntax']],
  ['variant { }', ['3 syntax']],
  ['study: { }', ['3 syntax']],
  ['study { basis x }', ['3 missing_colon']],
  ['study\nseed: 2', ['3 missing_brace']],
  ['funding { when { } }', ['3 syntax']],
  ['funding { always year > 1 { } }', ['3 syntax']],
  ['funding { if year > 1 { period: 0 } }', ['3 syntax']],
  ['funding { when year > { period: 1 } }', ['3 syntax']],
  ['funding { always { period: 1\nalways { period: 2 } }', ['3 missing_brace']],
  ['variant a { funding { always {\nvariant b { }', ['3 missing_brace', '3 missing_brace', '3 missing_brace']],
  ['when funding {\nalways { } }', ['3 misplaced', '4 misplaced']],
])('reading goes on after %j', (lines, expected) => {
  const text = `${base}${lines}\ninvestment.allocation: 60`;
  const last = `${text.split('\n').length} out_of_bounds`;
  expect(diagnose(text).map(({ line, code }) => `${line} ${code}`)).toEqual([...expected, last]);
});

test('blocks cannot be nested deeply enough to overflow the stack', () =>
  expect(diagnose(base + 'always {\n'.repeat(1_990))).toHaveLength(100));
