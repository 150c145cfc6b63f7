// Curves of several cases on one chart, with a pen for each case.
import { dot, line } from '@observablehq/plot';
import type { Measure } from '../../../../dsl/settings';
import type { Result } from '../../../functions/declare';
import type { StudyOutline } from '../../../functions/outline';
import { numericRows, type ResultRow, rowsOf } from '../../study-client';
import { exact, rounded } from '../../wording/notation';
import {
  contributionUnit,
  measureHeading,
  measureName,
  measureTitle,
  measureUnit,
  sampleText,
  strategyText,
} from '../../wording/phrases';
import { type ChartAxis, type ChartSpec, frame } from '../frame';
import type { Pixel } from '../labels';
import type { Key } from '../legend';
import { penFor } from '../svg';
import type { Chart, ChartLoader } from '../view';
import { nearFrontier, twoMeasures } from './frontier';
import { allocationAxis, normalRateAxis } from './plane';

type CaseName = (row: ResultRow) => string;

const byVariant: CaseName = ({ variant }) => (variant === 'base' ? 'Base' : String(variant));

function grouped<R extends ResultRow>(rows: R[], keyOf: CaseName): [string, R[]][] {
  return [...new Set(rows.map(keyOf))].map((key) => [key, rows.filter((row) => keyOf(row) === key)]);
}

const penKeys = (names: string[]): Key[] => names.map((text, index) => ({ text, shape: 'line', ...penFor(index) }));

function curveChart(table: Result, outline: StudyOutline, caseName: CaseName, compared: string): Chart {
  const [measure] = outline.regionMeasures;
  const level = (value: number): string => exact(value, measureUnit(measure, outline));
  const all = rowsOf(table);
  const rows = numericRows(all, ['level', 'allocation', 'normal_rate']);
  const names = [...new Set(all.map(caseName))];
  const curves = grouped(rows, (row) => `${caseName(row)} ${row.level} ${String(row.piece)}`).map(([, piece]) => ({
    index: names.indexOf(caseName(piece[0])),
    level: piece[0].level,
    points: piece.map((row): Pixel => [row.allocation, row.normal_rate]),
  }));
  const missing = grouped(
    all.filter((row) => typeof row.allocation !== 'number'),
    caseName,
  ).map(([name, lacking]) => {
    const levels = numericRows(lacking, ['level']).map((row) => level(row.level));
    return `${name} has no curve${levels.length > 0 ? ` at ${levels.join(' or ')}` : ''} on this grid.`;
  });
  const allocations = [...outline.allocations, ...rows.map((row) => row.allocation)];
  const [first, last] = [Math.min(...allocations), Math.max(...allocations)];
  const figure: ChartSpec = {
    name: `Indifference curves of ${measureName(measure)}, for each ${compared}`,
    x: allocationAxis(allocations),
    y: normalRateAxis([...outline.normalRates, ...rows.map((row) => row.normal_rate)], outline),
    marks: curves.map(({ index, points }) =>
      line(points, { stroke: penFor(index).colour, strokeDasharray: penFor(index).dash, strokeWidth: 1.6 }),
    ),
    labels: curves.map(({ index, level: value, points }) => {
      // Each case's labels gather at their own place across the chart.
      const preferred = first + ((last - first) * (index + 0.5)) / names.length;
      const at = points.toSorted((a, b) => Math.abs(a[0] - preferred) - Math.abs(b[0] - preferred));
      return { text: level(value), colour: penFor(index).colour, at, across: points };
    }),
    lines: curves.map(({ points }) => points),
    keys: penKeys(names),
    notes: [
      `Labels: ${measureTitle(measure, outline)}.`,
      ...missing,
      ...(compared === 'horizon' ? [] : [sampleText(outline)]),
    ],
    spots: rows.map((row) => ({
      at: [row.allocation, row.normal_rate],
      describe: () => [
        caseName(row),
        strategyText(
          { allocation: Number(row.allocation.toFixed(3)), normalRate: Number(row.normal_rate.toPrecision(3)) },
          outline,
        ),
        `${measureHeading(measure)}: ${level(row.level)}`,
      ],
    })),
  };
  return { table, draw: (options) => frame(figure, options) };
}

