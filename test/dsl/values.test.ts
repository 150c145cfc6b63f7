import { readSetting } from '../../dsl';
import caseStudy from '../../dsl/examples/case_study.alm';
import { form } from '../../dsl/settings/declare';
import { mortalityForms } from '../../dsl/settings/mortality';
import { sections } from '../../dsl/settings/sections';
import { catalogue } from '../../src/functions/catalogue';
import { base, closed, fault, meaning, mend, read, valueOf } from './support';

test('the case study is the defaults, but for the assets that it names', () => {
  const named = `format 2\n${base}investment { growth: equities; matching: gilts }`;
  expect(meaning(read(caseStudy))).toEqual(meaning(read(named)));
  expect(read(caseStudy).scheme.settings).toMatchObject({
    accrual: 1 / 60,
    increases: { form: 'lpi', args: [0, 0.05] },
  });
  expect(read(caseStudy).places['funding.period']).toEqual({ line: 19, column: 3 });
  expect(read(base).places).toEqual({ scheme: { line: 1, column: 1 }, economy: { line: 2, column: 1 } });
});

test.each([
  ['investment.allocation: 60%', 0.6],
  ['investment.allocation: 60 %', 0.6],
  ['investment.allocation: .5', 0.5],
  ['study.discount: 1.1%', 0.011],
  ['study.discount: −0.7%', -0.007],
  ['study.discount: -0%', 0],
  ['study.paths: 2.5k', 2500],
  ['study.paths: 1.1M', 1_100_000],
  ['study.paths: 1e4', 10_000],
  ['study.seed: 4.1bn', 4_100_000_000],
  ['funding.period: 2 + 3 * 4 - 6 / 2', 11],
  ['funding.period: (2 + 3) * -(-4)', 20],
  ['funding.period: 20 - 5 - 3', 12],
  ['funding.period: max(1, min(9, 7, 8))', 7],
  ['funding.minimum_rate: NONE', 'none'],
  ['funding.normal_rate: auto', undefined],
  ['funding.normal_rate: projected_unit', 'projected_unit'],
  ['study.allocations: [60%, 20%, 40%, 20%,]', [0.2, 0.4, 0.6]],
  ['study.allocations: [20%,40%]', [0.2, 0.4]],
  ['study.allocations: [0,1]', [0, 1]],
  ['study.allocations: [\n  0% to 20% step 10%, # low\n  90%\n]', [0, 0.1, 0.2, 0.9]],
  ['study.allocations: 50%', [0.5]],
  ['study.allocations: 0 to 1 step 1/3', [0, 1 / 3, 2 / 3, 1]],
  ['study.normal_rates: -30% to 10% step 10%', [-0.3, -0.2, -0.1, 0, 0.1]],
  ['study.region_measures: Default_Risk', ['default_risk']],
  ['study.basis: “Buy_Out”', 'buy_out'],
  ['scheme.increases: lpi(0,5%)', { form: 'lpi', args: [0, 0.05] }],
  ['scheme.increases: Prices', { form: 'prices', args: [] }],
  ['scheme.mortality: gompertz(88,8)', { form: 'gompertz', args: [88, 8] }],
  [
    'scheme.mortality: file(“C:\\O’Brien – 1.xlsx”, "males", 2020)',
    { table: 'file', path: 'C:\\O’Brien – 1.xlsx', choose: ['males', '2020'] },
  ],
])('%s', (line, value) => expect(valueOf(line)).toEqual(value));

test('a range gives the numbers that typing them gives', () => {
  const typed = '0 .05 .1 .15 .2 .25 .3 .35 .4 .45 .5 .55 .6 .65 .7 .75 .8 .85 .9 .95 1'.split(' ').map(Number);
  expect(valueOf('study.allocations: 0% to 100% step 5%')).toEqual(typed);
  expect(valueOf('study.allocations: 0% to 100% step 0.1%')).toEqual(Array.from({ length: 1001 }, (_, i) => i / 1000));
});

test.each([
  '70% Equities + 30% cash',
  '0.7 * equities + cash * 0.3',
  '70% equities +\n  30% "cash"',
  '7/10 equities\n + 30% cash',
])('the mix %j', (mix) =>
  expect(valueOf(`investment.growth: ${mix}`).holdings).toEqual([
    { asset: 'equities', weight: 0.7 },
    { asset: 'cash', weight: 0.3 },
  ]),
);

test.each(['2026-03-31', '"2026-3-31"', '46112'])('the date %s', (date) =>
  expect(valueOf(`scheme.valuation_date: ${date}`, closed)).toBe('2026-03-31'),
);

