import { examples } from '../../dsl/examples';
import { records, testEngine } from '../support/engine';

const engine = testEngine();
const text = (name) => examples.find((example) => example.name === name).text;
const table = async (name, ...args) => records(await engine.call(name, args));

test.each(examples)('$name is in format 2, and neither it nor a variant raises a warning', async ({ name, text }) => {
  const { format, variants } = await engine.outline(text);
  expect(format).toBe(2);
  for (const variant of ['base', ...variants]) {
    expect([variant, await engine.check(text, ['variant', variant])]).toEqual([variant, []]);
    // This doubt stops one measure only. A member's own pot has no sponsor to fail.
    if (name !== 'lifestyle')
      await engine.call('DEFAULTRISK', [text, null, null, 2, 'variant', variant, 'study.paths', 100]);
  }
});

describe('buy_out', () => {
  const paths = ['study.paths', 2000];

  test.each(['interest_hedge_ratio', 'inflation_hedge_ratio'])('holds its %s through every trigger', async (series) => {
    // In the very worst futures the fund is too small to reach the ratio within max_leverage.
    const extremes = (name) => table('FUNDPROJECTION', text('buy_out'), name, [[0.01, 0.3, 0.99]], ...paths);
    const percentiles = (rows) => rows.flatMap((row) => Object.values(row).slice(-3));
    const distinct = (values) => [...new Set(values.map((value) => Number(value.toFixed(9))))].sort();
    expect(distinct(percentiles(await extremes(series)))).toEqual([0.9]);
    expect(distinct(percentiles(await extremes('allocation')))).toEqual([0.05, 0.15, 0.25]);
  });

  test('trades the chance of buy-out against the tail, across a wide region', async () => {
    const own = ['study.normal_rates', 6e6, ...paths];
    const [{ low, high }] = await table('EFFICIENTREGION', text('buy_out'), null, ...own);
    expect([low < 0.15, high > 0.35]).toEqual([true, true]);
    const inside = (await table('PARETOFRONTIER', text('buy_out'), null, null, null, ...own)).filter(
      ({ allocation }) => allocation >= 0.15 && allocation <= 0.35,
    );
    expect(inside).toHaveLength(5);
    for (const [index, row] of inside.slice(1).entries()) {
      expect(row.probability_reached).toBeGreaterThan(inside[index].probability_reached);
      expect(row.tail_expectation).toBeGreaterThan(inside[index].tail_expectation);
    }
  });
});

test("run_on's variant buys out today, and shares the surplus over the insurer's price", async () => {
  const valuation = await table('SCHEMEVALUATION', text('run_on'));
  const price = valuation.find(({ basis, measure }) => basis === 'buy_out' && measure === 'liability').value;
  const rows = await table('SCENARIOCOMPARE', text('run_on'), 'study.paths', 200);
  const sponsor = rows.find(({ measure }) => measure === 'sponsor_surplus_value');
  expect(sponsor.buy_out_now).toBeCloseTo((570e6 - price) * 0.7 * 0.75, 0);
  expect(sponsor.base).toBeGreaterThan(sponsor.buy_out_now);
});
