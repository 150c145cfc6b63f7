import { exp } from './elementary';

/** The positive half of the ten-point Gauss-Legendre rule on [-1, 1], as node and weight. */
const LEGENDRE = [
  [0.14887433898163122, 0.29552422471475287],
  [0.4333953941292472, 0.26926671930999635],
  [0.6794095682990244, 0.21908636251598204],
  [0.8650633666889845, 0.1494513491505806],
  [0.9739065285171717, 0.06667134430868814],
];

const PANELS = 4;

function panel(low: number, high: number): { z: number; weight: number }[] {
  const half = (high - low) / 2;
  const nodes = [];
  for (const [node, weight] of LEGENDRE) {
    for (const z of [low + half * (1 - node), low + half * (1 + node)]) {
      nodes.push({ z, weight: (half * weight * exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI) });
    }
  }
  return nodes;
}

/** `breaks` are the points, in rising order, at which `f` has a kink or a jump. */
export type Expectation = (f: (z: number) => number, breaks: readonly number[]) => number;

/** Expectations over a standard normal variable, out to `reach` standard deviations. */
export function normalExpectation(reach: number): Expectation {
  const panels = Array.from({ length: PANELS }, (_, i) => {
    const [low, high] = [i, i + 1].map((edge) => reach * ((2 * edge) / PANELS - 1));
    return { low, high, nodes: panel(low, high) };
  });
  return (f, breaks) => {
    let sum = 0;
    for (const { low, high, nodes } of panels) {
      let from = low;
      for (const at of breaks) {
        if (!(at > from && at < high)) continue;
        for (const { z, weight } of panel(from, at)) sum += weight * f(z);
        from = at;
      }
      for (const { z, weight } of from === low ? nodes : panel(from, high)) sum += weight * f(z);
    }
    return sum;
  };
}
