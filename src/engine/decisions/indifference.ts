import { contours } from 'd3-contour';

/** A measure over a grid: a row for each normal rate, and in it a value for each allocation. */
export interface Surface {
  allocations: readonly number[];
  normalRates: readonly number[];
  values: readonly (readonly number[])[];
}

type ContourPoint = [allocation: number, normalRate: number];

const CURVES = 8;

/** Round levels whose curves are spread over the whole grid. */
export function spreadLevels({ values }: Surface): number[] {
  const sorted = values.flat().sort((a, b) => a - b);
  const inside = (level: number): boolean => level > sorted[0] && level < sorted.at(-1)!;
  if (sorted.at(-1)! - sorted[0] <= 1e-11 * Math.abs(sorted[0])) return [];
  const wanted = Array.from(
    { length: CURVES },
    (_, curve) => sorted[Math.floor(((curve + 0.5) / CURVES) * sorted.length)],
  );
  const rounded = (digits: number): number[] =>
    [...new Set(wanted.map((level) => Number(level.toPrecision(digits))))].filter(inside);
  return [2, 3, 4].map(rounded).find((levels) => levels.length >= CURVES / 2) ?? rounded(4);
}

function along(axis: readonly number[], position: number): number {
  const index = Math.min(Math.floor(position), axis.length - 2);
  return axis[index] + (position - index) * (axis[index + 1] - axis[index]);
}

/** The pieces of the curve on which the measure equals `level`, each in order along it. */
export function indifferenceCurve({ allocations, normalRates, values }: Surface, level: number): ContourPoint[][] {
  // d3 gives closed rings around cells, whose centres are our grid points. What lies outside those is its border.
  const { coordinates } = contours().size([allocations.length, normalRates.length]).contour(values.flat(), level);
  const onGrid = ([x, y]: number[]): boolean =>
    x >= 0.5 && x <= allocations.length - 0.5 && y >= 0.5 && y <= normalRates.length - 0.5;
  const pieces = coordinates.flat().flatMap((ring) => {
    const border = ring.findIndex((point) => !onGrid(point));
    if (border < 0) return [ring];
    const runs: number[][][] = [];
    for (const point of [...ring.slice(border), ...ring.slice(1, border)]) {
      if (onGrid(point)) runs.at(-1)!.push(point);
      else runs.push([]);
    }
    return runs.filter((run) => run.length > 0);
  });
  return pieces
    .map((piece) => piece.map(([x, y]): ContourPoint => [along(allocations, x - 0.5), along(normalRates, y - 0.5)]))
    .map((piece) => (piece[0][0] > piece.at(-1)![0] ? piece.reverse() : piece))
    .sort((a, b) => a[0][0] - b[0][0]);
}