test.each(['2026-02-30', '31/03/2026', '2026', '"31 March"'])('%s is no date', (date) =>
  expect(fault(`${closed}scheme.valuation_date: ${date}`)).toMatchObject({ code: 'bad_date', text: date }),
);

test('let names any value, and keywords are contextual', () => {
  const scenario = read(`${base}
    let margin = 0.5%
    let step = 25%
    let to = 2 * Step
    let risky = to equities + (1 - to) cash
    basis table { margin: margin }
    variant when { }
    study { allocations: 0 to to step step }
    investment { growth: risky }`);
  expect(scenario.study.settings.allocations).toEqual([0, 0.25, 0.5]);
  expect(scenario.investment.settings.growth.holdings.map(({ weight }) => weight)).toEqual([0.5, 0.5]);
  expect(scenario.bases).toMatchObject([{ name: 'table', settings: { margin: 0.005 } }]);
});

test('text as a word processor leaves it reads as the plain form', () => {
  const dressed = `\ufeff${caseStudy.toUpperCase().replaceAll(' ', '\u00a0').replaceAll('\n', '\r\n').replaceAll('#', '//')}`;
  expect(meaning(read(dressed))).toEqual(meaning(read(caseStudy)));
  expect(meaning(read(caseStudy.replaceAll('\n', '\r').replaceAll(' {', '\r{')))).toEqual(meaning(read(caseStudy)));
});

describe('an inline table', () => {
  const tableOf = (text) => valueOf(`scheme.service_table: ${text}`);

  test('is raw, and knows its first line', () =>
    expect(tableOf('table {\r\n\r\n age;lx\r\n 20;1,5%\r\n}')).toEqual({
      table: 'text',
      text: ' age;lx\n 20;1,5%',
      firstLine: 5,
    }));

  test('loses its comments, but not what only looks like one', () =>
    expect(tableOf('table {\n#,name # a } here\n// none\n1,"a } # b"\n2, #N/A\n3,O\'Neil http://x\n}').text).toBe(
      '#,name \n\n1,"a } # b"\n2, #N/A\n3,O\'Neil http://x',
    ));

  test('on one line has rows that end at semicolons', () =>
    expect(tableOf('table {a,b;1,"2;3"}').text).toBe('a,b\n1,"2;3"'));
});

test('a lone value is text or a table', () => {
  const setting = form({ help: '', forms: mortalityForms, orTable: true });
  const lone = (cells) => readSetting('mortality', setting, cells);
  expect(lone([['makeham(.00022, 2.7e-6, 1.124)']]).value).toEqual({ form: 'makeham', args: [0.00022, 2.7e-6, 1.124] });
  expect(lone([['age,qx\n60,0.1']]).value).toEqual({ table: 'text', text: 'age,qx\n60,0.1', firstLine: 1 });
  expect(lone([['age'], [60]]).value).toEqual({ table: 'cells', rows: [['age'], [60]], firstLine: 1 });
  expect(lone([['ons_uk_mael']])).toMatchObject({ diagnostics: [{ line: 0, replacement: 'ons_uk_male' }] });
});

test.each([
  ['25bps', 0.0025],
  ['150 bp', 0.015],
  ['-12.5bps', -0.00125],
])('the fix for %s gives %d', (written, rate) => {
  const text = `${base}funding.interest: ${written}`;
  expect(read(mend(text, fault(text))).funding.settings.interest).toBeCloseTo(rate, 12);
});

test('every rate that can be given says what is usual, unless its limits do', () => {
  const numeric = (where, declared) => [
    ...('unit' in declared ? [[where, declared]] : []),
    ...Object.entries(declared.forms ?? {}).flatMap(([form, { parameters }]) =>
      parameters.map((parameter) => [`${form} ${parameter.name}`, parameter]),
    ),
  ];
  const all = [
    ...Object.values(sections).flatMap(({ kinds }) => kinds.flatMap(({ settings }) => Object.entries(settings))),
    ...catalogue.flatMap(({ name, parameters, pairs }) =>
      [...parameters, ...(Array.isArray(pairs) ? pairs : [])].map((each) => [`${name} ${each.name}`, each]),
    ),
  ].flatMap(([where, declared]) => numeric(where, declared));
  const anyValueIsUsual = /(allocations|confidence|_reversion|percentiles|odds)$/;
  const open = all.filter(
    ([where, { unit, plausible, smallest }]) =>
      unit === 'rate' && !plausible && !smallest && !anyValueIsUsual.test(where),
  );
  expect(open.map(([where]) => where)).toEqual([]);
});
