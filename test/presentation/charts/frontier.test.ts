import type { Measure } from '../../../dsl/settings';
import { nearFrontier } from '../../../src/presentation/charts/views/frontier';

test.each([
  ['mean_shortfall', [1, 2, 3, 4, 5, 100]],
  ['member_surplus_value', [100, 99, 98, 97, 96, 1]],
] as const)('the mix left off a chart of %s is the worst', (measure, values) => {
  const rows = values.map((value) => ({ [measure]: value }) as Record<Measure, number>);
  expect(nearFrontier(rows, rows.slice(0, 2), [measure])).toEqual(rows.slice(0, 5));
});
