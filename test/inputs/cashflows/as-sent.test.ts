import { readCashflows } from '../../../src/inputs/cashflows/cashflow-table';
import { canonicalName, increasesNamed } from '../../../src/inputs/cashflows/increases';
import { readPayments } from '../../../src/inputs/cashflows/recovery-plan';
import { previewTable } from '../../../src/inputs/preview';
import { scheme } from '../../support/scheme';
import { csv, rowsOf, watched } from '../as-sent';
import { workbook } from '../tables/inputs';

const usual = 'valuation_date: 2026-03-31; timing: mid_year';

async function read(content, { settings = usual, ...options } = {}) {
  const { input, doubts } = watched(content, 'scheme.cashflows', options);
  const { columns, expenses } = await readCashflows(...scheme('cashflows', `cashflows: file("x"); ${settings}`, input));
  const flows = Object.fromEntries(columns.map((column) => [canonicalName(column), column.amounts]));
  return { flows: { ...flows, ...(expenses && { expenses }) }, doubts };
}

test.each(
  Object.entries({
    fixed: [
      'Nil increases',
      'Non-increasing',
      'Pensioners - no increases',
      'Level pensions',
      'Pre 88 GMP (nil)',
      'Fixed 0%',
    ],
    lpi_3_3: ['Deferred - Fixed 3%', '3% fixed', '3% p.a. increases'],
    indexed: ['RPI-linked', 'Uncapped RPI', 'Inflation linked'],
    cpi_indexed: ['Deferred - CPI'],
    lpi_0_5: [
      'RPI(0,5)',
      'LPI5',
      'LPI 5%',
      '5% LPI',
      'RPI capped at 5%',
      'RPI 0-5%',
      'RPI (0% to 5%)',
      '1997-2005 RPI up to 5%',
      'Post 97 LPI (0,5)',
    ],
    lpi_3_5: ['RPI min 3% max 5%', 'RPI (cap 5%, floor 3%)'],
    'cpi_lpi_0_2.5': ['CPI max 2.5%', 'CPI (0,2.5)', 'Post 05 CPI 2.5'],
    nothing: [
      'LPI',
      'LPI25',
      'RPI 3.2%',
      'RPI + 2.5%',
      'RPI/CPI',
      'CPIH',
      'Index',
      'RPI index',
      'No',
      'Spouses 50%',
      'fixed_2',
      'Stressed fixed',
      'Cumulative RPI',
      'RPI min 0',
    ],
  }).flatMap(([kind, headings]) => headings.map((heading) => [heading, kind])),
)('%s is %s', (heading, kind) => {
  const found = increasesNamed(heading);
  expect(found ? canonicalName(found) : 'nothing').toBe(kind);
});

const fixed = { fixed: [100, 90] };
const both = { fixed: [40, 30], lpi_0_5: [60, 50] };
const thousands = { fixed: [10_000, 9000], indexed: [20_000, 19_000] };
const byYear = (heading, first, second) => csv([heading, 'Fixed'], [first, 100], [second, 90]);
const monthly = (heading, label) => csv([heading, 'Fixed'], ...rowsOf(24, (i) => [label(i), i < 12 ? 10 : 5]));
const day = (month, date) => new Date(Date.UTC(2026, 3 + month, date)).toISOString().slice(0, 10);
const months = { fixed: [120, 60] };
const twoSheets = workbook({
  Pensioners: [
    ['Year', 'Fixed'],
    [2026, 40],
    [2027, 30],
  ],
  Deferreds: [
    ['Year', 'LPI5'],
    [2026, 60],
    [2027, 50],
  ],
});

