import { rect, ruleX, text } from '@observablehq/plot';
import { findAnswer } from '../../search-answer';
import { largest, notationFor, rounded, write } from '../../wording/notation';
import { listOf, measureHeading, measureUnit } from '../../wording/phrases';
import { choiceText, goalText } from '../../wording/search';
import { type ChartSpec, frame } from '../frame';
import { colours, ink } from '../svg';
import type { ChartLoader } from '../view';

const sides = ['As written', 'Best found'];
const fills = [colours.orange, colours.blue];

export const answer: ChartLoader = async (study, outline) => {
  const { table, goal, decided, changes } = await findAnswer(study);

  // Three rows for each measure: its name and two bars. The units differ, so each measure has its own scale.
  const groups = changes.map(({ measure, from, to, standardError }, index) => {
    const limits = goal.limits.filter((limit) => limit.measure === measure).map(({ value }) => value);
    const size = largest([from, to, ...limits]) || 1;
    const unit = measureUnit(measure, outline);
    const figures = [from, to].map((value) => write(value, notationFor(unit, [from, to])));
    const row = 3 * index;
    return {
      row,
      title: measureHeading(measure),
      figures,
      error: standardError === undefined ? 'n/a' : rounded(standardError, unit),
      isClear: from === to || Math.abs(to - from) > 2 * (standardError ?? Infinity),
      bars: [from, to].map((value, side) => ({ end: value / size, row: row + 1 + side, side, label: figures[side] })),
      limits: limits.map((value) => ({ at: value / size, top: row + 0.45, bottom: row + 2.55 })),
    };
  });
  const bars = groups.flatMap((group) => group.bars);
  const limits = groups.flatMap((group) => group.limits);
  const least = Math.min(0, ...bars.map(({ end }) => end), ...limits.map(({ at }) => at));
  const unclear = groups.filter(({ isClear }) => !isClear).map(({ title }) => title.toLowerCase());

  const figure: ChartSpec = {
    name: `As written and best found: ${groups.map(({ title, figures }) => `${title} ${figures.join(' and ')}`).join(', ')}`,
    x: { title: 'Each measure on its own scale', unit: 'number', values: [least, 1.3], tight: true },
    y: { title: '', unit: 'number', values: [], names: groups.flatMap(() => ['', ...sides]) },
    height: groups.length * 72,
    marks: [
      rect(bars, {
        x1: 0,
        x2: 'end',
        y1: ({ row }) => row - 0.38,
        y2: ({ row }) => row + 0.38,
        fill: ({ side }) => fills[side],
      }),
      ruleX(limits, { x: 'at', y1: 'top', y2: 'bottom', stroke: ink, strokeWidth: 1.75, strokeDasharray: '4 2' }),
      text(groups, { x: least, y: 'row', text: 'title', textAnchor: 'start', fontWeight: 600, dx: 2 }),
      text(bars, { x: 1, y: 'row', text: 'label', textAnchor: 'start', dx: 8 }),
    ],
    keys: limits.length > 0 ? [{ text: 'Limit', shape: 'line', colour: ink, dash: '4 2' }] : [],
    notes: [
      goalText(goal, outline),
      `Best found: ${listOf(decided.map(({ decision, value }) => `${decision.name} ${choiceText(decision, value)}`))}.`,
      ...(unclear.length > 0 ? [`The change in ${listOf(unclear)} is within sampling error.`] : []),
    ],
    spots: groups.flatMap(({ title, error, bars: own }) =>
      own.map(({ end, row, side, label }) => ({
        at: [end, row],
        describe: () => [title, `${sides[side]}: ${label}`, `Standard error of the change: ${error}`],
      })),
    ),
  };
  return { table, draw: (options) => frame(figure, options) };
};
