import { expectWithin } from '../support/arithmetic';
import { testEngine } from '../support/engine';
import { allocationFindings, furtherFindings, inflationFindings } from './findings';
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
  const failed = [...(await findings(call)), ...(await furtherFindings(call))].filter(({ figures }) =>
    figures.some((figure, i) => i > 0 && !(figure > figures[i - 1])),
  );
  expect(failed).toEqual([]);
});

test("with the thesis's wages, low and steady inflation lowers the shortfall, as in its appendix E", async () => {
  const [{ example, defaults }] = await inflationFindings(call);
  expect([example.holds, defaults.holds]).toEqual([true, false]);
  expectWithin(example.difference, -0.004, 0.001);
  expectWithin(defaults.difference, 0.004, 0.001);
});

test("Smith-Southall's best mix over 6 years is that of an independent implementation, and not the thesis's", async () => {
  const [{ ours, holds }] = await allocationFindings(call);
  expectWithin(Math.min(...ours), 0.26, 0.02);
  expectWithin(Math.max(...ours), 0.34, 0.02);
  expect(holds).toBe(false);
});

test('the service costs of IAS 19', () => {
  for (const { ours, published } of serviceCosts()) expectWithin(ours, published, 0.005);
});
