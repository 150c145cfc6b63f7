import { testEngine } from '../support/engine';
import { valuationComparisons } from './valuation';

const { call } = testEngine();

test.each(valuationComparisons)('$title', async ({ figures }) => {
  const compared = await figures(call);
  expect(compared.length).toBeGreaterThan(1);
  expect(compared.filter(({ ours, reference, within }) => !(Math.abs(ours - reference) <= within))).toEqual([]);
});
