import { areaY, line, ruleY } from '@observablehq/plot';
import type { Result } from '../../../functions/declare';
import { type ChartSpec, frame } from '../frame';
import { notationFor, type DisplayUnit, write } from '../../wording/notation';
import { numericRows, reasonsIn, rowsOf } from '../../study-client';
import { colours, ink } from '../svg';
import type { ChartLoader } from '../view';
import {
  contributionTitle,
  contributionUnit,
  fundingLevelTitle,
  levelNotes,
  sampleText,
  strategyText,
} from '../../wording/phrases';

interface Fan {
  title: string;
  unit: DisplayUnit;
  /** A level to compare with. */
  reference: { value: number; text: string };
  /** Whether a value holds for the year that follows, as a contribution does. */
  steps?: boolean;
  notes: string[];
}

const percentiles = { p95: '95th percentile', p75: '75th', p50: 'Median', p25: '25th', p5: '5th percentile' };
const columns = Object.keys(percentiles) as (keyof typeof percentiles)[];

/** The percentiles of a result with a row a year. */
export function fanFigure(table: Result, { title, unit, reference, steps, notes }: Fan): ChartSpec {
  const rows = numericRows(rowsOf(table), ['year', ...columns]);
  const years = rowsOf(table).map(({ year }) => year as number);
  const values = rows.flatMap((row) => columns.map((name) => row[name]));

  // A funding level has a long upper tail, which would flatten the part that matters.
  const ceiling = steps ? Infinity : 2.5 * Math.max(reference.value, rows[0]?.p50 ?? 0);
  const floor = steps ? -Infinity : -ceiling / 2.5;
  const cut = values.some((value) => value > ceiling || value < floor);

  const shape = { x: 'year', curve: steps ? ('step-after' as const) : ('linear' as const), clip: cut };
  return {
    name: `${title}: the median and percentiles, year by year`,
    x: { title: 'Years from the start', unit: 'number', values: years, tight: true },
    y: { title, unit, values: [reference.value, ...values.map((value) => Math.max(floor, Math.min(value, ceiling)))] },
    marks: [
      areaY(rows, { ...shape, y1: 'p5', y2: 'p95', fill: colours.blue, fillOpacity: 0.18 }),
      areaY(rows, { ...shape, y1: 'p25', y2: 'p75', fill: colours.blue, fillOpacity: 0.3 }),
      ['p5', 'p25', 'p75', 'p95'].map((y) => line(rows, { ...shape, y, stroke: colours.blue, strokeWidth: 1 })),
      line(rows, { ...shape, y: 'p50', stroke: ink, strokeWidth: 2 }),
      ruleY([reference.value], { stroke: colours.orange, strokeWidth: 1.75, strokeDasharray: '6 3' }),
    ],
    keys: [
      { text: 'Median', shape: 'line', colour: ink },
      { text: 'Middle half', shape: 'band', colour: colours.blue, opacity: 0.43 },
      { text: 'Middle 90%', shape: 'band', colour: colours.blue, opacity: 0.18 },
      { text: reference.text, shape: 'line', colour: colours.orange, dash: '6 3' },
    ],
    notes: [
      ...(cut ? ['Some outcomes lie beyond the axis.'] : []),
      ...reasonsIn(rowsOf(table).map(({ p50 }) => p50)).map((reason) => `Not drawn: ${reason}`),
      ...notes,
    ],
    spots: rows.map((row) => ({
      at: [row.year, Math.max(floor, Math.min(row.p50, ceiling))],
      describe() {
        const notation = notationFor(unit, [row.p5, row.p95]);
        return [`Year ${row.year}`, ...columns.map((name) => `${percentiles[name]}: ${write(row[name], notation)}`)];
      },
    })),
  };
}

export const funding: ChartLoader = async (study, outline, picked) => {
  const table = await study.following(picked).call('FUNDPROJECTION', 'funding_level', null);
  const member = outline.scheme === 'defined_contribution';
  const figure = fanFigure(table, {
    title: fundingLevelTitle(outline),
    unit: 'percent',
    reference: { value: 1, text: member ? 'Target' : 'Fully funded' },
    notes: [...levelNotes(outline), `${strategyText(picked ?? outline, outline)}. ${sampleText(outline)}`],
  });
  return { table, draw: (options) => frame(figure, options) };
};

export const contributions: ChartLoader = async (study, outline, picked) => {
  const table = await study.following(picked).call('FUNDPROJECTION', 'contribution_rate', null);
  const figure = fanFigure(table, {
    title: contributionTitle('Contribution', outline),
    unit: contributionUnit(outline),
    reference: {
      value: (picked ?? outline).normalRate,
      text: outline.funding === 'schedule' ? 'Normal contribution, while it is paid' : 'Normal contribution',
    },
    steps: true,
    notes: [`${strategyText(picked ?? outline, outline)}. ${sampleText(outline)}`],
  });
  return { table, draw: (options) => frame(figure, options) };
};

export const sponsor: ChartLoader = async (study, outline) => {
  const [header, , ...years] = await study.call('FUNDPROJECTION', 'failure_probability', null);
  const table = [header, ...years];
  const figure = fanFigure(table, {
    title: 'Chance that the sponsor fails in the year',
    unit: 'percent',
    reference: { value: rowsOf(table)[0].mean as number, text: 'Mean in the first year' },
    notes: [sampleText(outline)],
  });
  return { table, draw: (options) => frame(figure, options) };
};
