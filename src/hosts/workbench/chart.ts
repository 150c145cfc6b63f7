import * as Plot from '@observablehq/plot';
import { numfmt } from '@univerjs/presets';
import { seriesColour } from '../../presentation/workbook/look';
import type { AxisPlan } from '../../presentation/workbook/plan';
import type { Cell, ChartPlan } from '../../presentation/workbook/workbook';

/** `y` is null where the cells hold no number, which breaks a line. */
export interface DataPoint {
  series: number;
  /** The place of its cells in their range. */
  index: number;
  x: number | string;
  y: number | null;
}

export function pointsOf(plan: ChartPlan, read: (address: string) => Cell[][]): DataPoint[] {
  return plan.series.flatMap((ranges, series) => {
    const ys = read(ranges.y).flat();
    return read(ranges.x)
      .flat()
      .flatMap(({ value: x }, index) => {
        const y = ys[index]?.value;
        const placed = typeof x === 'number' || (typeof x === 'string' && x !== '' && plan.kind !== 'scatter');
        return placed ? [{ series, index, x, y: typeof y === 'number' ? y : null }] : [];
      });
  });
}

const label = (axis: AxisPlan | undefined, value: number | string): string =>
  typeof value === 'number' ? numfmt.format(axis?.numberFormat ?? 'General', value) : value;

function numberScale(axis: AxisPlan | undefined, values: number[]): Plot.ScaleOptions {
  const least = axis?.min ?? values.reduce((a, b) => Math.min(a, b));
  const most = axis?.max ?? values.reduce((a, b) => Math.max(a, b));
  const nice = axis?.min === undefined || axis.max === undefined;
  // Between whole numbers, ticks would repeat their labels.
  const few = axis?.numberFormat === '0' && most - least < 10;
  return {
    type: 'linear',
    domain: [least, most],
    nice,
    ticks: few ? Math.max(Math.floor(most - least), 1) : undefined,
    tickFormat: (value: number) => label(axis, value),
  };
}

/** Draws a plan's points, of which at least one has a number. */
export function drawChart(plan: ChartPlan, points: DataPoint[], width: number, height: number): Element {
  const bars = plan.kind === 'bar';
  const ys = points.flatMap(({ y }) => (y === null ? [] : [y]));
  const y = numberScale(plan.y, bars ? [0, ...ys] : ys);
  const scatter = plan.kind === 'scatter';
  // As in Excel, categories are told apart by their place, not by their names.
  const categories = new Map(points.map(({ index, x }) => [index, label(plan.x, x)]));
  const longest = [...categories.values()].reduce((most, { length }) => Math.max(most, length), 1);
  const every = bars ? 1 : Math.ceil((categories.size * (longest + 3) * 7) / width);
  const x: Plot.ScaleOptions = scatter
    ? numberScale(
        plan.x,
        points.map((point) => Number(point.x)),
      )
    : {
        ticks: [...categories.keys()].filter((_, place) => place % every === 0),
        tickFormat: (index: number) => categories.get(index),
      };
  const across = scatter ? 'x' : 'index';
  const title = ({ series, x, y }: DataPoint): string =>
    `${plan.series[series].name}\n${label(plan.x, x)}: ${label(plan.y, y ?? '')}`;
  const marks = bars
    ? [
        Plot.barY(points, {
          fx: 'index',
          x: 'series',
          y: 'y',
          fill: ({ series }: DataPoint) => seriesColour(series),
          title,
        }),
        Plot.ruleY([0]),
      ]
    : plan.series.map(({ joined = true }, series) => {
        const own = points.filter((point) => point.series === series);
        const colour = seriesColour(series);
        return joined
          ? Plot.line(own, { x: across, y: 'y', stroke: colour, strokeWidth: 2 })
          : Plot.dot(own, { x: across, y: 'y', fill: colour, r: 4, title });
      });
  const marginLeft = 44 + 7 * Math.max(...(y.domain as number[]).map((value) => label(plan.y, value).length));
  const bottom = { ...x, label: plan.x?.title ?? null, labelAnchor: 'center', labelArrow: false } as const;
  return Plot.plot({
    width,
    height,
    marginTop: 12,
    marginRight: 24,
    marginBottom: plan.x?.title ? 42 : 28,
    marginLeft,
    style: { fontSize: '12px', fontFamily: 'inherit' },
    y: {
      ...y,
      ticks: Math.round(height / 50),
      grid: true,
      labelOffset: marginLeft - 10,
      label: plan.y?.title ?? null,
      labelAnchor: 'center',
      labelArrow: false,
    },
    ...(bars
      ? { fx: { ...bottom, axis: 'bottom', padding: 0.25 }, x: { axis: null } }
      : { x: scatter ? bottom : { ...bottom, type: 'point' } }),
    marks,
  });
}
