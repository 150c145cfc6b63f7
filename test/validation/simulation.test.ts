import { expectWithin } from '../support/arithmetic';
import { testEngine } from '../support/engine';
import { bestAllocations, findings, referenceCases, referenceFigures, serviceCosts, thesisFigures } from './simulation';

const { call } = testEngine();

test('the 44 risk figures of Ngwira (2004)', async () => {
  const { compared, rootMeanSquare, worst } = await thesisFigures(call);
  expect(compared).toHaveLength(44);
  expect(rootMeanSquare).toBeLessThanOrEqual(0.06);
  expect(worst).toBeLessThanOrEqual(0.15);
});

test.each(referenceCases)('an independent implementation, within sampling error: $name', async (reference) => {
  for (const { measure, ours, reference: figure, standardError } of await referenceFigures(call, reference)) {
    const rounding = measure === 'shortfall_probability' ? 0.0005 : 0.00005;
    expectWithin(ours, figure, 3 * standardError + rounding);
  }
});

test('the best allocations are within a step of the reference', async () => {
  for (const { ours, reference } of await bestAllocations(call)) expectWithin(ours, reference, 0.05);
});

test("the thesis's findings come out", async () => {
  const failed = (await findings(call)).filter(({ figures }) =>
    figures.some((figure, i) => i > 0 && !(figure > figures[i - 1])),
  );
  expect(failed).toEqual([]);
});

test('the service costs of IAS 19', () => {
  for (const { ours, published } of serviceCosts()) expectWithin(ours, published, 0.005);
});
