import { readFileSync } from 'node:fs';
import { Batches, errorOfMean, momentStatistic } from '../../src/numerics/batches';
import { Block } from '../../src/numerics/kernels/block';
import { kernels } from '../../src/numerics/kernels/instance';
import { normalBelow } from '../../src/numerics/normal';
import { componentWeights, dimensionOf, directions, SOBOL_FACTORS } from '../../src/numerics/sobol';
import { expectWithin, mean, range, variance } from '../support/arithmetic';
import { records, testEngine } from '../support/engine';

test("the first points are those that Joe and Kuo's page lists", () => {
  const point = (index) =>
    range(3).map((dimension) => {
      const gray = index ^ (index >> 1);
      return (directions(dimension).reduce((x, v, bit) => ((gray >> bit) & 1 ? x ^ v : x), 0) >>> 0) / 2 ** 32;
    });
  expect([4, 6, 8, 9].map(point)).toEqual([
    [0.375, 0.375, 0.625],
    [0.625, 0.125, 0.875],
    [0.1875, 0.3125, 0.9375],
    [0.6875, 0.8125, 0.4375],
  ]);
});

test('no two components share a dimension, and the table has each', () => {
  const used = range(SOBOL_FACTORS).flatMap((factor) => range(120).flatMap((each) => dimensionOf(factor, each) ?? []));
  expect(used.sort((a, b) => a - b)).toEqual(range(224));
  expect(directions(223).every((number, bit) => (number >>> (31 - bit)) & 1)).toBe(true);
});

test.each([0, 5, 223])('in dimension %i, each scramble has one of its 256 points in each 256th', (dimension) => {
  const draws = range(8).flatMap((index) => {
    const block = new Block({ seed: 3, firstPath: 256 * index, paths: 256, years: 1 });
    const out = block.column();
    kernels.sobolNormals(out.byteOffset, 256, dimension, block.hold(directions(dimension)).byteOffset);
    return [...out];
  });
  for (const scramble of range(8)) {
    const own = draws.filter((_, path) => path % 8 === scramble);
    expect(own.map((z) => Math.floor(256 * normalBelow(z))).sort((a, b) => a - b)).toEqual(range(256));
  }
  expect(new Set(draws).size).toBe(draws.length);
});

test.each([1, 15, 120])('the rotation over %i years is orthogonal', (years) => {
  const rows = componentWeights(years);
  const gaps = rows.flatMap((a, i) => rows.map((b, j) => a.reduce((sum, x, k) => sum + x * b[k], i === j ? -1 : 0)));
  expect(Math.max(...gaps.map(Math.abs))).toBeLessThan(1e-13);
});

test('draws are uncorrelated and standard across years and factors, within the horizon and beyond it', () => {
  const places = [0, 9, 40, 1024].flatMap((factor) => [1, 2, 20, 21].map((year) => [year, factor]));
  const draws = places.map(() => []);
  for (const index of range(32)) {
    const block = new Block({ seed: 1, firstPath: 256 * index, paths: 256, years: 21, sobolYears: 20 });
    places.forEach(([year, factor], at) => draws[at].push(...block.normals(year, factor, block.column())));
  }
  draws.forEach((a, i) =>
    draws.forEach((b, j) => expectWithin(mean(a.map((x, path) => x * b[path])), Number(i === j), 0.05)),
  );
});

test('batches by scramble take every eighth value, however the values arrive', () => {
  const values = Float64Array.from(range(80), (path) => path % 8);
  const batches = new Batches(() => momentStatistic((moments) => moments.mean), 80, 8);
  const error = errorOfMean(80, 8);
  for (const part of [values.subarray(0, 3), values.subarray(3)]) [batches, error].forEach((each) => each.add(part));
  expect(batches.values).toEqual(range(8));
  expectWithin(error.standardError(), Math.sqrt(6 / 8), 1e-12);
});

test('on the case study it agrees with plain sampling, varies less, and knows by how much', async () => {
  const { call } = testEngine();
  const text = readFileSync(`${__dirname}/../../dsl/examples/case_study.alm`, 'utf8');
  const summary = async (...pairs) => records(await call('STRATEGYSUMMARY', [text, null, null, null, ...pairs]));
  const plain = await summary('study.paths', 16 * 1024);
  const runs = [];
  for (const seed of range(30))
    runs.push(await summary('study.sampling', 'sobol', 'study.paths', 1024, 'study.seed', seed));
  for (const [row, leastGain] of [
    [0, 1.2],
    [1, 2.5],
    [2, 4],
    [5, 0.7],
  ]) {
    const values = runs.map((run) => run[row].value);
    const reported = mean(runs.map((run) => run[row].standard_error ** 2));
    expectWithin(mean(values), plain[row].value, 4 * plain[row].standard_error);
    expect((16 * plain[row].standard_error ** 2) / reported).toBeGreaterThan(leastGain);
    expectWithin(Math.sqrt(variance(values) / reported), 1, 0.4);
  }
});