export const curvesByVariant: ChartLoader = async (study, outline) =>
  curveChart(
    await study.without('variant').call('COMPARECURVES', outline.regionMeasures[0], null, null, null),
    outline,
    byVariant,
    'variant',
  );

export const curvesByHorizon: ChartLoader = async (study, outline) => {
  const horizons = [Math.round(0.4 * outline.horizon), outline.horizon];
  const table = await study
    .without('variant', 'study.horizon')
    .call('COMPARECURVES', outline.regionMeasures[0], null, study.variant || 'base', [horizons]);
  return curveChart(table, outline, ({ horizon }) => `Year ${String(horizon)}`, 'horizon');
};

function frontierChart(table: Result, outline: StudyOutline, caseName: CaseName, compared: string): Chart {
  const measures = twoMeasures(outline);
  const [up, across] = measures;
  const rows = numericRows(rowsOf(table), ['allocation', 'normal_rate', ...measures]);
  const isEfficient = (row: ResultRow): boolean => row.efficient === true;
  const shown = nearFrontier(rows, rows.filter(isEfficient), measures);
  const pointOf = (row: (typeof rows)[number]): Pixel => [row[across], row[up]];
  const cases = grouped(rows, caseName);
  const axisOf = (name: Measure): ChartAxis => ({
    title: measureTitle(name, outline),
    unit: measureUnit(name, outline),
    values: shown.map((row) => row[name]),
  });
  const figure: ChartSpec = {
    name: `${measureHeading(up)} against ${measureName(across)}, for each ${compared}`,
    x: axisOf(across),
    y: axisOf(up),
    marks: cases.map(([, mixes], index) => {
      const { colour, dash } = penFor(index);
      return [
        line(mixes.map(pointOf), { stroke: colour, strokeDasharray: dash, strokeWidth: 1.5, clip: true }),
        dot(mixes.filter(isEfficient).map(pointOf), { r: 3.5, fill: colour }),
      ];
    }),
    labels: cases.flatMap(([, mixes], index) => {
      const best = mixes.filter(isEfficient);
      return [...new Set([best[0], best[best.length - 1]])].map((row) => ({
        text: exact(row.allocation, 'percent'),
        colour: penFor(index).colour,
        at: [pointOf(row)],
      }));
    }),
    lines: cases.map(([, mixes]) => mixes.map(pointOf)),
    keys: penKeys(cases.map(([name]) => name)),
    notes: [
      ...(shown.length < rows.length ? ['The riskiest mixes run off the chart.'] : []),
      `Dots are the efficient mixes of each curve, and labels give the share in growth assets. ${sampleText(outline)}`,
    ],
    spots: shown.map((row) => ({
      at: pointOf(row),
      describe: () => [
        caseName(row),
        strategyText({ allocation: row.allocation, normalRate: row.normal_rate }, outline),
        ...measures.map((name) => `${measureHeading(name)}: ${rounded(row[name], measureUnit(name, outline))}`),
      ],
    })),
  };
  return { table, draw: (options) => frame(figure, options) };
}

export const frontiersByVariant: ChartLoader = async (study, outline, picked) => {
  const table = await study
    .without('variant')
    .following(picked)
    .call('COMPAREFRONTIERS', null, [twoMeasures(outline)], null, null);
  return frontierChart(table, outline, byVariant, 'variant');
};

export const frontiersByRate: ChartLoader = async (study, outline) => {
  const { normalRates } = outline;
  const rates = [0.2, 0.4, 0.6, 0.8].map((share) => normalRates[Math.round(share * (normalRates.length - 1))]);
  const table = await study
    .without('variant', 'funding.normal_rate')
    .call('COMPAREFRONTIERS', [rates], [twoMeasures(outline)], study.variant || 'base', null);
  const caseName: CaseName = (row) =>
    `Normal contribution of ${exact(row.normal_rate as number, contributionUnit(outline))}`;
  return frontierChart(table, outline, caseName, 'normal contribution');
};
