// Plain versions of the kernels, one number at a time.

/** Philox4x32-10, from Salmon, Moraes, Dror and Shaw (2011). */
export function philox(counter, key) {
  const low = (x) => x & 0xffffffffn;
  let [a, b, c, d] = counter.map(BigInt);
  let [k0, k1] = key.map(BigInt);
  for (let round = 0; round < 10; round++) {
    const [first, second] = [0xd2511f53n * a, 0xcd9e8d57n * c];
    [a, b, c, d] = [(second >> 32n) ^ b ^ k0, low(second), (first >> 32n) ^ d ^ k1, low(first)];
    [k0, k1] = [low(k0 + 0x9e3779b9n), low(k1 + 0xbb67ae85n)];
  }
  return [a, b, c, d].map(Number);
}

const words = (seed, path, year, factor) => philox([2 * (path >> 3) + (path & 1), year, factor, 0], [seed, 0]);

export const uniform = (seed, path, year, factor) => (words(seed, path, year, factor)[(path & 7) >> 1] + 0.5) / 2 ** 32;

export function normal(seed, path, year, factor) {
  const [first, second] = words(seed, path, year, factor).slice(path & 4 ? 2 : 0);
  const radius = Math.sqrt(-2 * Math.log((first + 0.5) / 2 ** 32));
  const angle = (((second % 2 ** 30) + 0.5) / 2 ** 30) * (Math.PI / 2);
  if (path & 2) return radius * Math.sin(angle) * (second & (1 << 30) ? -1 : 1);
  return radius * Math.cos(angle) * (second >= 2 ** 31 ? -1 : 1);
}

export const operators = {
  add: (a, b) => a + b,
  subtract: (a, b) => a - b,
  multiply: (a, b) => a * b,
  divide: (a, b) => a / b,
  least: Math.min,
  greatest: Math.max,
  less: (a, b) => Number(a < b),
  lessOrEqual: (a, b) => Number(a <= b),
  equal: (a, b) => Number(a === b),
};