const readable = {
  'a comma file with a space in a heading': [byYear('Year beginning', 2026, 2027), fixed],
  'years by their end': [byYear('Year ending 31 March', 2027, 2028), fixed],
  'years by their last day': [byYear('Year to', '31 March 2027', '31 March 2028'), fixed],
  'years that end at 1, 2': [byYear('Year end', 1, 2), fixed],
  'years that end in December': [byYear('Year ending', 2026, 2027), fixed, { settings: 'valuation_date: 2025-12-31' }],
  'years from New Year': [byYear('Year ending', 2026, 2027), fixed, { settings: 'valuation_date: 2026-01-01' }],
  'a count beside the ends of years': ['Year,Year ending,Fixed\n1,2027,100\n2,2028,90', fixed],
  'mid-year times': [byYear('Time', 0.5, 1.5), fixed],
  'dates late in each year': [byYear('Payment date', '2026-12-31', '2027-12-31'), fixed],
  'numbered months': [monthly('Month', (i) => i + 1), months],
  'month ends': [monthly('Date', (i) => day(i + 1, 0)), months],
  'month starts': [monthly('Date', (i) => day(i, 1)), months],
  'named months': [monthly('Month', (i) => new Date(day(i, 9)).toUTCString().slice(8, 16)), months],
  'years and months': [monthly('Year,Month', (i) => day(i, 1).slice(0, 7).replace('-', ',')), months],
  quarters: [
    csv('Quarter,Fixed', ...rowsOf(8, (i) => [`${2026 + ((i + 1) >> 2)} Q${((i + 1) % 4) + 1}`, i < 4 ? 30 : 15])),
    months,
  ],
  'columns by status': ['Year,Pensioners fixed,Deferreds fixed,Total\n2026,70,30,100\n2027,60,30,90', fixed],
  'rows by status': [
    'Year,Status,Fixed\n2026,Pensioner,70\n2026,Deferred,30\n2027,Pensioner,60\n2027,Deferred,30',
    fixed,
  ],
  subtotals: [
    'Year,Pensioner fixed,Pensioner LPI5,Total pensioners,Deferred fixed,Total fixed,Expenses,Total\n2026,30,60,90,10,40,5,105\n2027,20,50,70,10,30,5,85',
    { ...both, expenses: [5, 5] },
  ],
  'only totals of each kind': ['Year,Total fixed,Total LPI5\n2026,40,60\n2027,30,50', both],
  'a header of two rows': [
    'Flows\nYear,Pensioners,,Deferreds,,Total\n,Fixed,LPI5,Fixed,LPI5,\n2026,10,20,30,40,100\n2027,5,10,25,40,80',
    both,
  ],
  'kinds above statuses': [
    'Year,Fixed (£000),,RPI (£000),\n,Pensioner,Deferred,Pensioner,Deferred\n2026,4,6,15,5\n2027,4,5,14,5',
    thousands,
  ],
  'units below the header': ['Year,Fixed,RPI\n,(£000),(£000)\n2026,10,20\n2027,9,19', thousands],
  'a unit in the corner': ["£'000,Fixed,RPI\n2026,10,20\n2027,9,19", thousands],
  'a unit above the header': ['£000\nYear,Fixed,RPI (£)\n2026,10,20000\n2027,9,19000', thousands],
  'a unit in the corner, with years across': ['£000,2026,2027\nFixed,10,9\nRPI,20,19', thousands],
  'a unit that is chosen': [
    'All figures in £000\nYear,Fixed,RPI\n2026,10,20\n2027,9,19',
    thousands,
    { choose: ['thousands'] },
  ],
  'a unit that is declined': [`In £m\n${byYear('Year', 0, 1)}`, fixed, { choose: ['as written'] }],
  'a columns block': [
    'To,Accrued,Future\n2027,100,7\n2028,90,8',
    fixed,
    { columns: { To: 'year_ending', 2: 'fixed', Future: 'ignore' } },
  ],
  'harmless titles and a true total': [
    'Projected cash flows at 31 March 2026\nScheme number,10234\nExcluding future increases\nYear,Fixed,LPI5\n2026,40,60\n2027,30,50\nTotal,70,110',
    both,
  ],
};

describe.each(Object.entries(readable))('%s', (_, [content, flows, options = {}]) => {
  test('is read with no doubt', async () => expect(await read(content, options)).toEqual({ flows, doubts: [] }));

  test('and so is its import', async () => {
    const { rows } = await previewTable(watched(content, 'scheme.cashflows', options).input);
    expect(await read(rows, { ...options, choose: [] })).toEqual({ flows, doubts: [] });
  });
});

test('sheets that are named are added up', async () => {
  await expect(read(twoSheets)).rejects.toThrow('as in file("data.csv", "Pensioners", "Deferreds")');
  expect(await read(twoSheets, { choose: ['Pensioners', 'Deferreds'] })).toEqual({ flows: both, doubts: [] });
});

const runOff = (years, first = 0, amount = (t) => Math.round(1000 * Math.exp(-(((t - 8) / 20) ** 2)))) =>
  csv('Year,RPI', ...rowsOf(years, (t) => [first + t, amount(t)]));

test.each([
  ['a whole run-off', runOff(60)],
  ['a level annuity', runOff(30, 0, () => 100)],
  ['a last lump sum', runOff(15, 0, (t) => (t < 14 ? 100 - t : 1000))],
  ['one distant payment', runOff(1, 30)],
])('%s raises no doubt', async (_, text) => expect((await read(text)).doubts).toEqual([]));

