import { expectWithin } from '../../support/arithmetic';
import { records, testEngine } from '../../support/engine';
import { smoothingCase, smoothingFigures } from '../../validation/smoothing';

const engine = testEngine();
const path = async (scenario, ...pairs) => records(await engine.call('SCENARIOPATH', [scenario, 1, ...pairs]));
const closed = smoothingCase('amortise_losses', 5);

test("PenSim's two cases", async () => {
  for (const { worst, years } of await smoothingFigures(engine.call)) {
    expect(years).toBe(12);
    expect(worst).toBeLessThan(1e-9);
  }
});

/** A liability of 100 at 0%, with no cash flows but the deficit, which is paid at once. */
const bare = (returns, funding) => `scheme stationary { liability: 100; benefits: 0; valuation_rate: 0% }
funding spread { period: 1; valuation_every: 1; minimum_rate: none; ${funding} }
study { horizon: ${returns.length}; paths: 1 }
economy imported { values: returns; scenarios: table {
path, year, equities
${returns.map((each, year) => `1, ${year + 1}, ${each}%`).join('\n')}
} }`;
const expectColumn = (rows, name, values) =>
  values.forEach((value, year) => expectWithin(rows[year][name], value, 1e-9));

test('a corridor that binds, on either side', async () => {
  // Three quarters of a loss of 40 would be deferred, but 20% of the fund of 60 is 12. Next year half of it would be.
  const fall = await path(bare([-40, 0, 0], 'smoothing_years: 4; smoothing_corridor: 20%'));
  expectColumn(fall, 'smoothed_fund', [100, 72, 88 * 1.2, 82.4 + 10]);
  expectColumn(fall, 'contribution', [0, 28, -5.6]);
  expectColumn(fall, 'funding_level', [1, 0.6, 0.88]);
  const rise = await path(bare([50, 0], 'smoothing_years: 4; smoothing_corridor: 20%'));
  expectColumn(rise, 'contribution', [0, -20]);
});

test('a cap that binds leaves the rest in the deficit, and a rule may set it', async () => {
  expectColumn(await path(bare([-40, 0, 0, 0], 'maximum_rate: 15')), 'contribution', [0, 15, 15, 10]);
  const ruled = bare([-40, 0, 0, 0], 'when year < 3 { maximum_rate: 5 }');
  expectColumn(await path(ruled), 'contribution', [0, 5, 5, 30]);
  const losses = bare([-40, 0, 0, 0], 'maximum_rate: 15').replace('spread { period: 1', 'amortise_losses { period: 2');
  // Of each instalment of 20, 5 is unpaid, and is a new loss at the next valuation.
  expectColumn(await path(losses), 'contribution', [0, 15, 15, 6.25]);
});

test('the measures see the cap and the smoothing, but keep to market value', async () => {
  const measure = async (name, funding) => (await engine.call(name, [bare([-40, 0], funding)]))[0][0];
  expectWithin(await measure('AVERAGECONTRIBUTION', 'maximum_rate: 15'), 7.5, 1e-9);
  expectWithin(await measure('MEANSHORTFALL', 'smoothing_years: 4'), 0.3, 1e-9);
  expectWithin(await measure('MEANSHORTFALL', 'smoothing_years: 4; smoothing_corridor: 0%'), 0, 1e-9);
});

test.each([
  ['the long yield', '', (row) => row.nominal_yield],
  ['a fixed rate', 'basis { discount_rate: 5% }', () => 0.05],
  ['a margin', 'basis { margin: 1% }', (row) => row.nominal_yield + 0.01],
])('a final-salary scheme measures gains against %s', async (_, basis, rate) => {
  const scenario = `scheme final_salary { }\neconomy wilkie { }\nfunding.smoothing_years: 3\n${basis}`;
  const rows = await path(scenario);
  const gain = (year) => {
    const before = rows[year - 1];
    return (before.fund + before.contribution - before.outgo) * (rows[year].fund_return - rate(before));
  };
  for (const year of [2, 3, 6, 15])
    expectWithin(rows[year].smoothed_fund, rows[year].fund - (2 * gain(year) + gain(year - 1)) / 3, 1e-9);
  // A measure reads no yield itself, so the smoothing must ask for it.
  const [[cost]] = await engine.call('AVERAGECONTRIBUTION', [scenario, null, null, null, 'study.paths', 1]);
  expectWithin(cost, rows.slice(0, 15).reduce((sum, row) => sum + row.contribution_rate, 0) / 15, 1e-12);
});

test('settings that cannot work are named', async () => {
  const messages = async (extra) => (await engine.check(`${closed}\n${extra}`)).map(({ message }) => message).join();
  expect(await messages('funding.smoothing_years: 1\nfunding.smoothing_corridor: 20%')).toMatch(/no effect while/);
  expect(await messages('funding.minimum_rate: 10%\nfunding.maximum_rate: 5%')).toMatch(/below minimum_rate/);
  expect((await path(closed, 'funding.smoothing_years', 1))[0]).not.toHaveProperty('smoothed_fund');
});
