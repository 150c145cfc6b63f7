import { applyEdits } from '../../dsl/editing';
import { newDefaults } from '../../dsl/settings/formats';
import { changedCells } from '../compatibility/interface';
import results from '../compatibility/results.json';
import scenarios from '../compatibility/scenarios.json';
import { testEngine } from '../support/engine';

const engine = testEngine();
const upgraded = async (text, pairs?) => applyEdits(text, (await engine.upgrade(text, pairs)).edits);
const withoutComments = (text) => text.replace(/ *# Without this line.*/g, '');

const errorsAsText = (rows) => rows.map((row) => row.map((cell) => cell.error ?? cell));

/** Every variant's measures must stand. */
async function expectSameResults(text) {
  const after = await upgraded(text);
  const { format, variants } = await engine.outline(after);
  expect(format).toBe(2);
  for (const variant of ['base', ...variants]) {
    const summary = (scenario) =>
      engine.call('STRATEGYSUMMARY', [scenario, null, null, null, 'variant', variant, 'study.paths', 100]);
    const before = await summary(text);
    expect(changedCells(errorsAsText(before), await summary(after))).toEqual([]);
  }
  return after;
}

const flows = 'cashflows: table { year, lpi_0_5\n0, 100\n1, 90\n2, 70\n3, 50\n4, 30\n5, 10\n6, 1 }';
const members = 'members: table { status, sex, age, pension\ndeferred, M, 55, 9000\npensioner, F, 70, 8000 }';
/** It relies on no old default. */
const open = 'scheme final_salary { }\neconomy wilkie { }\nstudy.region_edges: parabola\n';

describe('each released example', () => {
  const text = (name) => scenarios[name].join('\n');
  const released = Object.keys(scenarios).filter((name) => !/^format 2/m.test(text(name)));

  test.each(released)('%s keeps its results and every line', async (name) => {
    const after = (await expectSameResults(text(name))).split('\n');
    const added = /^format 2$|# Without this line/;
    const words = (lines) => lines.join(' ').split(/\s+/);
    expect(words(after.filter((line) => !added.test(line)))).toEqual(words(scenarios[name]));
    expect(await engine.upgrade(after.join('\n'))).toMatchObject({ edits: [] });
  });

  const recorded = Object.entries(results).filter(([, { args }]) => released.includes(args[0]?.scenario));
  test.each(recorded)('%s gives its recorded result', async (_, { name, args, rows }) => {
    const given = [await upgraded(text(args[0].scenario)), ...args.slice(1)];
    expect(changedCells(rows, await engine.call(name, given))).toEqual([]);
  });
});

test('every default of format 2 is written out where it applies, with what it does', async () => {
  const rest = `economy market { }
basis first { margin: 1% }
basis second { }
funding schedule { }
investment { once funding_level > 105% { allocation: 10% } }
study { basis: second; horizon: 5 }`;
  const texts = [];
  for (const scheme of [`scheme cashflows { ${flows} }`, `scheme members { ${members} }`])
    texts.push(await expectSameResults(`${scheme}\n${rest}`));
  for (const { setting, effect } of newDefaults)
    expect(texts.join('\n')).toMatch(new RegExp(`^${setting}: .* # Without this line, ${effect}$`, 'm'));
});

test('a setting that is given, or that nothing reads, gets no line', async () => {
  const after = await upgraded(`scheme cashflows { timing: mid_year; ${flows} }\neconomy market { }`);
  expect(after).not.toMatch(/scheme\.timing|review_every|deferment/);
});

test('a variant gets a line only where it does not inherit one', async () => {
  const after = await expectSameResults(`scheme cashflows { ${flows} }
economy wilkie { }
study.horizon: 5
variant same { scheme.funding_level: 80% }
variant afresh { scheme members { ${members} } }
variant priced { # with options
  economy market { }
}
variant ruled { investment { once funding_level > 105% { allocation: 10% } } }
variant own_study { study { horizon: 4 } }`);
  const text = withoutComments(after);
  expect(text).toContain('variant same { scheme.funding_level: 80% }');
  expect(text).toContain('variant afresh {\n  scheme.timing: start\n  scheme.deferment: assumed\n');
  expect(text).toContain('variant priced { # with options\n  scheme.floors_and_caps: intrinsic\n  economy market');
  expect(text).toContain('variant ruled {\n  investment.review_every: auto\n  investment {');
  expect(text).toMatch(/variant own_study {[^}]*study.accept: \[.*sponsor_defaults/);
});

test("a variant's doubts are accepted and listed, with those that only its tables show", async () => {
  const text = `scheme final_salary { funding_level: 25% }
economy wilkie { }
variant short { scheme cashflows { cashflows: table { year, fixed\n0, 100\n1, 100\n2, 100\n3, 100\n4, 100\n5, 100\n6, 100\n7, 100\n8, 100\n9, 90\n10, 80 } }; study.horizon: 5 }`;
  const { doubts } = await engine.upgrade(text);
  expect(doubts.map(({ code }) => code)).toEqual(['implausible', 'stops_short']);
  expect(doubts[1].message).toMatch(/^With variant short: /);
  expect(await expectSameResults(text)).toContain('study.accept: [implausible, stops_short]');
});

test('a list of accepted doubts is extended where it stands', async () => {
  const text = `scheme final_salary { funding_level: 25% }\neconomy wilkie { }\nstudy { region_edges: parabola; accept: [no_effect] } # why\n`;
  expect(await expectSameResults(text)).toBe(`format 2\n\n${text.replace('no_effect', 'no_effect, implausible')}`);
});

test("the sponsor's defaults are accepted only where default risk had a value", async () => {
  const codes = async (text) => (await engine.upgrade(text)).doubts.map(({ code }) => code);
  expect(await codes('scheme final_salary { }\neconomy smith_southall { }')).toEqual(['sponsor_defaults']);
  expect(await codes('scheme stationary { }\neconomy lognormal { }\nsponsor.alpha: 0')).toEqual([]);
  expect(await codes(open)).toEqual([]);
});

test.each([
  [`# Title\n${open}`, `# Title\nformat 2\n\n${open}`],
  [`format 1 # old\n${open}`, `format 2 # old\n${open}`],
  [`Format: 1; ${open}let x = 1`, `Format: 2;\nstudy.accept: [no_effect]\n${open}let x = 1`],
  [`format 1\n${open}let x = 1`, `format 2\nstudy.accept: [no_effect]\n${open}let x = 1`],
  [open.replaceAll('\n', '\r\n'), `format 2\n\n${open}`.replaceAll('\n', '\r\n')],
])('the format line is put or changed in place: %j', async (text, expected) => {
  expect(withoutComments(await expectSameResults(text))).toBe(expected);
});

test("a range's edits are by row", async () => {
  const rows = [
    ['# Title', null],
    ['scheme final_salary {', null],
    ['funding_level:', 0.9],
    ['}', null],
    ['economy wilkie { }', null],
    ['study.region_edges:', 'parabola'],
  ];
  expect((await engine.upgrade(rows)).edits).toEqual([{ line: 2, column: 1, text: '', replacement: 'format 2\n\n' }]);
});

test('a table may come by a pair, and a mistake is refused', async () => {
  const text = 'scheme cashflows { }\neconomy wilkie { }';
  const table = [
    ['year', 'fixed'],
    [0, 100],
    [1, 50],
    [2, 1],
  ];
  expect(await upgraded(text, ['scheme.cashflows', table])).toContain('scheme.timing: start');
  await expect(engine.upgrade(text)).rejects.toThrow('needs scheme.cashflows');
});
