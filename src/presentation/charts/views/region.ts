import { line } from '@observablehq/plot';
import type { Measure } from '../../../../dsl/settings';
import type { Result } from '../../../functions/declare';
import type { StudyOutline } from '../../../functions/outline';
import { type ChartSpec, frame } from '../frame';
import type { Label, Pixel } from '../labels';
import type { Key } from '../legend';
import { exact, largest } from '../../wording/notation';
import { numericRows, reasonsIn, type ResultRow, rowsOf, type StudyClient } from '../../study-client';
import { colours, penFor } from '../svg';
import type { ChartLoader } from '../view';
import { measureName, measureTitle, measureUnit, sampleText } from '../../wording/phrases';
import { allocationAxis, normalRateAxis, regionMarks, strategyKey, strategySpot } from './plane';

interface Contour {
  level: number;
  points: Pixel[];
}

interface Family {
  measure: Measure;
  curves: Contour[];
}

/** Round levels that spread the curves over the chart: even steps would crowd them where the surface is steep. */
function levelsFor(grid: ResultRow[], measure: Measure): number[] {
  const values = Float64Array.from(numericRows(grid, [measure]), (row) => row[measure]).sort();
  const [least, most] = [values[0], values[values.length - 1]];
  if (!(most - least > 1e-9 * largest([least, most]))) return [];
  const quantiles = [0.1, 0.3, 0.5, 0.7, 0.9].map((share) => values[Math.floor(share * values.length)]);
  const levels = quantiles.map((value, index) => {
    const gaps = [quantiles[index - 1], quantiles[index + 1]].map((other) => Math.abs(other - value)).filter(Boolean);
    const rough = Math.min(...gaps, most - least) / 1.5;
    const decade = 10 ** Math.floor(Math.log10(rough));
    const step = rough >= 5 * decade ? 5 * decade : decade;
    return Number((Math.round(value / step) * step).toPrecision(10));
  });
  return [...new Set(levels)].filter((level) => level > least && level < most);
}

const widestStep = (values: number[]): number => largest(values.slice(1).map((value, index) => value - values[index]));

/** A level may have several pieces. Within one, neighbouring points share a cell of the grid. */
function curvesOf(result: Result, { allocations, normalRates }: StudyOutline): Contour[] {
  const reach = [widestStep(allocations) * 1.001, widestStep(normalRates) * 1.001];
  const curves: Contour[] = [];
  for (const row of numericRows(rowsOf(result), ['level', 'allocation', 'normal_rate'])) {
    const point: Pixel = [row.allocation, row.normal_rate];
    const curve = curves.at(-1);
    const near = curve?.points.at(-1)?.every((value, axis) => Math.abs(value - point[axis]) <= reach[axis]);
    if (near && curve?.level === row.level) curve.points.push(point);
    else curves.push({ level: row.level, points: [point] });
  }
  return curves.filter(({ points }) => points.length > 1);
}

const isSurface = ({ normalRates }: StudyOutline): boolean => normalRates.length > 1;

async function loadFamily(
  study: StudyClient,
  outline: StudyOutline,
  grid: ResultRow[],
  measure: Measure,
): Promise<Family> {
  const levels = isSurface(outline) ? levelsFor(grid, measure) : [];
  if (levels.length === 0) return { measure, curves: [] };
  return { measure, curves: curvesOf(await study.call('INDIFFERENCECURVES', measure, [levels], null), outline) };
}

/** Each family's labels gather on its own side of the chart. */
function labelsFor({ measure, curves }: Family, index: number, outline: StudyOutline): Label[] {
  const [first, last] = [outline.allocations[0], outline.allocations[outline.allocations.length - 1]];
  const preferred = first + (last - first) * (index % 2 === 0 ? 0.92 : 0.1);
  return curves.map(({ level, points }) => ({
    text: exact(level, measureUnit(measure, outline)),
    colour: penFor(index).colour,
    at: points.toSorted((a, b) => Math.abs(a[0] - preferred) - Math.abs(b[0] - preferred)),
    across: points,
  }));
}

function notesFor(families: Family[], region: ResultRow[], outline: StudyOutline): string[] {
  const missing = families
    .filter(({ curves }) => curves.length === 0)
    .map(({ measure }) => `There are no curves of ${measureName(measure)}: it hardly changes across the grid.`);
  return [
    ...(isSurface(outline) ? missing : ['Curves need at least two values in study.normal_rates.']),
    ...reasonsIn(region.map(({ low }) => low)).map((reason) => `Where there is no shading:  ${reason}`),
    sampleText(outline),
  ];
}

export const region: ChartLoader = async (study, outline, picked) => {
  const strategy = picked ?? outline;
  const measures = [...new Set<Measure>([...outline.regionMeasures, 'average_contribution'])];
  const [grid, band] = (
    await Promise.all([study.call('STRATEGYGRID', [measures], null), study.call('EFFICIENTREGION', null)])
  ).map(rowsOf);
  const families = await Promise.all(outline.regionMeasures.map((name) => loadFamily(study, outline, grid, name)));
  const shaded = numericRows(band, ['normal_rate', 'low', 'high']);

  const keys = families.flatMap(({ measure, curves }, index): Key[] =>
    curves.length > 0 ? [{ text: measureTitle(measure, outline), shape: 'line', ...penFor(index) }] : [],
  );
  if (shaded.length > 0) keys.push({ text: 'Efficient region', shape: 'band', colour: colours.green, opacity: 0.18 });
  const figure: ChartSpec = {
    name: 'Indifference curves and the efficient region, by share in growth assets and normal contribution',
    x: allocationAxis([...outline.allocations, strategy.allocation]),
    y: normalRateAxis([...outline.normalRates, strategy.normalRate], outline),
    marks: [
      regionMarks(band, 0.18, colours.green),
      families.map(({ curves }, index) => {
        const { colour, dash } = penFor(index);
        return curves.map(({ points }) => line(points, { stroke: colour, strokeDasharray: dash, strokeWidth: 1.6 }));
      }),
    ],
    labels: families.flatMap((family, index) => labelsFor(family, index, outline)),
    lines: families.flatMap(({ curves }) => curves.map(({ points }) => points)),
    marker: [strategy.allocation, strategy.normalRate],
    keys: [...keys, strategyKey(strategy, outline)],
    notes: notesFor(families, band, outline),
    spots: numericRows(grid, ['allocation', 'normal_rate']).map((row) => {
      const { allocation, normal_rate: normalRate } = row;
      return strategySpot([allocation, normalRate], { allocation, normalRate }, row, measures, outline);
    }),
  };
  const table: Result = [
    ['series', 'level', 'allocation', 'normal_rate'],
    ...['low', 'high'].flatMap((edge) => band.map((row) => [`region_${edge}`, '', row[edge], row.normal_rate])),
    ...families.flatMap(({ measure, curves }) =>
      curves.flatMap(({ level, points }) => points.map((point) => [measure, level, ...point])),
    ),
  ];
  return { table, draw: (options) => frame(figure, options) };
};
