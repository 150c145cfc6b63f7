import fc from 'fast-check';
import { readScenario } from '../../dsl';
import { acceptDoubt, completions, highlight, hover, outline } from '../../dsl/editing';
import { examples } from '../../dsl/examples';

/** `|` marks the cursor. */
const at = (ask, marked) => ask(marked.replace('|', ''), marked.indexOf('|'));

test('highlighting follows the place of a word, not its spelling', () => {
  const text =
    'let step = 5% # c\nfunding spread { when year > 1 and x { period: "a" £\nstudy.allocations: 0 to 1 step step\nx: table {a}';
  expect(highlight(text).map(({ from, to, style }) => `${text.slice(from, to)}=${style}`)).toEqual([
    ...['let=keyword', 'step=name', '==operator', '5%=number', '# c=comment'],
    ...['funding=section', 'spread=kind', 'when=keyword', 'year=name', '>=operator', '1=number', 'and=keyword'],
    ...['x=name', 'period=setting', '"a"=string', '£=invalid'],
    ...['study.allocations=setting', '0=number', 'to=keyword', '1=number', 'step=keyword', 'step=name'],
    ...['x=setting', 'table=keyword', ' {a}=table'],
  ]);
});

test.each([
  ['|', 'scheme', 'period'],
  ['economy |', 'wilkie', 'spread'],
  ['funding schedule {\n  ye|', 'years', 'period'],
  ['funding {\n  |\n}', 'when', 'years'],
  ['study { | }', 'horizon', 'when'],
  ['decide { | }', 'funding', 'economy'],
  ['decide { funding.| }', 'period', 'allocation'],
  ['goal { | }', 'average_contribution', 'horizon'],
  ['goal { minimise: | }', 'mean_shortfall', 'auto'],
  ['funding { when | }', 'funding_level', 'review_every'],
  ['funding { always { | } }', 'period', 'delay'],
  ['funding { always { period: 1 + | } }', 'year', 'auto'],
  ['let gap = 1\nfunding { minimum_rate: g| }', 'gap', 'year'],
  ['scheme final_salary { increases: | }', 'lpi', 'gompertz'],
  ['funding schedule { }\nfunding.|', 'years', 'period'],
  ['variant v { funding schedule { } }\nfunding.|', 'period', 'years'],
  ['funding.kind: |', 'aggregate', 'wilkie'],
  ['basis buy_out { }\nbasis.|', 'buy_out', 'kind'],
  ['basis.buy_out.discount_rate: |', 'auto', 'margin'],
  ['# title\n|', 'format', 'period'],
  ['study { }\n|', 'columns', 'format'],
  ['scheme members { | }', 'columns', 'when'],
  ['columns |', 'scheme', 'study'],
  ['scheme members { }\ncolumns scheme.|', 'members', 'fund'],
  ['scheme cashflows { columns | }', 'cashflows', 'scheme'],
  ['scheme members { columns members { Pay: | } }', 'ignore', 'fund'],
  ['basis tp { }\nfunding { when funding_level(| }', 'tp', 'year'],
  ['basis tp { }\nfunding { always { period: duration(t|) } }', 'tp', 'year'],
  ['basis tp { }\nfunding { when min(| }', 'year', 'tp'],
])('%j offers %s and not %s', (marked, offered, withheld) => {
  const labels = at(completions, marked).options.map(({ label }) => label);
  expect(labels).toContain(offered);
  expect(labels).not.toContain(withheld);
});

test('a completion replaces the last part of a name, and adds a colon only where there is none', () => {
  const period = (marked) => at(completions, marked).options.find(({ label }) => label === 'period');
  expect(at(completions, 'funding.pe|').from).toBe(8);
  expect(period('funding.pe|').apply).toBe('period: ');
  expect(period('funding.pe|: 3').apply).toBeUndefined();
});

test.each(['# a co|', 'x: table {\n ag|e\n}', 'x: file("a|'])('%j offers nothing', (marked) =>
  expect(at(completions, marked).options).toEqual([]),
);

