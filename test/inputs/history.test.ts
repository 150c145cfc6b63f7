import { expectWithin } from '../support/arithmetic';
import { records, testEngine } from '../support/engine';

const engine = testEngine();
const call = (name, ...args) => engine.call(name, args);
const file = (text) => ({ name: 'history.csv', bytes: new TextEncoder().encode(text) });
const estimates = async (history, ...pairs) => records(await call('ESTIMATERETURNS', history, ...pairs));

const history = [
  ['Year', 'Equities', 'Bonds', 'Inflation', 'Long yield'],
  [2001, 0.1, 0.02, 0.01, 0.05],
  [2002, -0.1, 0.06, 0.02, 0.04],
  [2003, 0.3, 0.02, 0.03, 0.04],
  [2004, 0.1, 0.06, 0.02, 0.06],
];
const csv = (rows) => file(rows.map((row) => row.join(',')).join('\n'));
const changed = (change) => history.map((row, at) => (at === 0 ? row : change(row, at)));

describe('ESTIMATERETURNS', () => {
  test('gives hand-calculated moments and correlations, in either order of years', async () => {
    const [equities, bonds, ...rest] = await estimates(history);
    expect([equities.asset, bonds.asset, rest]).toEqual(['equities', 'bonds', []]);
    expectWithin(equities.mean, 0.1, 1e-15);
    expectWithin(equities.sd, Math.sqrt(0.08 / 3), 1e-15);
    expectWithin(equities.mean_standard_error, Math.sqrt(0.08 / 3) / 2, 1e-15);
    expectWithin(equities.sd_standard_error, Math.sqrt((0.0008 - (0.08 / 3) ** 2 / 3) / 4) / (2 * equities.sd), 1e-15);
    expectWithin((await estimates(history, 'result', 'correlations'))[0].bonds, -Math.SQRT1_2, 1e-14);
    expectWithin((await estimates(history, 'result', 'correlation_errors'))[0].bonds, 0.5 / Math.sqrt(3), 1e-14);
    expect(await estimates(csv([history[0], ...history.slice(1).reverse()]))).toEqual([equities, bonds]);
  });

  test('passes over a column of remarks', async () => {
    const remarked = history.map((row, at) => [...row, ['Remarks', 'checked', '', 'revised in 2005', ''][at]]);
    expect(await estimates(csv(remarked))).toEqual(await estimates(history));
  });

  test('takes real returns, chosen series and chosen years', async () => {
    const [bonds, inflation] = await estimates(
      history,
      'returns',
      'real',
      'series',
      'Bonds, inflation',
      'first_year',
      2002,
    );
    expectWithin(bonds.mean, (1.06 / 1.02 + 1.02 / 1.03 + 1.06 / 1.02) / 3 - 1, 1e-15);
    expectWithin(inflation.mean, 0.07 / 3, 1e-15);
  });

  test('a liability earns what the bond that matches it would', async () => {
    const [equities, , one, other] = await estimates(history, 'pension_years', [[1, 2]], 'deferred_years', [[2, 0]]);
    const mean = (growth) => (growth(0.05, 0.04) + growth(0.04, 0.04) + growth(0.04, 0.06)) / 3 - 1;
    expectWithin(
      one.mean,
      mean((from, to) => (1 + from) ** 3 / (1 + to) ** 2),
      1e-14,
    );
    expectWithin(
      other.mean,
      mean((from, to) => (1 + 1 / (1 + to)) / (1 / (1 + from) + 1 / (1 + from) ** 2)),
      1e-14,
    );
    expectWithin(equities.sd, 0.2, 1e-15);
    const real = [history[0].with(4, 'Real yield'), ...history.slice(1)];
    const linked = (await estimates(real, 'pension_years', 1)).at(-1);
    expectWithin(linked.mean, (1.05 * 1.02 + 1.04 * 1.03 + 1.04 * 1.02) / 3 - 1, 1e-14);
  });

  test('a lognormal economy reads its results whole, with no doubt', async () => {
    const tables = [
      ...['economy.assets', await call('ESTIMATERETURNS', history)],
      ...['economy.correlations', await call('ESTIMATERETURNS', history, 'result', 'log_correlations')],
    ];
    const scenario = 'format 2; scheme stationary { }; economy lognormal { }; investment.matching: bonds';
    const [, { mean, sd }] = records(await call('FUNDPROJECTION', scenario, 'equities', null, ...tables));
    expectWithin(mean, 0.1, 0.005);
    expectWithin(sd, Math.sqrt(0.08 / 3), 0.005);
  });
});

