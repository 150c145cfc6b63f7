export interface Minimum {
  at: number;
  value: number;
}

/** The root of a function that changes sign between `low` and `high`, by bisection down to rounding. */
export function findRoot(f: (x: number) => number, low: number, high: number): number {
  const atLow = f(low);
  if (atLow === 0) return low;
  const tolerance = Number.EPSILON * Math.max(Math.abs(low), Math.abs(high));
  while (high - low > tolerance) {
    const middle = (low + high) / 2;
    const value = f(middle);
    if (value === 0) return middle;
    if (value > 0 === atLow > 0) low = middle;
    else high = middle;
  }
  return (low + high) / 2;
}

/** `count` evenly spaced numbers, with both ends exact. */
export function evenlySpaced(low: number, high: number, count: number): number[] {
  return Array.from({ length: count }, (_, i) => (i === count - 1 ? high : low + ((high - low) * i) / (count - 1)));
}

/**
 * The least value of `f` between the first and last of `grid`, to within `tolerance` in its argument. Every dip that
 * the grid shows is followed down, so `f` may have several; it is infinite where it is not defined.
 */
export function minimise(f: (x: number) => number, grid: readonly number[], tolerance: number): Minimum {
  const points = grid.map((at) => ({ at, value: f(at) }));
  let best = points[0];
  points.forEach((point, i) => {
    const left = points[i - 1] ?? point;
    const right = points[i + 1] ?? point;
    if ((i > 0 && point.value >= left.value) || point.value > right.value || point.value === Infinity) return;
    const found = descend(f, left, point, right, tolerance);
    if (found.value < best.value) best = found;
  });
  return best;
}

const GOLDEN = (3 - Math.sqrt(5)) / 2;

/** Narrows a bracket by parabolas, with a golden section whenever two steps have failed to halve it. */
function descend(f: (x: number) => number, left: Minimum, best: Minimum, right: Minimum, tolerance: number): Minimum {
  let earlierWidths = [Infinity, Infinity];
  while (Math.max(best.at - left.at, right.at - best.at) > 2 * tolerance) {
    const [below, above] = [left.at - best.at, right.at - best.at];
    const [riseBelow, riseAbove] = [left.value - best.value, right.value - best.value];
    const wider = above > -below ? above : below;
    let step = (below * below * riseAbove - above * above * riseBelow) / (2 * (below * riseAbove - above * riseBelow));
    if (!(step > below && step < above) || above - below > earlierWidths[0] / 2) step = GOLDEN * wider;
    if (Math.abs(step) < tolerance) step = Math.sign(wider) * tolerance;
    earlierWidths = [earlierWidths[1], above - below];

    const next = { at: best.at + step, value: f(best.at + step) };
    if (next.value < best.value) [left, best, right] = step > 0 ? [best, next, right] : [left, next, best];
    else if (step > 0) right = next;
    else left = next;
  }
  return best;
}
