import { solveQP } from 'quadprog';

export interface Equality {
  coefficients: readonly number[];
  value: number;
}

/** The pull towards the last answer, as a share of the largest coefficient. */
const PULL = 1e-7;
const MAX_PASSES = 20;

const fromOne = (values: readonly number[]): number[] => [0, ...values];

/**
 * The x from 0 to `most` that meets the equalities with the least ½ x'Qx + c'x, for a positive semi-definite Q.
 *
 * quadprog needs a definite Q, which a riskless asset or a correlation of 1 spoils. A slight pull towards the last
 * answer makes it definite, and biases nothing once the answer stops moving (the proximal point method).
 */
export function minimiseQuadratic(
  quadratic: readonly (readonly number[])[],
  linear: readonly number[],
  equalities: readonly Equality[],
  most: readonly number[] = [],
): number[] {
  const capped = [...most.keys()].filter((i) => most[i] < Infinity);
  const scale = Math.max(...quadratic.map((row, i) => row[i]), ...linear.map(Math.abs)) || 1;
  let x = linear.map(() => 0);
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const last = x;
    const { solution, message } = solveQP(
      [[], ...quadratic.map((row, i) => fromOne(row.map((value, j) => value / scale + (i === j ? PULL : 0))))],
      fromOne(linear.map((value, i) => PULL * last[i] - value / scale)),
      [
        [],
        ...last.map((_, i) =>
          fromOne([
            ...equalities.map(({ coefficients }) => coefficients[i]),
            ...last.map((_, j) => (i === j ? 1 : 0)),
            ...capped.map((j) => (i === j ? -1 : 0)),
          ]),
        ),
      ],
      fromOne([...equalities.map(({ value }) => value), ...last.map(() => 0), ...capped.map((i) => -most[i])]),
      equalities.length,
    );
    if (message) throw new Error(`The quadratic program failed: ${message}`);
    // A bound that holds is met only to rounding.
    x = solution.slice(1).map((value) => (value > 1e-11 ? value : 0));
    if (x.every((value, i) => Math.abs(value - last[i]) < 1e-4)) break;
  }
  return x;
}
