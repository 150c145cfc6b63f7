import { dot, line, ruleX } from '@observablehq/plot';
import type { Measure } from '../../../../dsl/settings';
import { InputError } from '../../../errors';
import { tradedLimit } from '../../search-answer';
import { numericRows, orRefusal, type ResultRow, rowsOf } from '../../study-client';
import { rounded } from '../../wording/notation';
import { capital, measureHeading, measureName, measureTitle, measureUnit } from '../../wording/phrases';
import { aimText, choiceText, limitText, worstCaseNotes } from '../../wording/search';
import { type ChartSpec, frame } from '../frame';
import type { Pixel } from '../labels';
import { colours, ink } from '../svg';
import type { ChartLoader } from '../view';

export const tradeOff: ChartLoader = async (study, outline) => {
  const { decisions, goal } = outline.search!;
  const limit = tradedLimit(goal)!;
  const traded = limit.measure as Measure;
  const aims = goal.objective.map(({ measure }) => measure as Measure);
  const table = await study.call('STRATEGYFRONTIER', traded, null);
  const rows = numericRows(rowsOf(table), [traded, ...aims]);
  // This gives the strategy as written on the same paths and variants. The frontier stands even if no answer does.
  const best = await orRefusal(study.call('OPTIMALSTRATEGY'));
  const written = best instanceof InputError ? [] : rowsOf(best).map((row) => [row.name, row.as_written]);

  const isSum = aims.length > 1;
  const pointOf = (row: ResultRow): Pixel => [
    row[traded] as number,
    goal.objective.reduce((sum, { measure, weight }) => sum + (isSum ? weight : 1) * (row[measure] as number), 0),
  ];
  const points = rows.map(pointOf);
  const marked = numericRows([Object.fromEntries(written)], [traded, ...aims]).map(pointOf);
  const units = [...new Set(aims.map((measure) => measureUnit(measure, outline)))];
  const all = [...points, ...marked];
  const others = goal.limits.filter(({ measure }) => measure !== traded);

  const figure: ChartSpec = {
    name: `The best ${aimText(goal)} found at each limit on ${measureName(traded)}`,
    x: {
      title: measureTitle(traded, outline),
      unit: measureUnit(traded, outline),
      values: [...all.map(([x]) => x), limit.value],
    },
    y: {
      title: isSum ? capital(aimText(goal)) : measureTitle(aims[0], outline),
      unit: units.length === 1 ? units[0] : 'number',
      values: all.map(([, y]) => y),
    },
    marks: [
      ruleX([limit.value], { stroke: ink, strokeDasharray: '4 2' }),
      line(points, { stroke: colours.blue, strokeWidth: 2 }),
      dot(points, { r: 4, fill: colours.blue }),
    ],
    marker: marked[0],
    keys: [
      { text: 'Best strategy found', shape: 'dot', colour: colours.blue },
      ...marked.map(() => ({ text: 'As written', shape: 'diamond' as const, colour: ink })),
      { text: "The goal's limit", shape: 'line', colour: ink, dash: '4 2' },
    ],
    notes: [
      ...others.map((other) => `Each search keeps ${limitText(other, outline)}.`),
      ...worstCaseNotes(goal),
      'Measured on futures that the search never saw, so the line may be uneven by sampling error.',
    ],
    spots: rows.map((row, index) => ({
      at: points[index],
      describe: () => [
        ...[...new Set([traded, ...aims])].map(
          (measure) => `${measureHeading(measure)}: ${rounded(row[measure], measureUnit(measure, outline))}`,
        ),
        ...decisions.map((decision) => `${decision.name}: ${choiceText(decision, row[decision.name] as string)}`),
      ],
    })),
  };
  return { table, draw: (options) => frame(figure, options) };
};
