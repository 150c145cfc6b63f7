import { rect, ruleX, ruleY, text } from '@observablehq/plot';
import { listSections } from '../../../../dsl';
import type { Measure, Setting } from '../../../../dsl/settings';
import { numericRows, rowsOf } from '../../study-client';
import { exact, notationFor, rounded, write } from '../../wording/notation';
import { measureHeading, measureTitle, measureUnit, sampleText, strategyText } from '../../wording/phrases';
import { type ChartSpec, frame } from '../frame';
import { colours, ink, paper } from '../svg';
import type { ChartLoader } from '../view';

const ends = ['down', 'up'] as const;
const fills = { down: colours.blue, up: colours.orange };

export const tornado: ChartLoader = async (study, outline, picked) => {
  const measure = (outline.search?.goal.objective[0].measure ?? 'mean_shortfall') as Measure;
  const [table, { scenario }] = await Promise.all([
    study.following(picked).call('SCENARIOSENSITIVITY', measure, null),
    study.audit(),
  ]);
  const declarations = new Map<string, Setting>(
    listSections(scenario).flatMap(({ path, settings }) =>
      settings.map(({ name, declared }) => [`${path}.${name}`, declared] as const),
    ),
  );
  const rows = numericRows(rowsOf(table), ['down', 'up', 'base', 'value_down', 'value_up']);
  const unit = measureUnit(measure, outline);
  const base = rows[0]?.base ?? 0;
  const notation = notationFor(unit, [base, ...rows.flatMap((row) => [row.value_down, row.value_up])]);

  // Each name stands above its bars, since the narrowest chart has no room beside them.
  const groups = rows.map((row, index) => {
    const setting = row.setting as string;
    const declared = declarations.get(setting)!;
    const shown = (end: (typeof ends)[number]): string =>
      exact(row[end], 'unit' in declared && declared.unit === 'rate' ? 'percent' : 'amount');
    const bars = ends.map((end, side) => {
      const [value, error] = [row[`value_${end}`], row[`standard_error_${end}`]];
      const margin = typeof error === 'number' ? 2 * error : 0;
      return {
        value,
        low: value - margin,
        high: value + margin,
        y: index + 0.03 + 0.26 * side,
        fill: fills[end],
        lines: [
          `${setting} at ${shown(end)}`,
          `${measureHeading(measure)}: ${write(value, notation)}`,
          `Standard error of the change: ${typeof error === 'number' ? rounded(error, unit) : 'n/a'}`,
        ],
      };
    });
    return { title: `${setting}: ${ends.map(shown).join(' to ')}`, y: index - 0.3, bars };
  });
  const bars = groups.flatMap((group) => group.bars);

  const figure: ChartSpec = {
    name: `${measureHeading(measure)} with each assumption moved down and up, largest effect first`,
    x: { title: measureTitle(measure, outline), unit, values: [base, ...bars.flatMap(({ low, high }) => [low, high])] },
    y: { title: '', unit: 'number', values: [], names: groups.map(() => '') },
    height: Math.max(groups.length, 1) * 46,
    marks: [
      rect(bars, { x1: base, x2: 'value', y1: ({ y }) => y - 0.12, y2: ({ y }) => y + 0.12, fill: 'fill' }),
      ruleX([base], { stroke: ink, strokeOpacity: 0.6 }),
      ruleY(bars, { y: 'y', x1: 'low', x2: 'high', stroke: ink, strokeWidth: 1.25 }),
      text(groups, { y: 'y', text: 'title', frameAnchor: 'left', fill: ink, stroke: paper, strokeWidth: 3.5 }),
    ],
    keys: [
      { text: 'Moved down', shape: 'band', colour: fills.down },
      { text: 'Moved up', shape: 'band', colour: fills.up },
      { text: 'Two standard errors either way', shape: 'line', colour: ink },
    ],
    notes: [
      `Bars start from ${write(base, notation)}, with nothing moved. ${strategyText(picked ?? outline, outline)}. ${sampleText(outline)}`,
    ],
    spots: bars.map(({ value, y, lines }) => ({ at: [value, y], describe: () => lines })),
  };
  return { table, draw: (options) => frame(figure, options) };
};
