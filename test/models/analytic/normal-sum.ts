/** The integral of f times the standard normal density, by the midpoint rule. */
export function normalSum(f, low, high, steps) {
  const width = (high - low) / steps;
  let sum = 0;
  for (let step = 0; step < steps; step++) {
    const z = low + (step + 0.5) * width;
    sum += f(z) * Math.exp((-z * z) / 2);
  }
  return (sum * width) / Math.sqrt(2 * Math.PI);
}
