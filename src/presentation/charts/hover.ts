import type { Box, Pixel } from './labels';
import type { GridPoint } from '../study-client';
import { add, addLines, ink, lineHeight, paper, textWidth } from './svg';
import type { DrawOptions } from './view';

/** A place on a chart that has figures to show. */
export interface Spot {
  at: Pixel;
  /** A heading, then the figures. */
  describe(): string[];
  strategy?: GridPoint;
}

const arrows: Record<string, Pixel | undefined> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The spot of least cost, if any has a finite one. */
function cheapest(spots: Spot[], cost: (at: Pixel) => number): Spot | undefined {
  let best: Spot | undefined;
  let least = Infinity;
  for (const spot of spots) {
    const value = cost(spot.at);
    if (value < least) [best, least] = [spot, value];
  }
  return best;
}

function addTip(tip: Element, spot: Spot, width: number, area: Box): void {
  const [x, y] = spot.at;
  const [title, ...figures] = spot.describe();
  const boxWidth = Math.max(textWidth(title) * 1.06, ...figures.map(textWidth)) + 14;
  const boxHeight = (figures.length + 1) * lineHeight + 10;
  const left = Math.max(1, Math.min(x - boxWidth / 2, width - boxWidth - 1));
  const top = y - boxHeight - 12 < area.top ? y + 12 : y - boxHeight - 12;
  add(tip, 'circle', { cx: x, cy: y, r: 5, fill: 'none', stroke: ink, 'stroke-width': 2 });
  add(tip, 'rect', { x: left, y: top, width: boxWidth, height: boxHeight, rx: 3, fill: paper, stroke: ink });
  addLines(tip, [title], left + 7, top + 5, { 'font-weight': 600 });
  addLines(tip, figures, left + 7, top + 5 + lineHeight);
}

/** Answers the pointer and the keyboard, which Plot's own tip does not. Spots are in pixels; keys begin near `start`. */
export function listen(svg: SVGSVGElement, spots: Spot[], start: Pixel, area: Box, options: DrawOptions): void {
  const { width, hover, onPick } = options;
  const tip = add(svg, 'g', { 'data-tip': '', role: 'status', 'pointer-events': 'none' });
  const nearest = ([x, y]: Pixel): Spot | undefined => cheapest(spots, (at) => Math.hypot(at[0] - x, at[1] - y));
  let current: Spot | undefined;

  function show(spot?: Spot): void {
    if (spot === current) return;
    current = spot;
    tip.replaceChildren();
    if (spot && hover) addTip(tip, spot, width, area);
    svg.setAttribute('cursor', spot?.strategy && onPick ? 'pointer' : 'default');
  }

  function follow({ clientX, clientY }: MouseEvent): void {
    const bounds = svg.getBoundingClientRect();
    const zoom = width / bounds.width;
    const y = (clientY - bounds.top) * zoom;
    show(y > area.bottom + 10 ? undefined : nearest([(clientX - bounds.left) * zoom, y]));
  }

  function pick(): void {
    if (current?.strategy) onPick?.(current.strategy);
  }

  function step([x, y]: Pixel, [dx, dy]: Pixel): Spot | undefined {
    return cheapest(spots, (at) => {
      const ahead = (at[0] - x) * dx + (at[1] - y) * dy;
      const aside = Math.abs((at[0] - x) * dy + (at[1] - y) * dx);
      return ahead > 0.01 ? ahead + aside : Infinity;
    });
  }

  // An application, so that a screen reader passes the arrow keys on.
  svg.setAttribute('role', 'application');
  svg.setAttribute('aria-roledescription', 'chart');
  svg.setAttribute('tabindex', '0');
  svg.addEventListener('pointermove', follow);
  svg.addEventListener('pointerleave', () => show());
  svg.addEventListener('blur', () => show());
  svg.addEventListener('click', (event) => {
    follow(event);
    pick();
  });
  svg.addEventListener('keydown', (event) => {
    const arrow = arrows[event.key];
    if (arrow) show(current ? (step(current.at, arrow) ?? current) : nearest(start));
    else if (event.key === 'Enter' || event.key === ' ') pick();
    else if (event.key === 'Escape') show();
    else return;
    event.preventDefault();
  });
}