const months = (label) => [
  history[0],
  ...Array.from({ length: 30 }, (_, month) => [
    label(2001 + Math.floor(month / 12), (month % 12) + 1),
    0.01,
    0.002,
    0.001,
    0.05,
  ]),
];
const twoDigits = (value) => String(value).slice(-2).padStart(2, '0');

test.each([
  ['a missing year', history.filter(([year]) => year !== 2003), /gap in the years: 2002 is followed by 2004/],
  ['a blank', changed((row, at) => (at === 2 ? row.with(2, '') : row)), /Bonds.*gap in the series: 2002/],
  [
    'a late start',
    changed((row, at) => (at === 1 ? row.with(2, '') : row)),
    /unequal length.*first_year 2002 and last_year 2004/,
  ],
  ['prices', changed((row, at) => row.with(1, 90 + 10 * at)), /Equities.*prices or index levels/],
  ['an index from 1', changed((row, at) => row.with(1, 0.9 + at / 10)), /prices or index levels/],
  ['per cent', changed((row) => row.with(1, 100 * row[1])), /percentages without their sign/],
  ['a repeated year', [...history, history[4]], /2004 is repeated/],
  ['months', months((year, month) => `${year}-${twoDigits(month)}`), /rows are monthly/],
  ['dates', months((year, month) => `28/${month}/${year}`), /rows are monthly/],
  ['packed months', months((year, month) => year * 100 + month), /rows are monthly/],
  [
    'named months',
    months(
      (year, month) => `${'JanFebMarAprMayJunJulAugSepOctNovDec'.slice(3 * month - 3, 3 * month)}-${twoDigits(year)}`,
    ),
    /rows are monthly/,
  ],
  ['serial dates', months((year, month) => 36892 + 365 * (year - 2001) + 30 * month), /rows are monthly/],
  [
    'counted months',
    [history[0].with(0, 'Month'), ...changed((row, at) => row.with(0, at)).slice(1)],
    /rows are monthly/,
  ],
])('%s gets a message that names the cause, from a range, a file or a scenario', async (_, rows, message) => {
  await expect(estimates(rows)).rejects.toThrow(message);
  await expect(estimates(csv(rows))).rejects.toThrow(message);
  const scenario = 'scheme stationary { }; economy historical { history: us_1871_2022 }';
  await expect(call('MEANSHORTFALL', scenario, null, null, null, 'economy.history', rows)).rejects.toThrow(message);
});

test('a blank that arrives as 0 is a doubt', async () => {
  const rows = changed((row, at) => (at === 1 ? row.with(2, 0) : row));
  await expect(estimates(rows)).rejects.toThrow(/may be a blank/);
  expect(await estimates(rows, 'accept', 'blank_as_zero')).toEqual(await estimates(csv(rows)));
});

