import { completions, highlight, hover } from '../../dsl/editing';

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
