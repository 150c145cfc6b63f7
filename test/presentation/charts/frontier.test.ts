import type { Measure } from '../../../dsl/settings';
import { nearFrontier } from '../../../src/presentation/charts/views/frontier';
import { measureWording } from '../../../src/presentation/wording/measures';

afterEach(() => jest.restoreAllMocks());

test.each([
  [false, [1, 2, 3, 4, 5, 100]],
  [true, [100, 99, 98, 97, 96, 1]],
])('where more is better is %p, the mix left off the chart is the worst', (moreIsBetter, values) => {
  jest.replaceProperty(measureWording, 'mean_shortfall', { ...measureWording.mean_shortfall, moreIsBetter });
  const rows = values.map((value) => ({ mean_shortfall: value }) as Record<Measure, number>);
  expect(nearFrontier(rows, rows.slice(0, 2), ['mean_shortfall'])).toEqual(rows.slice(0, 5));
});
