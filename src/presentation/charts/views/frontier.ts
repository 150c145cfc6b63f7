import { dot, line } from '@observablehq/plot';
import type { Measure } from '../../../../dsl/settings';
import type { StudyOutline } from '../../../functions/outline';
import { type ChartAxis, type ChartSpec, frame } from '../frame';
import type { Pixel } from '../labels';
import { exact, largest } from '../../wording/notation';
import { numericRows, type ResultRow, rowsOf } from '../../study-client';
import { colours, ink, paper } from '../svg';
import type { ChartLoader } from '../view';
import { moreIsBetter } from '../../wording/measures';
import { measureHeading, measureName, measureTitle, measureUnit, sampleText } from '../../wording/phrases';
import { allocationAxis, strategyKey, strategySpot } from './plane';

/** The first two of the region's measures, made up to two where it has one. */
export function twoMeasures({ regionMeasures }: StudyOutline): Measure[] {
  return [...new Set<Measure>([...regionMeasures, 'mean_shortfall', 'average_contribution'])].slice(0, 2);
}

function isFlat(values: number[]): boolean {
  return values.every((value) => Math.abs(value - values[0]) <= 1e-9 * largest(values));
}

/** The mixes near the frontier. The worst can be so much riskier that they would crowd it into a corner. */
export function nearFrontier<R extends Record<Measure, number>>(rows: R[], efficient: R[], measures: Measure[]): R[] {
  const loss = (row: R, name: Measure): number => (moreIsBetter(name) ? -row[name] : row[name]);
  const span = (some: R[], name: Measure): number[] =>
    [Math.min, Math.max].map((end) => end(...some.map((row) => loss(row, name))));
  const limits = measures.map((name) => {
    const [[least, mostEfficient], [, most]] = [span(efficient, name), span(rows, name)];
    return least + Math.max(4 * (mostEfficient - least), (most - least) / 3);
  });
  const near = rows.filter((row) => measures.every((name, index) => loss(row, name) <= limits[index]));
  return near.length >= 5 ? near : rows;
}

export const frontier: ChartLoader = async (study, outline, picked) => {
  const strategy = picked ?? outline;
  const { allocation, normalRate } = strategy;
  const measures = twoMeasures(outline);
  const [table, own] = await Promise.all([
    study.following(picked).call('PARETOFRONTIER', null, [measures], null),
    study
      .trying({ 'study.allocations': allocation, 'study.normal_rates': normalRate })
      .call('STRATEGYGRID', [measures], null),
  ]);
  const rows = numericRows(rowsOf(table), ['allocation', ...measures]);
  const marked = numericRows(rowsOf(own), ['allocation', ...measures]);

  // With nothing to trade off, the measure that does move is drawn against the allocation.
  const flat = measures.filter((name) => isFlat(rows.map((row) => row[name])));
  const up = measures.find((name) => !flat.includes(name)) ?? measures[0];
  const across = flat.length > 0 ? 'allocation' : measures[1];
  const efficient = rows.filter((row: ResultRow) => row.efficient === true);
  const shown = flat.length > 0 ? rows : nearFrontier(rows, efficient, measures);
  const pointOf = (row: ResultRow): Pixel => [row[across] as number, row[up] as number];
  const valuesOf = (name: Measure | 'allocation'): number[] => [...shown, ...marked].map((row) => row[name]);
  const axisOf = (name: Measure): ChartAxis => ({
    title: measureTitle(name, outline),
    unit: measureUnit(name, outline),
    values: valuesOf(name),
  });

  const points = rows.map(pointOf);

  const efficientOnly = rows.map((row): Pixel => (efficient.includes(row) ? pointOf(row) : [NaN, NaN]));
  // The ends of the frontier and of the grid first, since later labels give way.
  const tenths = shown.filter((row) => shown.length <= 11 || Math.round(row.allocation * 1000) % 100 === 0);
  const others = flat.length > 0 ? [] : [shown[0], shown[shown.length - 1], ...tenths];
  const named = new Set([efficient[0], efficient[efficient.length - 1], ...others]);

  const figure: ChartSpec = {
    name: `${measureHeading(up)} against ${across === 'allocation' ? across : measureName(across)}, for each asset mix`,
    x: across === 'allocation' ? allocationAxis(valuesOf(across)) : axisOf(across),
    y: axisOf(up),
    marks: [
      line(points, { stroke: ink, strokeOpacity: 0.45, strokeWidth: 1.25, clip: true }),
      line(efficientOnly, { stroke: colours.blue, strokeWidth: 3 }),
      dot(shown.map(pointOf), { r: 2.75, fill: paper, stroke: ink, strokeWidth: 1.1 }),
      dot(efficient.map(pointOf), { r: 4, fill: colours.blue }),
    ],
    labels: [...named].map((row) => ({
      text: exact(row.allocation, 'percent'),
      colour: efficient.includes(row) ? colours.blue : ink,
      at: [pointOf(row)],
    })),
    lines: [points],
    marker: marked.map(pointOf)[0],
    keys: [
      { text: 'Efficient mix', shape: 'dot', colour: colours.blue },
      { text: 'Beaten by another mix', shape: 'ring', colour: ink },
      strategyKey(strategy, outline),
    ],
    notes: [
      ...flat.map((name) => `${measureHeading(name)} is the same for every mix, so there is no trade-off with it.`),

      ...(shown.length < rows.length ? ['The worst mixes run off the chart.'] : []),
      `Labels give the share in growth assets. ${sampleText(outline)}`,
    ],
    spots: shown.map((row) =>
      strategySpot(pointOf(row), { allocation: row.allocation, normalRate }, row, measures, outline),
    ),
  };
  return { table, draw: (options) => frame(figure, options) };
};
