/** Passes if `actual` is within `tolerance` of `expected`, and shows all three if it is not. */
export function expectWithin(actual, expected, tolerance) {
  const near = typeof actual === 'number' && Math.abs(actual - expected) <= tolerance;
  expect({ actual, expected, tolerance, near }).toEqual({ actual, expected, tolerance, near: true });
}

/** Equal but for rounding. */
export const expectSame = (actual, expected, digits = 11) =>
  expectWithin(actual, expected, 10 ** -digits * Math.max(1, Math.abs(expected)));

export const sum = (values) => values.reduce((total, value) => total + value, 0);
export const mean = (values) => sum(values) / values.length;
export const range = (length) => Array.from({ length }, (_, index) => index);

export function variance(values) {
  const centre = mean(values);
  return sum(values.map((value) => (value - centre) ** 2)) / (values.length - 1);
}
