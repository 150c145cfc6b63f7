import fc from 'fast-check';
import { Block } from '../../../src/numerics/kernels/block';
import { kernels } from '../../../src/numerics/kernels/instance';
import { expectSame, range } from '../../support/arithmetic';

/** Reads, at each of eight `places`, a table of seven values that stand at -3 to 3. */
function interpolated(valueAt, places) {
  const block = new Block({ seed: 1, firstPath: 0, paths: 8, years: 1 });
  const [out, x, table] = [block.column(), block.hold(places), block.hold(range(7).map((i) => valueAt(i - 3)))];
  kernels.interpolate(out.byteOffset, x.byteOffset, table.byteOffset, 7, -3, 1, 8);
  return [...out];
}

const numbers = (length) =>
  fc.array(fc.double({ min: -2, max: 2, noNaN: true }), { minLength: length, maxLength: length });

test('interpolation is exact for a cubic', () =>
  fc.assert(
    fc.property(numbers(4), numbers(8), (coefficients, places) => {
      const cubic = (x) => coefficients.reduce((value, each) => value * x + each);
      interpolated(cubic, places).forEach((value, i) => expectSame(value, cubic(places[i])));
    }),
    { seed: 1, numRuns: 50 },
  ));

test('it is flat beyond the table, and keeps a NaN', () =>
  expect(interpolated((x) => x + 10, [-Infinity, -9, -2, 2, 2.5, 1e300, Infinity, NaN])).toEqual([
    8,
    8,
    8,
    12,
    12,
    12,
    12,
    NaN,
  ]));