describe('economy historical', () => {
  const scenario = (settings, study = '') => `format 2
scheme stationary { }
economy historical { ${settings} }
investment.matching: ${settings.includes('us_') ? 'bonds_10y' : 'bonds'}
study { ${study} }`;
  const small = `history: table {\n${history.map((row) => row.join(', ')).join('\n')}\n}\n`;
  const path = async (text, number) => records(await call('SCENARIOPATH', text, number));

  test('replay takes each starting year in turn, and none that would run off the end', async () => {
    const text = scenario(`${small}block_years: replay`, 'horizon: 3');
    const [first, second] = [await path(text, 1), await path(text, 2)];
    const column = (rows, name) => rows.slice(1).map((row) => Number(row[name].toFixed(12)));
    expect([column(first, 'equities'), column(second, 'inflation')]).toEqual([
      [0.1, -0.1, 0.3],
      [0.02, 0.03, 0.02],
    ]);
    // From the last yield, by the changes of 2002 to 2004, and no higher than the history goes.
    expect([second[0].nominal_yield, ...column(second, 'nominal_yield')]).toEqual([0.06, 0.05, 0.05, 0.06]);
    await expect(path(text, 3)).rejects.toThrow(/has 2 paths/);
    await expect(path(`${text}\nstudy.horizon: 5`, 1)).rejects.toThrow(/end after 4/);
    await expect(path(`${text}\nstudy.paths: 100`, 1)).rejects.toThrow(/the economy has 2/);
  });

  test('a search refuses replayed paths, as none can be kept back', async () => {
    const search = 'decide { investment.allocation: 0% to 100% }\ngoal { minimise: mean_shortfall }';
    const text = `${scenario('history: us_1871_2022; block_years: replay')}\n${search}`;
    await expect(call('OPTIMALSTRATEGY', text)).rejects.toThrow(/Give block_years a number/);
  });

  test('a block is a run of years, and the next is drawn afresh', async () => {
    const text = scenario(`${small}block_years: 3`, 'horizon: 6');
    const steps = [];
    for (let number = 1; number <= 20; number++) {
      const rows = (await path(text, number))
        .slice(1)
        .map((row) =>
          history.findIndex((each) => Math.abs(each[1] - row.equities) + Math.abs(each[2] - row.bonds) < 1e-12),
        );
      steps.push(rows.slice(1).map((row, year) => (row - rows[year] + 4) % 4));
    }
    expect(new Set(steps.flatMap((each) => each.toSpliced(2, 1)))).toEqual(new Set([1]));
    expect(new Set(steps.map((each) => each[2])).size).toBe(4);
  });

  test.each([1, 5])("resampling in blocks of %d reproduces the history's means and correlations", async (years) => {
    const text = scenario(`history: us_1871_2022; block_years: ${years}`, 'horizon: 4; paths: 40000');
    const moments = async (series, ...pairs) => records(await call('FUNDPROJECTION', text, series, null, ...pairs))[4];
    const names = ['equities', 'bonds_10y', 'inflation'];
    const known = await estimates('us_1871_2022', 'series', [names]);
    const drawn = await Promise.all(names.map((name) => moments(name)));
    known.forEach(({ mean, sd }, i) => {
      expectWithin(drawn[i].mean, mean, (3 * sd) / 200);
      expectWithin(drawn[i].sd / sd, Math.sqrt(151 / 152), 0.02);
    });
    // The variance of a mix gives the covariance of its parts. The fund's return is real, so prices must be taken out.
    const nominal = 'scheme cashflows { cashflows: table {\nyear, fixed\n9, 100\n} }';
    const mixed = records(
      await call(
        'FUNDPROJECTION',
        text.replace('scheme stationary { }', nominal),
        'fund_return',
        null,
        'investment.allocation',
        0.5,
      ),
    )[4];
    const [a, b] = drawn.map(({ sd }) => sd);
    const [{ bonds_10y: correlation }] = await estimates('us_1871_2022', 'result', 'correlations');
    expectWithin((4 * mixed.sd ** 2 - a * a - b * b) / (2 * a * b), correlation, 3 / 200);
  });

  test('a final-salary scheme runs once it is given wages and a real yield', async () => {
    const text = scenario('history: us_1871_2022; real_wage_growth: 1%; real_yield: 2%').replace(
      'stationary',
      'final_salary',
    );
    const [, row] = await path(text, 7);
    expectWithin(row.wage_growth, 1.01 * (1 + row.inflation) - 1, 1e-15);
    expect(row.real_yield).toBe(0.02);
  });
});