test.each([
  ['funding { PER|IOD: 3', 10, 'period', 'Give a number from 1 to 200. Default: 3.'],
  ['economy.d|mu: 0', 8, 'economy.DMU', 'real dividend growth'],
  ['fund|ing.period: 3', 0, 'funding', 'How contributions are set.'],
  ['scheme.increases: l|pi(0, 5%)', 18, 'lpi(floor, cap)', 'floor and a cap'],
  ['investment { once ye|ar > 1 { } }', 18, 'year', 'Years since the start.'],
  ['let a = 1/60\nscheme.accrual: a|', 29, 'a', '1/60'],
])('hovering over %j explains it', (marked, from, title, help) =>
  expect(at(hover, marked)).toMatchObject({ from, title, help: expect.stringContaining(help) }),
);

test('hovering over an unknown name says nothing', () => expect(at(hover, 'funding { per|od: 3 }')).toBeUndefined());

test.each(['columns scheme.members { Pay: | }', 'scheme members { columns members {\n "Pay": sa|\n} }'])(
  "%j offers the meanings of that setting's columns",
  (marked) => {
    const { options } = at((text, offset) => completions(text, offset, (setting) => [setting]), marked);
    expect(options.map(({ label }) => label)).toEqual(['scheme.members', 'ignore']);
  },
);

test.each([
  ['scheme cashflows { tim|ing: 1 }', 'Default: start.'],
  ['format 2\nscheme cashflows { tim|ing: 1 }', 'Default: mid_year.'],
  ['format 2\nscheme members { }\nscheme.tim|ing: 1', 'Default: monthly.'],
  ['scheme members { }\nfunding { normal_r|ate: 1 }', 'Default: 0.'],
  ['col|umns scheme.members { }', 'what the columns'],
  ['funding { when funding_le|vel(tp) > 1 { } }', 'funding_level(buy_out)'],
])('the help at %j says %j', (marked, said) => expect(at(hover, marked).help).toContain(said));

describe('the outline', () => {
  const names = (items) => items.map(({ name, children }) => (children.length ? { [name]: names(children) } : name));

  test('nests blocks, settings and names as they are written', () => {
    const text =
      'let a = 1\nfunding spread { period: 3; when year  > 2 { period: a } }\nvariant v {\n study { seed: 2 }\n funding.period: 4\n}\ncolumns scheme.members { 1: age }';
    expect(names(outline(text))).toEqual([
      'a',
      { 'funding spread': ['period', { 'when year > 2': ['period'] }] },
      { 'variant v': [{ study: ['seed'] }, 'funding.period'] },
      'columns scheme.members',
    ]);
  });

  // An editor refuses the whole outline if one item breaks this.
  test('of a damaged text has each name within its item, and each item within its parent', () => {
    const check = (items, parent) => {
      for (const { from, to, head, children } of items) {
        const ends = [parent.from, from, head.from, head.to, to, parent.to];
        expect(ends).toEqual([...ends].sort((a, b) => a - b));
        check(children, { from, to });
      }
    };
    const stray = fc.constantFrom('', '{', '}', '\n', '"', ':', '(');
    fc.assert(
      fc.property(fc.constantFrom(...examples), fc.nat(900), fc.nat(12), stray, ({ text }, from, length, put) => {
        const damaged = text.slice(0, from) + put + text.slice(from + length);
        check(outline(damaged), { from: 0, to: damaged.length });
      }),
      { seed: 1, numRuns: 300 },
    );
  });
});

test.each([
  ['', []],
  ['# no line break', []],
  ['study { paths: 200 }\r\n', []],
  ['variant v { funding.period: 2 }', []],
  ['study { accept: [\n  no_effect # why\n] }', ['no_effect']],
  ['study.accept: no_effect', ['no_effect']],
  ['study.accept: auto', []],
  ['study { accept: [row_lost] }\nstudy.accept: ["no_effect"]', ['no_effect']],
  ['let known = [no_effect]\nstudy { accept: known }', ['no_effect']],
])('accepting a doubt after %j keeps those accepted before', (ending, before) => {
  const text = `format 2\nscheme final_salary { funding_level: 25% }\neconomy wilkie { }\n${ending}`;
  expect(readScenario(text).scenario).toBeUndefined();
  const { from, to, insert } = acceptDoubt(text, 'implausible');
  const edited = text.slice(0, from) + insert + text.slice(to);
  expect(readScenario(edited).scenario.study.settings.accept).toEqual([...before, 'implausible']);
  expect(acceptDoubt(edited, 'implausible')).toBeUndefined();
});
