import { areaX, dot, line, type Markish, ruleY } from '@observablehq/plot';
import type { Measure } from '../../../../dsl/settings';
import type { StudyOutline } from '../../../functions/outline';
import type { ChartAxis } from '../frame';
import type { Spot } from '../hover';
import type { Pixel } from '../labels';
import type { Key } from '../legend';
import { rounded } from '../../wording/notation';
import type { ResultRow, GridPoint } from '../../study-client';
import { ink } from '../svg';
import { contributionTitle, contributionUnit, measureHeading, measureUnit, strategyText } from '../../wording/phrases';

export const allocationAxis = (values: readonly number[]): ChartAxis => ({
  title: 'Share in growth assets',
  unit: 'percent',
  values,
  tight: true,
});

export const normalRateAxis = (values: readonly number[], outline: StudyOutline): ChartAxis => ({
  title: contributionTitle('Normal contribution', outline),
  unit: contributionUnit(outline),
  values,
  tight: true,
});

export const strategyKey = (strategy: GridPoint, outline: StudyOutline): Key => ({
  text: strategyText(strategy, outline),
  shape: 'diamond',
  colour: ink,
});

/** A strategy that shows its measures and can be picked. */
export function strategySpot(
  at: Pixel,
  strategy: GridPoint,
  row: ResultRow,
  measures: Measure[],
  outline: StudyOutline,
): Spot {
  const figure = (measure: Measure, value = row[measure]): string =>
    `${measureHeading(measure)}: ${typeof value === 'number' ? rounded(value, measureUnit(measure, outline)) : 'n/a'}`;
  return { at, strategy, describe: () => [strategyText(strategy, outline), ...measures.map((name) => figure(name))] };
}

/** An EFFICIENTREGION as a shaded band, which breaks where it is #N/A. A lone row is a bar, and no width a stripe. */
export function regionMarks(region: ResultRow[], fillOpacity: number, colour: string, dash?: string): Markish[] {
  const found = (row?: ResultRow): boolean => typeof row?.low === 'number' && typeof row.high === 'number';
  const edge = (name: string) => (row: ResultRow) => (found(row) ? (row[name] as number) : NaN);
  const alone = region.filter((row, index) => found(row) && !found(region[index - 1]) && !found(region[index + 1]));
  const span = { x1: edge('low'), x2: edge('high'), y: 'normal_rate' };
  const pen = { y: 'normal_rate', stroke: colour, strokeWidth: 1.25, strokeDasharray: dash };
  const hairline = region.every((row) => !(edge('high')(row) - edge('low')(row) > 0.005));
  return [
    hairline
      ? line(region, {
          x: edge('low'),
          y: 'normal_rate',
          stroke: colour,
          strokeOpacity: fillOpacity * 1.5,
          strokeWidth: 9,
        })
      : null,
    areaX(region, { ...span, fill: colour, fillOpacity }),
    ruleY(alone, { ...span, stroke: colour, strokeOpacity: fillOpacity * 1.5, strokeWidth: 16 }),
    ['low', 'high'].map((name) => [
      line(region, { ...pen, x: edge(name) }),
      dot(alone, { x: name, y: 'normal_rate', fill: colour }),
    ]),
  ];
}
