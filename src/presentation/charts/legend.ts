import { add, addLines, ink, lineHeight, paper, textWidth, wrap } from './svg';

export interface Key {
  text: string;
  /** A `ring` is an empty dot. */
  shape: 'line' | 'band' | 'dot' | 'ring' | 'diamond';
  colour: string;
  dash?: string;
  /** Of a band's fill. */
  opacity?: number;
}

const swatchWidth = 22;
const indent = swatchWidth + 6;
const gap = 18;

function addSwatch(parent: Element, { shape, colour, dash, opacity }: Key, x: number, y: number): void {
  const centre = x + swatchWidth / 2;
  const pen = { stroke: colour, 'stroke-width': 1.75, 'stroke-dasharray': dash };
  if (shape === 'line') {
    add(parent, 'path', { d: `M${x},${y}h${swatchWidth}`, ...pen });
  } else if (shape === 'diamond') {
    add(parent, 'path', { d: `M${centre},${y - 7}l4.5,7l-4.5,7l-4.5,-7z`, fill: colour });
  } else if (shape === 'dot' || shape === 'ring') {
    add(parent, 'circle', { cx: centre, cy: y, r: 3.5, fill: shape === 'dot' ? colour : paper, ...pen });
  } else {
    const box = { x, y: y - 5.5, width: swatchWidth, height: 11, fill: colour, 'fill-opacity': opacity };
    add(parent, 'rect', { ...box, ...pen, 'stroke-width': 1.25 });
  }
}

/** Draws keys and then notes from `top` down, within the width, and returns the bottom. */
export function addLegend(svg: Element, keys: Key[], notes: string[], top: number, width: number): number {
  const legend = add(svg, 'g', { 'aria-label': 'legend', fill: ink });
  let x = 0;
  let rowTop = top;
  let bottom = top;
  for (const key of keys) {
    const lines = wrap(key.text, width - indent - 2);
    const size = lines.length > 1 ? width : Math.ceil(indent + textWidth(key.text));
    if (x + size > width) [x, rowTop] = [0, bottom];
    addSwatch(legend, key, x + 1, rowTop + lineHeight / 2);
    addLines(legend, lines, x + indent, rowTop);
    bottom = Math.max(bottom, rowTop + lines.length * lineHeight + 2);
    x += size + gap;
  }
  const lines = notes.flatMap((note) => wrap(note, width - 2));
  addLines(legend, lines, 1, bottom + 3, { 'fill-opacity': 0.8 });
  return bottom + lines.length * lineHeight + 6;
}
