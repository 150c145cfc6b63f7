import fc from 'fast-check';
import { inlineTable, printScenario, printValue, readScenario, readSetting } from '../../dsl';
import { examples } from '../../dsl/examples';
import { number } from '../../dsl/settings/declare';
import { sections } from '../../dsl/settings/sections';
import { base, closed, meaning, read, valueOf } from './support';

const print = (scenario) => printScenario(scenario, inlineTable);

test.each(examples)('$name reads back the same', ({ text }) => {
  const { scenario } = readScenario(text);
  // An audit writes a name's value in its place, so it can list a decided name only as a comment.
  const search = scenario.search && {
    ...scenario.search,
    decisions: scenario.search.decisions.filter(({ name }) => name.includes('.')),
  };
  expect(meaning(readScenario(print(scenario).join('\n')).scenario)).toEqual(meaning({ ...scenario, search }));
});

test('defaults are written out, and rules stay in their headings', () => {
  const rule = 'when funding_level < 90% and (year > 3 or not year = 1) { period: max(1, period - (year - 1), 2) }';
  expect(print(read(`${base}funding { ${rule} }`))).toEqual(
    expect.arrayContaining([
      'scheme final_salary { }',
      'funding spread {',
      `  ${rule}`,
      'investment.allocation: 60%',
      'funding.interest: auto',
    ]),
  );
});

test('contributions that are amounts are not written as percentages', () => {
  const scenario = read(`${closed}scheme.assets: 950m\nfunding.normal_rate: 0.5`);
  expect(print(scenario)).toContain('funding.normal_rate: 0.5');
  expect(meaning(read(print(scenario).join('\n')))).toEqual(meaning(scenario));
});

test('any number reads back with the same bits', () => {
  const rate = number({ help: '', unit: 'rate' });
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (x) => {
      expect(readSetting('x', rate, [[printValue(x, rate)]]).value).toBe(x + 0);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('cells that look like the language stay inside their table', () => {
  const text = inlineTable({
    table: 'cells',
    rows: [
      ['a }', '# b'],
      ['say "c"', null],
    ],
    firstLine: 1,
  });
  expect(valueOf(`scheme.mortality: ${text}`).text).toBe('from=range\n"a }","# b"\n"say ""c""",');
});

test('every declared default is a legal value that prints back as itself', () => {
  const settings = Object.values(sections).flatMap(({ kinds }) =>
    kinds.flatMap((kind) => Object.entries(kind.settings)),
  );
  for (const [name, setting] of settings.filter(([, one]) => one.default !== undefined)) {
    const first = readSetting(name, setting, [[setting.default]]);
    expect(first.diagnostics).toEqual([]);
    expect(readSetting(name, setting, [[printValue(first.value, setting)]])).toEqual(first);
  }
});
