import { evenlySpaced } from '../../numerics/search';

/** The allocations at which a measure is least. They are equal unless the measure is the same over a stretch. */
export interface Best {
  from: number;
  to: number;
}

/** Values this close, beside the largest, differ only by rounding. */
const TIE = 1e-11;

/** The lowest point of the parabola through three points, of which the middle is the least. */
function vertex(x: readonly number[], y: readonly number[], middle: number): number {
  const left = (y[middle] - y[middle - 1]) / (x[middle] - x[middle - 1]);
  const right = (y[middle + 1] - y[middle]) / (x[middle + 1] - x[middle]);
  const share = left / (left - right);
  return (x[middle - 1] + x[middle]) / 2 + (share * (x[middle + 1] - x[middle - 1])) / 2;
}

/** Where `values`, one for each of the rising `allocations`, is least, refined between them. */
export function bestAllocations(allocations: readonly number[], values: readonly number[]): Best {
  const tolerance = Math.max(TIE * Math.max(...values.map(Math.abs)), 1e-15);
  const least = Math.min(...values);
  const isLeast = (value: number): boolean => value <= least + tolerance;
  const [first, last] = [values.findIndex(isLeast), values.findLastIndex(isLeast)];
  if (first < last || first === 0 || first === values.length - 1)
    return { from: allocations[first], to: allocations[last] };
  const best = vertex(allocations, values, first);
  return { from: best, to: best };
}

const SUBDIVISIONS = 5;

/** Further allocations, in the steps of the grid on each side of where `values` is least. */
export function finerAround(allocations: readonly number[], values: readonly number[]): number[] {
  const { from, to } = bestAllocations(allocations, values);
  const least = values.indexOf(Math.min(...values));
  const [first, last] = from < to ? [allocations.indexOf(from), allocations.indexOf(to)] : [least, least];
  const steps = [first - 1, last].filter((start) => start >= 0 && start < allocations.length - 1);
  return steps.flatMap((start) =>
    evenlySpaced(allocations[start], allocations[start + 1], SUBDIVISIONS + 1).slice(1, -1),
  );
}

/**
 * The allocations between the measures' best. Outside them, moving in improves one measure and harms none. Where
 * measures are least over stretches, it runs between their nearest ends, or is the part that they share.
 */
export function efficientRange(bests: readonly Best[]): { low: number; high: number } {
  const ends = [Math.min(...bests.map(({ to }) => to)), Math.max(...bests.map(({ from }) => from))];
  return { low: Math.min(...ends), high: Math.max(...ends) };
}
