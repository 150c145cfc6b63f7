import { axisX, axisY, dot, gridX, gridY, type Markish, plot, ruleY } from '@observablehq/plot';
import { listen, type Spot } from './hover';
import { addLabels, type Label, type Pixel } from './labels';
import { addLegend, type Key } from './legend';
import { exactNotation, type DisplayUnit, write } from '../wording/notation';
import { add, addLines, fontSize, ink, lineHeight, paper, textWidth, wrap } from './svg';
import type { DrawOptions } from './view';

export interface ChartAxis {
  title: string;
  unit: DisplayUnit;
  /** The values that must fit. */
  values: readonly number[];
  /** Ends at the values, not at the round numbers beyond them. */
  tight?: boolean;
  /** Names for the values 0, 1, …, in place of numbers. */
  names?: string[];
}

/** What a chart shows, whatever its size. */
export interface ChartSpec {
  /** For a screen reader. */
  name: string;
  x: ChartAxis;
  y: ChartAxis;
  marks: Markish[];
  keys: Key[];
  notes: string[];
  spots: Spot[];
  labels?: Label[];
  /** What the labels keep clear of. */
  lines?: Pixel[][];
  /** The strategy in hand. */
  marker?: Pixel;
  /** A row of figures above the chart, one for each tick of the x axis. */
  overhead?: { title: string; at(tick: number): string };
  /** Of the area inside the axes, where it does not follow from the width. */
  height?: number;
}

interface Scale {
  domain: [number, number];
  ticks: number[];
  label(tick: number): string;
}

function scaleFor({ unit, values, tight, names }: ChartAxis, maxTicks: number): Scale {
  if (names) return { domain: [names.length - 0.5, -0.5], ticks: [...names.keys()], label: (tick) => names[tick] };
  let [low, high] = [Math.min(...values), Math.max(...values)];
  if (high - low <= 1e-9 * Math.abs(high)) {
    const room = Math.abs(high) / 5 || (unit === 'percent' ? 0.01 : 1);
    [low, high] = [low === 0 ? 0 : low - room, high + room];
  }
  const rough = (high - low) / maxTicks;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const round = decade * ([1, 2, 5].find((multiple) => decade * multiple >= rough * 0.999) ?? 10);
  // Years are the only tight axis of plain numbers. They have no halves, and the last deserves a tick.
  const years = [1, 2, 3, 5, 10, 20].find((each) => each >= rough && each <= 2.5 * rough && high % each === 0);
  const step = unit === 'number' && tight ? (years ?? Math.max(round, 1)) : round;
  if (!tight) [low, high] = [Math.floor(low / step + 1e-9) * step, Math.ceil(high / step - 1e-9) * step];
  const ticks: number[] = [];
  for (let i = Math.ceil(low / step - 1e-9); i <= high / step + 1e-9; i++) ticks.push(i * step);
  const notation = exactNotation(unit, ticks, 8);
  return { domain: [low, high], ticks, label: (tick) => write(tick, notation) };
}

/** Draws a figure with its titles, labels and legend, as one SVG that needs no style sheet. */
export function frame(figure: ChartSpec, options: DrawOptions): SVGSVGElement {
  const { document } = options;
  const width = Math.floor(options.width);
  const height = figure.height ?? Math.round(Math.min(Math.max(width * 0.42, 220), 340));

  const y = scaleFor(figure.y, height / 32);
  const yTitle = figure.y.title ? wrap(figure.y.title, width * 0.94) : [];
  const xTitle = wrap(figure.x.title, width * 0.8);
  const yTitleTop = figure.overhead ? 2 * lineHeight + 8 : 0;
  const top = yTitleTop + yTitle.length * lineHeight + 12;
  const left = Math.ceil(Math.max(...y.ticks.map((tick) => textWidth(y.label(tick))))) + 12;
  const x = scaleFor(figure.x, Math.min((width - left) / 48, 10));
  const area = { left, right: width - 20, top, bottom: top + height };

  const svg = plot({
    document,
    width,
    height: area.bottom + 24,
    marginTop: top,
    marginLeft: left,
    marginRight: width - area.right,
    marginBottom: 24,
    x: { type: 'linear', domain: x.domain },
    y: { type: 'linear', domain: y.domain },
    marks: [
      figure.y.names ? gridX(x.ticks, { strokeOpacity: 0.12 }) : gridY(y.ticks, { strokeOpacity: 0.12 }),
      axisX(x.ticks, { tickFormat: x.label, label: null, tickSize: 4 }),
      axisY(y.ticks, { tickFormat: y.label, label: null, tickSize: 0, tickPadding: 7 }),
      ruleY([y.domain[0]], { strokeOpacity: 0.6 }),
      ...figure.marks,
      figure.marker && dot([figure.marker], { symbol: 'diamond', r: 5, fill: ink, stroke: paper, strokeWidth: 1.25 }),
    ],
  }) as SVGSVGElement;
  // A content security policy would refuse Plot's inline style sheet.
  svg.querySelector('style')?.remove();
  svg.removeAttribute('class');
  for (const mark of svg.children) mark.setAttribute('aria-hidden', 'true');

  const along = (value: number, { domain: [from, to] }: Scale): number => (value - from) / (to - from);
  const place = (at: Pixel): Pixel => [
    left + along(at[0], x) * (area.right - left),
    area.bottom - along(at[1], y) * height,
  ];
  const lines = [...(figure.lines ?? []), ...(figure.marker ? [[figure.marker]] : [])];
  addLabels(svg, figure.labels ?? [], lines, place, { ...area, top: top - 8, right: width });
  if (figure.overhead) {
    addLines(svg, [figure.overhead.title], 1, 0, { 'font-weight': 600 });
    for (const tick of x.ticks) {
      addLines(svg, [figure.overhead.at(tick)], place([tick, 0])[0], lineHeight, { 'text-anchor': 'middle' });
    }
  }
  addLines(svg, yTitle, 1, yTitleTop, { 'font-weight': 600 });
  addLines(svg, xTitle, (left + area.right) / 2, area.bottom + 24, { 'font-weight': 600, 'text-anchor': 'middle' });
  const bottom = addLegend(svg, figure.keys, figure.notes, area.bottom + 32 + xTitle.length * lineHeight, width);

  const description = [...figure.keys.map(({ text }) => `${text}.`), ...figure.notes].join(' ');
  svg.prepend(add(svg, 'desc', {}, description));
  svg.setAttribute('role', 'img');
  svg.setAttribute('aria-label', figure.name);
  svg.setAttribute('font-family', "'Segoe UI', Helvetica, Arial, sans-serif");
  svg.setAttribute('font-size', String(fontSize));
  svg.setAttribute('height', String(bottom));
  svg.setAttribute('viewBox', `0 0 ${width} ${bottom}`);
  if ((options.hover || options.onPick) && figure.spots.length > 0) {
    const spots = figure.spots.map((spot) => ({ ...spot, at: place(spot.at) }));
    listen(svg, spots, figure.marker ? place(figure.marker) : spots[0].at, area, options);
  }
  return svg;
}
