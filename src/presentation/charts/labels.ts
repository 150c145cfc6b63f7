import { add, fontSize, paper, textWidth } from './svg';

/** In the units of the axes until it is placed, then in pixels. */
export type Pixel = readonly [x: number, y: number];

export interface Label {
  text: string;
  colour: string;
  /** The places that it may take, best first. With no room at any, it is left out. */
  at: Pixel[];
  /** The line that it names and is written across. A label with none stands beside its point. */
  across?: Pixel[];
}

export interface Box {
  left: number;
  right: number;
  top: number;
  bottom: number;
}

const boxAt = ([x, y]: Pixel, halfWidth: number, halfHeight: number): Box => ({
  left: x - halfWidth,
  right: x + halfWidth,
  top: y - halfHeight,
  bottom: y + halfHeight,
});

const holds = (box: Box, [x, y]: Pixel): boolean => x >= box.left && x <= box.right && y >= box.top && y <= box.bottom;
const overlap = (a: Box, b: Box): boolean =>
  a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;

/** Points along a line, close enough that no label fits between two of them. */
function trace(line: Pixel[]): Pixel[] {
  return line.flatMap(([x, y], index) => {
    const [nextX, nextY] = line[index + 1] ?? [x, y];
    const steps = Math.ceil(Math.hypot(nextX - x, nextY - y) / 6) || 1;
    return Array.from({ length: steps }, (_, i): Pixel => [
      x + ((nextX - x) * i) / steps,
      y + ((nextY - y) * i) / steps,
    ]);
  });
}

/** Right, left, above, below, then the corners. */
const sides = [1, -1, 0, 0, 1, -1, 1, -1].map((x, index): Pixel => [x, [0, 0, -1, 1, -1, 1, 1, -1][index]]);

/** Writes each label where it hides no other and crosses the fewest lines. A line of one point is a marker. */
export function addLabels(
  svg: Element,
  labels: Label[],
  lines: Pixel[][],
  place: (p: Pixel) => Pixel,
  area: Box,
): void {
  const group = add(svg, 'g', {
    'aria-label': 'labels',
    'font-weight': 600,
    stroke: paper,
    'stroke-width': 3.5,
    'stroke-linejoin': 'round',
    'paint-order': 'stroke',
  });
  const traces = lines.map((line) => ({ line, points: trace(line.map(place)) }));
  const taken = lines.filter((line) => line.length === 1).map(([marker]) => boxAt(place(marker), 5, 6));
  for (const { text, colour, at, across } of labels) {
    const [halfWidth, halfHeight] = [textWidth(text) / 2 + 2, fontSize / 2 + 1];
    const beside = ([x, y]: Pixel): Pixel[] =>
      sides.map(([dx, dy]) => [x + dx * (halfWidth + 6), y + dy * (halfHeight + 7)]);
    const obstacles = traces.flatMap(({ line, points }) => (line === across ? [] : points));
    let best: { centre: Pixel; box: Box; crossings: number } | undefined;
    for (const centre of across ? at.map(place) : at.map(place).flatMap(beside)) {
      const box = boxAt(centre, halfWidth, halfHeight);
      if (!holds(area, [box.left, box.top]) || !holds(area, [box.right, box.bottom])) continue;
      if (taken.some((other) => overlap(box, other))) continue;
      const crossings = obstacles.filter((point) => holds(box, point)).length;
      if (!best || crossings < best.crossings) best = { centre, box, crossings };
      if (crossings === 0) break;
    }
    if (!best) continue;
    taken.push(best.box);
    add(group, 'text', { x: best.centre[0], y: best.centre[1] + fontSize * 0.35, fill: colour }, text);
  }
}
