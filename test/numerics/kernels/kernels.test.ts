import fc from 'fast-check';
import { Block } from '../../../src/numerics/kernels/block';
import { expColumn, logColumn } from '../../../src/numerics/kernels/columns';
import { kernels } from '../../../src/numerics/kernels/instance';
import { Program } from '../../../src/numerics/kernels/program';
import { expectSame, expectWithin, mean, range, sum, variance } from '../../support/arithmetic';
import { normal, operators, philox, uniform } from './plain';

const start = (paths = 8, seed = 1, firstPath = 0) => new Block({ seed, firstPath, paths, years: 1 });
const eight = (min, max) => fc.array(fc.double({ min, max, noNaN: true }), { minLength: 8, maxLength: 8 });
const check = (...parts) => fc.assert(fc.property(...parts), { seed: 1, numRuns: 50 });

describe('random numbers', () => {
  test("the plain generator gives Random123's known answers", () => {
    expect(philox([0, 0, 0, 0], [0, 0])).toEqual([0x6627e8d5, 0xe169c58d, 0xbc57ac4c, 0x9b00dbd8]);
    expect(philox([0x243f6a88, 0x85a308d3, 0x13198a2e, 0x03707344], [0xa4093822, 0x299f31d0])).toEqual([
      0xd16cfe09, 0x94fdcceb, 0x5001e420, 0x24126ea1,
    ]);
  });

  test('a draw depends only on its seed, path, year and factor', () => {
    const address = [fc.integer({ min: 0, max: 2 ** 32 - 1 }), fc.nat(1_000_000), fc.nat(50_000), fc.nat(2000)];
    check(...address, (seed, group, year, factor) => {
      const block = start(24, seed, 8 * group);
      const [uniforms, normals] = [
        block.uniforms(year, factor, block.column()),
        block.normals(year, factor, block.column()),
      ];
      for (const lane of range(24)) {
        expect(uniforms[lane]).toBe(uniform(seed, 8 * group + lane, year, factor));
        expectSame(normals[lane], normal(seed, 8 * group + lane, year, factor), 13);
      }
    });
  });

  test('normals have the moments and the tail of the normal distribution, and neighbours are uncorrelated', () => {
    const block = start(128);
    const column = block.column();
    const draws = range(1600).flatMap((year) => [...block.normals(year, 0, column)]);
    const allowed = (sd) => (4 * sd) / Math.sqrt(draws.length);
    expectWithin(mean(draws), 0, allowed(1));
    expectWithin(variance(draws), 1, allowed(Math.SQRT2));
    expectWithin(mean(draws.map((z) => z ** 4)), 3, allowed(Math.sqrt(96)));
    expectWithin(mean(draws.map((z) => Number(z < -2.326348))), 0.01, allowed(0.1));
    for (const lag of [1, 2, 4, 128]) expectWithin(mean(draws.slice(lag).map((z, i) => z * draws[i])), 0, allowed(1));
  });
});

describe('columns', () => {
  test('exp and log are right to the last digits', () => {
    check(eight(-700, 700), (values) => {
      const block = start();
      const exps = expColumn(block.hold(values));
      const logs = logColumn(block.column(), exps);
      values.forEach((x, lane) => {
        expectWithin(exps[lane], Math.exp(x), 5e-16 * Math.exp(x));
        expectWithin(logs[lane], Math.log(exps[lane]), 5e-16 * Math.abs(Math.log(exps[lane])));
      });
    });
  });

  test('what is out of range does not become an ordinary number', () => {
    const edges = [0, 800, -800, NaN, Infinity, -Infinity, -1, 1];
    expect([...expColumn(start().hold(edges))].slice(0, 6)).toEqual([1, Infinity, 0, NaN, Infinity, 0]);
    expect([...logColumn(start().hold(edges))].map(Number.isNaN)).toEqual([
      true,
      false,
      true,
      true,
      true,
      true,
      true,
      false,
    ]);
  });

  test.each(Object.keys(operators))('%s', (operator) => {
    const small = fc.array(fc.constantFrom(-2.5, 0.1, 1, 7), { minLength: 8, maxLength: 8 });
    check(small, small, (a, b) => {
      const block = start();
      const program = new Program(block);
      const out = program.combine(block.column(), block.hold(a), operator, block.hold(b));
      program.run();
      expect([...out]).toEqual(a.map((x, lane) => operators[operator](x, b[lane])));
    });
  });

  test('present values', () => {
    check(eight(0.9, 1.1), eight(0, 100), fc.integer({ min: 1, max: 150 }), (factors, amounts, term) => {
      const block = start();
      const [out, v, held] = [block.column(), block.hold(factors), block.hold(amounts)];
      kernels.presentValue(out.byteOffset, held.byteOffset, 7, v.byteOffset, 8);
      factors.forEach((factor, lane) => expectSame(out[lane], sum(range(7).map((k) => amounts[k] * factor ** k))));
      kernels.discounted(out.byteOffset, held.byteOffset, v.byteOffset, 0.005, term, 8);
      factors.forEach((factor, lane) => expectSame(out[lane], amounts[lane] / (factor + 0.005) ** term));
    });
  });

  test('a tally counts only the paths of the block', () => {
    const views = [(x) => x, (x) => Math.max(x, 0), (x) => Number(x > 0.5), (x) => Math.max(x, 0) ** 2];
    check(eight(-9, 9), fc.integer({ min: 2, max: 8 }), fc.nat(3), (values, paths, view) => {
      const block = start(paths);
      const out = block.allocate(1);
      const program = new Program(block);
      program.step('tally', out, view, block.hold(values), 0.5, paths);
      program.run();
      const seen = values.slice(0, paths).map(views[view]);
      expectSame(out[0], sum(seen));
    });
  });
});
