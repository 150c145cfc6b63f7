import erfc from '@stdlib/math-base-special-erfc';
import erfcinv from '@stdlib/math-base-special-erfcinv';

/** The chance that a standard normal variable is below `z`. */
export const normalBelow = (z: number): number => erfc(-z / Math.SQRT2) / 2;

export const normalQuantile = (probability: number): number => -Math.SQRT2 * erfcinv(2 * probability);
