// Sobol points, with the direction numbers of Joe and Kuo (2008), placed on principal components over time.
import table from './sobol-joe-kuo.csv';

/** Enough for the most paths that a study may have. */
const BITS = 24;

/** The first factors have Sobol points for many of their components, and further ones for a few. */
const LEADING = { factors: 8, components: 16 };
const FURTHER = { factors: 24, components: 4 };

/** How many factors have Sobol points. */
export const SOBOL_FACTORS = LEADING.factors + FURTHER.factors;

/** The dimension of a factor's component, if it has one. The largest components come first, where points are most even. */
export function dimensionOf(factor: number, component: number): number | undefined {
  if (factor < LEADING.factors)
    return component < LEADING.components ? component * LEADING.factors + factor : undefined;
  if (component >= FURTHER.components) return undefined;
  return LEADING.factors * LEADING.components + component * FURTHER.factors + factor - LEADING.factors;
}

const known: number[][] = [];

/** A dimension's direction numbers, as fractions of 2^32. Both are counted from 0. */
export function directions(dimension: number): number[] {
  return (known[dimension] ??= oddNumbers(dimension).map((odd, bit) => (odd << (31 - bit)) >>> 0));
}

function oddNumbers(dimension: number): number[] {
  if (dimension === 0) return Array<number>(BITS).fill(1);
  const [, degree, polynomial, ...odd] = table.split('\n')[dimension].trim().split(/[, ]/).map(Number);
  for (let next = degree; next < BITS; next++) {
    odd[next] = odd[next - degree] ^ (odd[next - degree] << degree);
    for (let back = 1; back < degree; back++)
      if ((polynomial >> (degree - 1 - back)) & 1) odd[next] ^= odd[next - back] << back;
  }
  return odd;
}

/** The cosine of a number of whole turns, by its series, since `Math.cos` differs between hosts. */
function cosOfTurns(turns: number): number {
  const angle = 2 * Math.PI * (turns - Math.round(turns));
  let sum = 1;
  for (let power = 32; power > 0; power -= 2) sum = 1 - (sum * angle * angle) / (power * (power - 1));
  return sum;
}

let rotation: number[][] = [];

/**
 * By year, the weight of each principal component of a random walk in that year's step. The matrix is orthogonal, so
 * independent standard normal components give independent standard normal steps.
 */
export function componentWeights(years: number): number[][] {
  if (rotation.length === years) return rotation;
  const span = 2 * years + 1;
  const weight = (year: number, component: number): number =>
    (2 / Math.sqrt(span)) * cosOfTurns(((2 * component + 1) * (2 * year + 1)) / (4 * span));
  const places = Array.from({ length: years }, (_, index) => index);
  return (rotation = places.map((year) => places.map((component) => weight(year, component))));
}
