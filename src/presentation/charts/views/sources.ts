import { rect } from '@observablehq/plot';
import { type ChartSpec, frame } from '../frame';
import { count, exact, notationFor, rounded, write } from '../../wording/notation';
import { numericRows, rowsOf } from '../../study-client';
import { colours, ink } from '../svg';
import type { ChartLoader } from '../view';
import { basisText, capital, sourceName, strategyText } from '../../wording/phrases';

const fills: Record<string, string | undefined> = { diversification: colours.green, total: colours.orange };

export const sources: ChartLoader = async (study, outline, picked) => {
  const table = await study.following(picked).call('FUNDINGVAR');
  const rows = numericRows(rowsOf(table), ['value_at_risk']);
  const notation = notationFor(
    'amount',
    rows.map((row) => row.value_at_risk),
  );

  // A waterfall: each bar starts where the last one ended, and the total starts from 0.
  let sum = 0;
  const bars = rows.map(({ source, value_at_risk: value }, index) => {
    const from = source === 'total' ? 0 : sum;
    sum = from + value;
    return { from, to: sum, top: index - 0.32, bottom: index + 0.32, fill: fills[source as string] ?? colours.blue };
  });
  const ends = [0, ...bars.map(({ to }) => to)];
  const names = rows.map(({ source }) => capital(sourceName(source as string)));
  const figures = rows.map((row) => write(row.value_at_risk, notation));

  const figure: ChartSpec = {
    name: `Value at risk by source: ${names.map((name, index) => `${name} ${figures[index]}`).join(', ')}`,
    x: {
      title: `One-year rise in the deficit, at ${exact(outline.confidence, 'percent')} confidence`,
      unit: 'amount',
      values: [...ends, Math.max(...ends) * 1.18],
    },
    y: { title: '', unit: 'number', values: [], names },
    height: rows.length * 32,
    marks: [rect(bars, { x1: 'from', x2: 'to', y1: 'top', y2: 'bottom', fill: 'fill' })],
    labels: bars.map(({ from, to }, index) => ({
      text: figures[index],
      colour: ink,
      at: [[Math.max(from, to), index]],
    })),
    keys: [],
    notes: [
      `On ${basisText(outline.targetBasis)}. ${strategyText(picked ?? outline, outline)}. ${count(outline.paths, 'simulated future')}.`,
    ],
    spots: rows.map(({ standard_error: error }, index) => ({
      at: [(bars[index].from + bars[index].to) / 2, index],
      describe: () => [
        `${names[index]}: ${figures[index]}`,
        `Standard error: ${typeof error === 'number' ? rounded(error, 'amount') : 'n/a'}`,
      ],
    })),
  };
  return { table, draw: (options) => frame(figure, options) };
};
