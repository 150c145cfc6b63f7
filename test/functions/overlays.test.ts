import { withVariants } from '../presentation/charts/scenarios';
import { records, testEngine } from '../support/engine';

const engine = testEngine();
const table = async (name, ...args) => records(await engine.call(name, [withVariants, ...args]));
const cases = ['base', 'low_premium'].flatMap((variant) => [6, 9].map((horizon) => [variant, horizon]));
const of = (rows, variant, horizon) => rows.filter((row) => row.variant === variant && row.horizon === horizon);

test("each case's curves are its own INDIFFERENCECURVES, at levels that all of them reach", async () => {
  const rows = await table('COMPARECURVES', 'mean_shortfall', null, 'base, low_premium', [[6, 9]]);
  const levels = [...new Set(rows.map((row) => row.level))];
  expect(levels.length).toBeGreaterThan(1);
  expect(rows.filter((row) => row.allocation.error)).toEqual([]);
  for (const [variant, horizon] of cases)
    expect(of(rows, variant, horizon)).toMatchObject(
      await table('INDIFFERENCECURVES', 'mean_shortfall', [levels], horizon, 'variant', variant),
    );
});

test("each case's frontier is its own PARETOFRONTIER", async () => {
  const rows = await table('COMPAREFRONTIERS', [[0.08, 0.16]], null, null, [[6, 9]]);
  expect(new Set(rows.map((row) => row.variant))).toEqual(new Set(['base', 'low_premium', 'other_seed']));
  for (const [variant, horizon] of cases) {
    const own = of(rows, variant, horizon).filter((row) => row.normal_rate === 0.16);
    expect(own).toMatchObject(await table('PARETOFRONTIER', 0.16, null, horizon, 'variant', variant));
  }
});

test('a level out of reach and an unknown variant are named', async () => {
  const [row] = await table('COMPARECURVES', 'mean_shortfall', 9, 'base');
  expect(row.allocation.message).toMatch(/no curve at this level/);
  await expect(table('COMPARECURVES', 'mean_shortfall', null, 'low_premum')).rejects.toThrow(/low_premium/);
});
