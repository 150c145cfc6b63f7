import { InputError } from '../../errors';
import { columnIndex, parseAddress, type Place } from '../../presentation/workbook/address';
import { formatNumbers, rangeOf, writeCells } from './cells';
import { looksOf, seriesColour, type AreaLook } from '../../presentation/workbook/look';
import type { Namespace } from './namespace';
import type { AxisPlan, ChartPlan, Picture, SheetPlan } from '../../presentation/workbook/plan';

const pointsPerPixel = 0.75;
/** In characters of base 64, within the 5 MB of one request. */
const largestPicture = 4_500_000;
const chartTypes = { scatter: 'XYScatterLines', line: 'Line', bar: 'ColumnClustered' } as const;

/** Puts a plan on the empty sheet of that name. */
export async function fillSheet(
  context: Excel.RequestContext,
  sheet: string,
  plan: SheetPlan,
  namespace?: Namespace,
): Promise<void> {
  context.workbook.worksheets.getItem(sheet).showGridlines = false;
  for (const [letter, width] of Object.entries(plan.columnWidths ?? {})) {
    const top = rangeOf(context, { sheet, row: 0, column: columnIndex(letter), rows: 1, columns: 1 });
    top.format.columnWidth = width * pointsPerPixel;
  }
  for (const { at, rows } of plan.blocks) await writeCells(context, parseAddress(at, sheet), rows, namespace);
  for (const look of looksOf(plan, sheet)) {
    applyLook(rangeOf(context, look.area).format, look);
    if (look.numberFormat) await formatNumbers(context, look.area, look.numberFormat);
  }
  for (const chart of plan.charts ?? []) await addChart(context, sheet, chart);
  for (const picture of plan.pictures ?? []) await addPicture(context, parseAddress(picture.at, sheet), picture);
}

function applyLook(format: Excel.RangeFormat, look: AreaLook): void {
  if (look.bold) format.font.bold = true;
  if (look.size) format.font.size = look.size;
  if (look.font) format.font.name = look.font;
  if (look.ink) format.font.color = look.ink;
  if (look.fill) format.fill.color = look.fill;
  if (look.right) format.horizontalAlignment = 'Right';
  if (look.rule) {
    const edge = format.borders.getItem('EdgeBottom');
    edge.style = 'Continuous';
    edge.color = look.rule;
  }
}

async function addChart(context: Excel.RequestContext, sheet: string, plan: ChartPlan): Promise<void> {
  const range = (address: string): Excel.Range => rangeOf(context, parseAddress(address, sheet));
  const chart = context.workbook.worksheets.getItem(sheet).charts.add(chartTypes[plan.kind], range(plan.series[0].y));
  // Excel guesses series from cells that may still be calculating, so its guesses go.
  const guessed = chart.series.load('items/name');
  await context.sync();
  for (const series of [...guessed.items].reverse()) series.delete();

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
  chart.setPosition(over.getCell(0, 0), over.getLastCell());
  await context.sync();
}

function setAxis(axis: Excel.ChartAxis, { title, numberFormat, min, max }: AxisPlan = {}): void {
  // Labels stay at the edge when values are negative.
  axis.tickLabelPosition = 'Low';
  if (title) axis.title.text = title;
  if (numberFormat) axis.numberFormat = numberFormat;
  if (min !== undefined) axis.minimum = min;
  if (max !== undefined) axis.maximum = max;
}

export async function addPicture(context: Excel.RequestContext, at: Place, picture: Picture): Promise<void> {
  if (picture.png.length > largestPicture) {
    throw new InputError('The picture is over the 5 MB that Excel takes at once. Insert its data instead.');
  }
  const corner = rangeOf(context, { ...at, rows: 1, columns: 1 }).load(['left', 'top']);
  await context.sync();
  const shape = context.workbook.worksheets.getItem(at.sheet).shapes.addImage(picture.png);
  shape.left = corner.left;
  shape.top = corner.top;
  shape.width = picture.width * pointsPerPixel;
  shape.height = picture.height * pointsPerPixel;
  shape.altTextDescription = picture.description;
  await context.sync();
}