test.each([
  [runOff(21), /^stops_short.*after 21 years, while they are still 70% of the largest/],
  [runOff(60, 26), /^heading_mismatch.*If that is 2026/],
  [runOff(60, 1), /^heading_mismatch.*columns scheme.cashflows \{ "Year": year_ending \}/],
  [runOff(60).replace(/\n9,\d+/, '\n9,0'), /^blank_as_zero.*"RPI" is blank or 0 at 9/],
  [byYear('Date', '2027-03-31', '2028-03-31'), /^heading_mismatch.*year_ending/],
  [byYear('Year', 0.5, 1.5), /^heading_mismatch.*timing: mid_year/, { settings: 'timing: start' }],
  [csv('Month,Fixed', ...rowsOf(15, (i) => [i + 1, 10])), /^stops_short.*only 3 of them/],
  ['Year,Fixed,RPI\n2026,100,3.2%\n2027,90,3.1%', /^heading_mismatch.*"RPI" looks like percentages/],
  [
    [
      ['Year', 'Fixed', 'RPI'],
      [2026, 1e6, 0.032],
    ],
    /^heading_mismatch.*"RPI" looks like percentages/,
  ],
  ['Including expected increases\nYear,RPI\n2026,100', /^unread_figures.*amounts: projected/],
  ['Year,RPI\n2026,100\nNote: nominal amounts', /^unread_figures.*amounts: projected/],
  [
    'In real terms\nYear,RPI\n0,100',
    /^unread_figures.*amounts: today/,
    { settings: 'amounts: projected; projected_inflation: 3%' },
  ],
  ['All figures in £m\nYear,RPI\n2026,100', /^unread_figures.*file\("data.csv", "millions"\)/],
  ['Loading,10%\nYear,RPI\n2026,100', /^unread_figures.*row 1/],
  ['Year,Fixed,Pensioner fixed,Deferred fixed\n2026,100,70,30', /^heading_mismatch.*"Fixed": total/],
  ['Year,Fixed\n2026,100\n2027,90\nTotal,270', /^row_lost.*70.4% of the total/],
  ['Year,Fixed\n2026,100\n# 2027,90', /^row_lost.*row 3/],
  ['Year,A,B\n2026,100,5', /^unread_figures.*"B" holds figures/, { columns: { A: 'fixed' } }],
  [
    workbook({
      A: [
        ['Year', 'Fixed'],
        [0, 1],
      ],
      B: [
        ['When', 'Paid'],
        [0, 1],
      ],
    }),
    /^unread_figures.*sheet "B" holds figures/,
  ],
])('slip %# is a doubt', async (content, doubt, options = {}) =>
  expect((await read(content, options)).doubts).toEqual([expect.stringMatching(doubt)]),
);

test.each([
  ['When,Fixed\n2026,100', 'as in columns scheme.cashflows { "When": year }'],
  ['Year,Fixed,Lump sums\n2026,100,5', 'as in columns scheme.cashflows { "Lump sums": fixed }'],
  [',Base,,Stressed,\nYear,Fixed,RPI,Fixed,RPI\n2026,1,2,3,4', '"Base Fixed": It is not a kind of increase'],
  ['Year,Fixed,Cash (no protection)\n2026,1,2', 'It is not a kind of increase'],
  ['Year,Case,Fixed\n2026,Base,1\n2026,Stressed,2', 'year 2026 is repeated'],
  ['Year,Fixed,Pensioner fixed,Deferred fixed,Total\n2026,100,70,30,100', 'add up to 200'],
  ['Month,Fixed\n1,5\n2,5\n3,5\n5,5', '5 follows 3'],
  ['Year ending,Fixed\n2026,5\n2027,5', 'The year ending 2026 is over'],
])('%j is refused, and nothing is to be removed', async (text, message) => {
  await expect(read(text)).rejects.toThrow(message);
  await expect(read(text)).rejects.not.toThrow(/remove|keep one/i);
});

describe('a recovery plan', () => {
  async function plan(text, options?) {
    const { input, doubts } = watched(text, 'funding.payments', options);
    const payments = await readPayments({ table: 'file' }, () => input, { unit: 'amount' }, 2026, '2026-03-31');
    return [payments, ...doubts];
  }

  test.each([
    ['Year ending,Deficit contributions (£m)\n31/03/2027,5\n31/03/2029,4', [5e6, 0, 4e6]],
    ['Scheme year,DRCs\n2026/27,5\n2027/28,4', [5, 4]],
    [csv('Due date,Amount', ...rowsOf(18, (i) => [day(i + 1, 0), 1])), [12, 6]],
    ['Year,Amount,Top-up\n0,5,1', [6], { columns: { 'Top-up': 'amount' } }],
  ])('%j is read', async (text, payments, options = {}) => expect(await plan(text, options)).toEqual([payments]));

  test.each([
    ['Year,Amount\n26,5\n27,5', /If that is 2026/],
    ['Year,Amount\n0,5%', /It holds percentages/],
  ])('%j is a doubt', async (text, doubt) => expect((await plan(text))[1]).toMatch(doubt));
});
