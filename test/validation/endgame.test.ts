import { testEngine } from '../support/engine';
import { endgameComparisons } from './endgame';

const { call } = testEngine();

test.each(endgameComparisons)('$title', async ({ figures }) => {
  const compared = await figures(call);
  expect(compared.length).toBeGreaterThan(1);
  expect(compared.filter(({ ours, reference, within }) => !(Math.abs(ours - reference) <= within))).toEqual([]);
});
