// A slip of each kind, through the whole engine. Format 1 warns and gives its number, and format 2 stops until it is accepted.
import { testEngine } from '../../support/engine';

const { call, check } = testEngine();
const table = (header, rows) => `table {\n${header}\n${rows.join('\n')}\n}`;
const series = (length, row) => Array.from({ length }, (_, index) => row(index));

const flows = (length, firstYear = 0) =>
  `scheme cashflows { cashflows: ${table(
    'year, indexed',
    series(length, (t) => [firstYear + t, Math.round(5e7 * Math.exp(-((t / 25) ** 2)))]),
  )} }\n`;
const people = (settings = '', lost = '') =>
  `scheme members { ${settings}\nmembers: ${table('id, status, sex, age, pension', ['1,deferred,F,45,9000', `${lost}2,pensioner,M,66,30000`, '3,deferred,M,50,8000'])} }\n`;
const mortality = (last, rate = (q) => q) =>
  table(
    'age, qx',
    series(last - 39, (k) => [40 + k, rate(Math.min(0.9, 0.001 * 1.1 ** k)).toFixed(6)]),
  );

const market = 'economy market { }\n';
const open = 'scheme final_salary { }\neconomy wilkie { }\n';
const closed = flows(60) + market;
const members = (settings = '', lost = '') => people(`assumed_inflation: 3%; ${settings}`, lost) + market;
const stationary = (settings) => `scheme stationary { ${settings} }\neconomy lognormal { }\n`;
const curve = [
  ['tenor', 'rate'],
  [1, 0.039],
  [10, 0.044],
  [20, 0.045],
  [30, 0],
];

test.each([
  ['a curve that ends in 0', 'blank_as_zero', closed, ['economy.nominal_curve', curve, 'economy.inflation', 0.03]],
  ['a rule between reviews', 'rule_never_applies', `${open}investment { once year = 5 { allocation: 10% } }`],
  ['2 for 2% in a rule', 'implausible', `${open}funding { when funding_level < 90% { normal_rate: normal_rate + 2 } }`],
  ['DMU: 0.5', 'implausible', `${open}economy.DMU: 0.5`],
  ['the same as a pair', 'implausible', open, ['economy.DMU', 0.5]],
  ['a margin of 10%', 'implausible', `${closed}basis { margin: 10% }`],
  ['a target of 1.05%', 'implausible', `${closed}study.target: 1.05%`],
  ['an allocation of 0.6%', 'implausible', `${open}investment.allocation: 0.6%`],
  ['a cap of 0.05%', 'implausible', members('increases: lpi(0%, 0.05%)')],
  ['a delay in months', 'implausible', `${open}funding.delay: 12`],
  ['20 for 20m', 'implausible', closed, ['funding.normal_rate', 20]],
  ['expenses of 2 for 2m', 'implausible', `${closed}scheme.expenses: 2`],
  ['expenses in pounds beside payments in thousands', 'implausible', `${closed}scheme.expenses: 2bn`],
  ['a liability without its benefits', 'implausible', stationary('liability: 100m')],
  ['benefits without their liability', 'implausible', stationary('benefits: 10')],
  ['interest_hedge with no hedge', 'no_effect', `${closed}investment.interest_hedge: 80%`],
  ['salary_growth on a members scheme', 'no_effect', `${members()}basis { salary_growth: 4% }`],
  ['a pair that sets an unused let', 'no_effect', `let share = 30%\n${open}`, ['share', 0.5]],
  ['an allocation among one asset', 'no_effect', `${stationary('')}investment.allocation: 40%`],
  ["study.discount for the liabilities' rate", 'no_effect', `${closed}funding schedule { }\nstudy.discount: 4%`],
  ['assumed_inflation left behind', 'defaults_disagree', people('deferment: assumed; increases: fixed(0%)') + market],
  ['a nearly fixed increase, valued as indexed', 'defaults_disagree', `${open}scheme.increases: lpi(3%, 3.01%)`],
  ['cash flows cut off', 'stops_short', flows(15) + market],
  ['mortality that ends at 80', 'stops_short', members(`male_mortality: ${mortality(80)}`)],
  ['survival rates under qx', 'heading_mismatch', members(`male_mortality: ${mortality(110, (q) => 1 - q)}`)],
  ['years from 26', 'heading_mismatch', flows(60, 26) + market],
  ['a row that is a comment', 'row_lost', members('', '#')],
])('%s is %s', async (_, code, base, pairs = []) => {
  const text = `${base}\nstudy.paths: 10\nstudy.horizon: 9`;
  const doubts = async (scenario) =>
    new Set(
      (await check(scenario, pairs)).flatMap((each) => (each.code === 'note' ? [] : `${each.severity} ${each.code}`)),
    );
  const shortfall = (scenario) => call('MEANSHORTFALL', [scenario, null, null, null, ...pairs]);
  expect(await doubts(text)).toEqual(new Set([`warning ${code}`]));
  expect(await shortfall(text)).toEqual([[expect.any(Number)]]);
  await expect(shortfall(`format 2\n${text}`)).rejects.toThrow(`write study.accept: [${code}]`);
  expect(await shortfall(`format 2\n${text}\nstudy.accept: [${code}]`)).toEqual([[expect.any(Number)]]);
});

test('a cleared input does not run on the note beside it', async () => {
  const range = (format) => [
    [format, null, null],
    ['scheme final_salary {', null, null],
    ['funding_level:', null, '70%'],
    ['}', null, null],
    ['economy wilkie { }', null, null],
  ];
  for (const format of ['format 1', 'format 2'])
    expect(await check(range(format))).toMatchObject([{ line: 3, severity: 'error' }]);
});

test('few paths are a note, which stops nothing', async () => {
  expect(await check(`format 2\n${open}study.paths: 10`)).toMatchObject([{ code: 'note', severity: 'warning' }]);
});

test('equal benefits have equal values', async () => {
  const liability = async (increases) =>
    (await call('SCENARIOPATH', [`format 2\n${open}`, 1, 'scheme.increases', increases]))[1][1];
  expect(await liability('lpi(3%, 3%)')).toBe(await liability('fixed(3%)'));
  expect(await liability('lpi(3%, 3%)')).toBeLessThan(await liability('fixed(3.1%)'));
});
