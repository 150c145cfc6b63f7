import { evenlySpaced, findRoot, minimise } from '../../src/numerics/search';

test('findRoot is exact to rounding, rising or falling', () => {
  expect(findRoot((x) => x * x - 2, 0, 2)).toBeCloseTo(Math.SQRT2, 14);
  expect(findRoot(Math.cos, 0, 3)).toBeCloseTo(Math.PI / 2, 14);
});

test.each([
  ['a kink', (x) => Math.abs(x - 0.337), 0.337],
  ['an end', (x) => -x, 1],
  ['a dip just inside an end', (x) => (x - 0.003) ** 2, 0.003],
  ['the edge of where it is defined', (x) => (x > 0.55 ? Infinity : -x), 0.55],
  [
    'the deeper of two dips, though the grid favours the other',
    (x) => Math.min((x - 0.2) ** 2, 9 * (x - 0.74) ** 2 - 0.001),
    0.74,
  ],
  ['the first of a tie', () => 3, 0],
])('minimise finds %s', (_, f, expected) => {
  expect(minimise(f, evenlySpaced(0, 1, 11), 1e-8).at).toBeCloseTo(expected, 7);
});
