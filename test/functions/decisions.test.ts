import { expectSame, expectWithin, mean, range, variance } from '../support/arithmetic';
import { byName, records, testEngine } from '../support/engine';

const { call } = testEngine();
const study =
  'scheme final_salary { }\neconomy wilkie { }\nstudy.paths: 1000\nvariant low { economy.DMU: 0 }\nvariant same { study.seed: 1 }';
const table = async (name, ...args) => records(await call(name, [study, ...args]));
const one = async (name, ...args) => (await call(name, [study, ...args]))[0][0];

test('arguments broadcast as in Excel', async () => {
  const surface = await call('MEANSHORTFALL', [study, [[0.2, 0.6, 1]], [[0.1], [0.2]], [[3, 15]]]);
  expect(surface.map((row) => row.length)).toEqual([3, 3]);
  expect([surface[1][0], surface[0][1]]).toEqual([
    await one('MEANSHORTFALL', 0.2, 0.2, 3),
    await one('MEANSHORTFALL', 0.6, 0.1),
  ]);
  expect(surface[0][2]).toMatchObject({ error: '#N/A', message: expect.stringMatching(/differ in size/) });
});

test("an omitted argument is the scenario's, and 0 is 0", async () => {
  const own = await one('MEANSHORTFALL', 0.6, 0.15, 15);
  for (const blank of [null, undefined, '', [[null]], [['']]])
    expect(await one('MEANSHORTFALL', blank, blank, blank, blank, blank)).toBe(own);
  expect(await one('MEANSHORTFALL', 0)).toBe(await one('MEANSHORTFALL', null, null, null, 'investment.allocation', 0));
  for (const blank of [null, '', 0]) expect(await one('MEANSHORTFALL', null, null, null, 'variant', blank)).toBe(own);
  expect(await one('MEANSHORTFALL', '60%', '15 %')).toBe(own);
});

test("the sponsor's odds may be given as p1", async () => {
  const risk = (...pairs) => one('DEFAULTRISK', null, null, null, ...pairs);
  expectSame(await risk('sponsor.p1', Math.log(49)), await risk());
  expectSame(await risk('sponsor.p1', Math.log(99)), await risk('sponsor.probability', 0.01));
});

test('the region is where a fine grid puts it', async () => {
  const [row] = await table('EFFICIENTREGION', null, 'study.normal_rates', 0.1);
  const fine = await table(
    'STRATEGYGRID',
    null,
    null,
    'study.normal_rates',
    0.1,
    'study.allocations',
    '0% to 100% step 0.5%',
  );
  const least = (measure) => fine.reduce((best, point) => (point[measure] < best[measure] ? point : best)).allocation;
  expectWithin(row.least_shortfall, least('mean_shortfall'), 0.025);
  expectWithin(row.least_excess, least('excess_contribution'), 0.025);
  expectWithin(row.least_cost, least('average_contribution'), 0.025);
  expect([row.low, row.high]).toEqual([row.least_excess, row.least_shortfall]);
});

test.each([1, 0.8])(
  'within the first valuation period no allocation has the least excess, at a funding level of %d',
  async (level) => {
    for (const row of await table('EFFICIENTREGION', 3, 'scheme.funding_level', level)) {
      expect(row.least_excess).toEqual({
        error: '#N/A',
        message: expect.stringMatching(/excess_contribution does not depend on the allocation/),
      });
      expect([row.low, row.high]).toEqual([row.least_shortfall, row.least_shortfall]);
    }
  },
);

test('points on an indifference curve have its level', async () => {
  const points = await table('INDIFFERENCECURVES', 'mean shortfall', [[0.05, 9]]);
  expect(points.pop()).toMatchObject({ level: 9, allocation: { error: '#N/A' } });
  expect(points.length).toBeGreaterThan(20);
  for (const { allocation, normal_rate } of points)
    expectWithin(await one('MEANSHORTFALL', allocation, normal_rate), 0.05, 0.0003);
});

test('the efficient allocations of the frontier lie between the best for each measure', async () => {
  const frontier = await table('PARETOFRONTIER', 0.1, 'mean_shortfall, default_risk');
  const least = (measure) => frontier.reduce((best, row) => (row[measure] < best[measure] ? row : best)).allocation;
  for (const { allocation, efficient } of frontier)
    expect(efficient).toBe(allocation >= least('default_risk') && allocation <= least('mean_shortfall'));
});

test('the best strategy is the least on the grid within the limits', async () => {
  const grid = await table('STRATEGYGRID');
  const score = (row) => row.average_contribution + 2 * row.excess_contribution;
  const allowed = grid.filter((row) => row.mean_shortfall <= 0.04 && row.allocation <= 0.5);
  const objective = [
    ['measure', 'weight'],
    ['average_contribution', 1],
    ['excess_contribution', 2],
    [0, 0],
  ];
  const [best] = await table('BESTSTRATEGY', objective, [
    ['mean_shortfall', 'allocation'],
    [0.04, '50%'],
  ]);
  expect(best).toEqual(allowed.reduce((a, b) => (score(b) < score(a) ? b : a)));
});

test.each(['16.4%', 16.4 / 100])('a limit of %s allows the grid point that equals it', async (limit) => {
  const [best] = await table('BESTSTRATEGY', null, [['normal_rate', limit]], null, 'study.normal_rates', '[2%, 16.4%]');
  expect(best.normal_rate).toBe(0.164);
});

test('the required contribution just meets its target', async () => {
  for (const [measure, name, target] of [
    ['mean_shortfall', 'MEANSHORTFALL', 0.03],
    ['average_contribution', 'AVERAGECONTRIBUTION', 0.12],
  ]) {
    const reached = await one(name, 0.5, await one('REQUIREDCONTRIBUTION', measure, target, 0.5));
    expectWithin(reached, target - 5e-9, 5e-9);
  }
  expect(await one('REQUIREDCONTRIBUTION', 'default_risk', 0.5)).toBe(0);
});

test('a comparison pairs the paths', async () => {
  const pairs = ['study.paths', 40, 'study.confidence', 0.9];
  const rows = await table('SCENARIOCOMPARE', ...pairs);
  const low = byName(await call('STRATEGYSUMMARY', [study, null, null, null, 'variant', 'low', ...pairs]));
  for (const row of rows)
    expect(row).toMatchObject({
      low: low[row.measure],
      low_difference: row.low - row.base,
      same_difference: 0,
      same_standard_error: 0,
    });

  const shortfall = async (path, ...variant) => {
    const accounts = await table('SCENARIOPATH', path + 1, ...variant);
    return Math.max(accounts[15].liability - accounts[15].fund, 0) / accounts[0].fund;
  };
  const differences = await Promise.all(
    range(40).map(async (path) => (await shortfall(path, 'variant', 'low')) - (await shortfall(path))),
  );
  expectSame(rows[0].low_difference, mean(differences));
  expectSame(rows[0].low_standard_error, Math.sqrt(variance(differences) / 40));
  expect((await call('SCENARIOCOMPARE', [study, 'variant', 'LOW', ...pairs]))[0]).toEqual([
    'measure',
    'base',
    'low',
    'low_difference',
    'low_standard_error',
  ]);
});

test('a tail with too few paths has no standard error', async () => {
  const error = async (confidence) =>
    records(await call('STRATEGYSUMMARY', [study, null, null, null, 'study.confidence', confidence])).find(
      ({ measure }) => measure === 'tail_expectation',
    ).standard_error;
  expect(await error(0.999)).toMatchObject({ error: '#N/A' });
  expect(await error(0.99)).not.toBe(await error(0.995));
});
