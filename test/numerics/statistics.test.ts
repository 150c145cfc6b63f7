import fc from 'fast-check';
import { annuityDue } from '../../src/numerics/annuities';
import { Batched, momentStatistic } from '../../src/numerics/batches';
import { Moments } from '../../src/numerics/moments';
import { Quantiles } from '../../src/numerics/quantiles';
import { Tail } from '../../src/numerics/tail';
import { uniform } from './kernels/plain';
import { expectSame, expectWithin, mean, range, variance } from '../support/arithmetic';

test('an annuity is the sum of its payments', () => {
  expectSame(annuityDue(3, 0.04), 1 + 1 / 1.04 + 1 / 1.04 ** 2);
  expect(annuityDue(7, 0)).toBe(7);
  expectSame(annuityDue(7, 1e-15), 7);
});

test('moments do not depend on how the values are grouped, however far they are from 0', () => {
  const groups = fc.array(fc.array(fc.integer({ min: -1000, max: 1000 }), { minLength: 2 }), { minLength: 1 });
  const agrees = (parts) => {
    const moments = parts.reduce((all, part) => all.add(part.map((value) => value + 1e9)), new Moments());
    expectSame(moments.mean, mean(parts.flat()) + 1e9, 14);
    expectSame(moments.variance, variance(parts.flat()), 6);
  };
  fc.assert(fc.property(groups, agrees), { seed: 1 });
});

test('quantiles are exact up to 16,384 values', () => {
  const values = Float64Array.from(range(16_384), (index) => ((index * 7919) % 16_384) + 1);
  const quantiles = new Quantiles().add(values);
  expect(quantiles.at([0, 0.25, 0.95, 1])).toEqual([1, 4096, 15_565, 16_384]);
});

test.each([
  ['shuffled', (index) => (index * 7919) % 1e6],
  ['rising', (index) => index],
])('quantiles of a million %s values are within 0.02%% of the right rank', (_, value) => {
  const quantiles = new Quantiles();
  for (let start = 0; start < 1e6; start += 1000)
    quantiles.add(Float64Array.from(range(1000), (index) => value(start + index)));
  const probabilities = range(99).map((index) => (index + 1) / 100);
  quantiles.at(probabilities).forEach((found, index) => expectWithin(found, 1e6 * probabilities[index], 200));
});

test('a tail is that of the sorted values, with ties and whatever their order', () =>
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 9000 }),
      fc.constantFrom(0.07, 0.5, 0.95, 0.999),
      fc.constantFrom(3, 1e9),
      fc.constantFrom(0, 1, -1),
      (count, probability, levels, trend) => {
        const values = Float64Array.from(range(count), (i) => (((i * 7919) % 1009) % levels) + trend * i);
        const tail = new Tail(probability, count);
        for (let at = 0; at < count; at += 700) tail.add(values.subarray(at, at + 700));
        const start = probability * count;
        const sum = values.sort().reduce((total, x, i) => total + x * Math.min(1, Math.max(0, i + 1 - start)), 0);
        expect(tail.quantile()).toBe(values[Math.ceil(start - 1e-9) - 1]);
        expectWithin(tail.mean(), sum / (count - start), 1e-8);
      },
    ),
    { seed: 1, numRuns: 60 },
  ));

test("the batches' standard error of a mean is near the usual one", () => {
  const batched = new Batched(() => momentStatistic((moments) => moments.mean), 4010);
  batched.add(Float64Array.from(range(4010), (path) => uniform(1, path, 0, 0)));
  const usual = Math.sqrt(1 / 12 / 4010);
  // From 20 batches it has a relative standard error of 16%.
  expectWithin(batched.estimate().standardError, usual, 0.4 * usual);
});
