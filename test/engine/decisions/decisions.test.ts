import fc from 'fast-check';
import { firstCrossing } from '../../../src/engine/decisions/crossing';
import { bestAllocations, efficientRange } from '../../../src/engine/decisions/efficient-region';
import { indifferenceCurve, spreadLevels } from '../../../src/engine/decisions/indifference';
import { efficient } from '../../../src/engine/decisions/pareto';
import { expectSame, expectWithin } from '../../support/arithmetic';

const allocations = [0, 0.1, 0.15, 0.4, 0.7, 0.8, 1];
const normalRates = [0, 0.05, 0.2, 0.3];
const surface = (measure) => ({
  allocations,
  normalRates,
  values: normalRates.map((rate) => allocations.map((share) => measure(share, rate))),
});

test('the least of a parabola is found exactly, on an uneven grid', () => {
  const finds = (least) =>
    expectSame(
      bestAllocations(
        allocations,
        allocations.map((x) => 3 + (x - least) ** 2),
      ).from,
      least,
      9,
    );
  fc.assert(
    fc.property(
      fc.integer({ min: 60, max: 890 }).map((n) => n / 1001),
      finds,
    ),
    { seed: 1 },
  );
});

test('a least value at an end stays there, and a level stretch is not narrowed to a point', () => {
  expect(bestAllocations(allocations, [7, 6, 5, 4, 3, 2, 1])).toEqual({ from: 1, to: 1 });
  expect(bestAllocations(allocations, [1, 0, 0, 0, 3, 4, 5])).toEqual({ from: 0.1, to: 0.4 });
});

test('the efficient range of level stretches holds no dominated allocation', () => {
  expect(
    efficientRange([
      { from: 0, to: 0.3 },
      { from: 0.5, to: 0.5 },
    ]),
  ).toEqual({ low: 0.3, high: 0.5 });
  expect(
    efficientRange([
      { from: 0, to: 0.6 },
      { from: 0.4, to: 1 },
    ]),
  ).toEqual({ low: 0.4, high: 0.6 });
  expect(
    efficientRange([
      { from: 0, to: 1 },
      { from: 0.2, to: 0.2 },
    ]),
  ).toEqual({ low: 0.2, high: 0.2 });
});

test('a choice is efficient unless another beats it', () => {
  expect(
    efficient([
      [1, 5],
      [2, 2],
      [2, 3],
      [5, 1],
      [2, 2],
      [6, 6],
    ]),
  ).toEqual([true, true, false, true, true, false]);
});

test("a plane's curve is its straight line, from edge to edge", () => {
  const [line, ...others] = indifferenceCurve(
    surface((share, rate) => 0.2 * share + rate),
    0.27,
  );
  expect(others).toEqual([]);
  for (const [share, rate] of line) expectSame(0.2 * share + rate, 0.27);
  expect(line.map(([share]) => share)).toEqual(expect.arrayContaining(allocations));
  expect(line.map(([share]) => share)).toEqual(line.map(([share]) => share).sort());
});

test("a valley's curve has a piece on each side, and a flat surface has no levels", () => {
  const pieces = indifferenceCurve(
    surface((share) => Math.abs(share - 0.4)),
    0.2,
  );
  expect(pieces.map((piece) => [piece.length, piece[0][0].toFixed(9)])).toEqual([
    [4, '0.200000000'],
    [4, '0.600000000'],
  ]);
  expect(spreadLevels(surface(() => 0.15))).toEqual([]);
});

test('a crossing is found on the side that passes', async () => {
  const above = await firstCrossing(0, 1, async (points) => points.map((x) => x >= 0.3));
  const below = await firstCrossing(0, 1, async (points) => points.map((x) => x <= 0.3));
  expectWithin(above, 0.3 + 2e-9, 2e-9);
  expectWithin(below, 0.3 - 2e-9, 2e-9);
  expect(await firstCrossing(0, 1, async (points) => points.map(() => false))).toBeUndefined();
});
