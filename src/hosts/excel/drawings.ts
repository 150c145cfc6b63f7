import { InputError } from '../../errors';
import { parseAddress, type Place } from '../../presentation/workbook/address';
import { seriesColour } from '../../presentation/workbook/look';
import type { AxisPlan, ChartPlan, Picture } from '../../presentation/workbook/plan';
import { Batch, MAX_REQUEST_BYTES } from './batch';
import { rangeOf } from './cells';

export const POINTS_PER_PIXEL = 0.75;
const chartTypes = { scatter: 'XYScatterLines', line: 'Line', bar: 'ColumnClustered' } as const;

/** Adds any number of charts to a sheet that has none, in two round trips. */
export async function addCharts(
  context: Excel.RequestContext,
  sheet: string,
  plans: readonly ChartPlan[],
): Promise<void> {
  const range = (address: string): Excel.Range => rangeOf(context, parseAddress(address, sheet));
  const { charts } = context.workbook.worksheets.getItem(sheet);
  const added = plans.map(({ kind, series }) => charts.add(chartTypes[kind], range(series[0].y)));
  for (const chart of added) chart.series.load('items/name');
  try {
    await context.sync();
    added.forEach((chart, index) => drawChart(chart, plans[index], range));
    await context.sync();
  } catch (error) {
    // A chart with some of its series would mislead.
    await removeCharts(context, sheet).catch(() => undefined);
    throw error;
  }
}

async function removeCharts(context: Excel.RequestContext, sheet: string): Promise<void> {
  const charts = context.workbook.worksheets.getItem(sheet).charts.load('items/id');
  await context.sync();
  for (const chart of charts.items) chart.delete();
  await context.sync();
}

function drawChart(chart: Excel.Chart, plan: ChartPlan, range: (address: string) => Excel.Range): void {
  // Excel has guessed series from cells that may still be calculating. They go last first, as each is known by its index.
  for (const guessed of [...chart.series.items].reverse()) guessed.delete();
  plan.series.forEach(({ name, x, y, joined = true }, index) => {
    const series = chart.series.add(name);
    const colour = seriesColour(index);
    series.setValues(range(y));
    series.setXAxisValues(range(x));
    if (plan.kind === 'bar') {
      series.format.fill.setSolidColor(colour);
    } else if (joined) {
      series.format.line.color = colour;
      series.markerStyle = 'None';
    } else {
      series.format.line.lineStyle = 'None';
      series.markerStyle = 'Circle';
      series.markerBackgroundColor = series.markerForegroundColor = colour;
    }
  });
  chart.title.text = plan.title;
  chart.legend.position = 'Bottom';
  chart.legend.visible = plan.series.length > 1;
  chart.displayBlanksAs = 'NotPlotted';
  // Categories have no scale to bound.
  setAxis(chart.axes.categoryAxis, plan.kind === 'scatter' ? plan.x : { ...plan.x, min: undefined, max: undefined });
  setAxis(chart.axes.valueAxis, plan.y);
  const over = range(plan.over);
  chart.setPosition(over.getCell(0, 0).untrack(), over.getLastCell().untrack());
}

function setAxis(axis: Excel.ChartAxis, { title, numberFormat, min, max }: AxisPlan = {}): void {
  // Labels stay at the edge when values are negative.
  axis.tickLabelPosition = 'Low';
  if (title) axis.title.text = title;
  if (numberFormat) axis.numberFormat = numberFormat;
  if (min !== undefined) axis.minimum = min;
  if (max !== undefined) axis.maximum = max;
}

export async function addPictures(
  context: Excel.RequestContext,
  pictures: readonly (Picture & { at: Place })[],
): Promise<void> {
  if (pictures.some(({ png }) => png.length > MAX_REQUEST_BYTES)) {
    throw new InputError('A picture is over the 5 MB that Excel takes at once. Insert its data instead.');
  }
  const batch = new Batch(context);
  const corners = pictures.map(({ at }) => rangeOf(context, { ...at, rows: 1, columns: 1 }).load(['left', 'top']));
  await batch.send();
  for (const [index, { at, png, width, height, description }] of pictures.entries()) {
    await batch.queue(() => {
      const shape = context.workbook.worksheets.getItem(at.sheet).shapes.addImage(png);
      shape.left = corners[index].left;
      shape.top = corners[index].top;
      shape.width = width * POINTS_PER_PIXEL;
      shape.height = height * POINTS_PER_PIXEL;
      shape.altTextDescription = description;
    }, png.length);
  }
  await batch.send();
}
