import { rect, text } from '@observablehq/plot';
import type { Decision } from '../../../../dsl';
import type { Measure } from '../../../../dsl/settings';
import { evenlySpaced } from '../../../numerics/search';
import { breaks, numericDecisions } from '../../search-answer';
import { reasonsIn } from '../../study-client';
import { notationFor, write } from '../../wording/notation';
import { listOf, measureHeading, measureTitle, measureUnit, sampleText } from '../../wording/phrases';
import { choiceText, limitText } from '../../wording/search';
import { type ChartSpec, frame } from '../frame';
import { colours, ink, paper } from '../svg';
import type { ChartLoader } from '../view';

/** As many as leave room for a figure in each cell of the narrowest chart. */
const VALUES = 6;

function valuesOf(decision: Decision): number[] {
  if (decision.over === 'list') {
    const places = new Set(evenlySpaced(0, decision.values.length - 1, VALUES).map(Math.round));
    return [...places].map((place) => decision.values[place] as number);
  }
  const { low, high, whole } = decision as Extract<Decision, { over: 'range' }>;
  return [...new Set(evenlySpaced(low, high, VALUES).map((x) => (whole ? Math.round(x) : Number(x.toPrecision(12)))))];
}

export const heatMap: ChartLoader = async (study, outline) => {
  const { decisions, goal } = outline.search!;
  const [across, down] = numericDecisions(decisions);
  const [columns, rows] = [across, down].map(valuesOf);
  const [{ measure: name, weight }] = goal.objective;
  const measure = name as Measure;
  const [table, ...limited] = await Promise.all(
    [measure, ...goal.limits.map((limit) => limit.measure)].map((each) =>
      study.trying({}).call('SCENARIOSWEEP', each, down.name, [rows], across.name, [columns]),
    ),
  );

  const results = table.slice(1).flatMap((row) => row.slice(1));
  const numbers = results.filter((cell) => typeof cell === 'number');
  const notation = notationFor(measureUnit(measure, outline), numbers);
  const lessIsBetter = (goal.direction === 'minimise') === weight > 0;
  const [low, high] = [Math.min(...numbers), Math.max(...numbers)];
  // An axis of names runs from its last to its first, so both are reversed.
  const cells = rows.flatMap((rowValue, row) =>
    columns.map((columnValue, column) => {
      const value = table[row + 1][column + 1];
      const broken = goal.limits.filter((limit, index) => {
        const found = limited[index][row + 1][column + 1];
        return typeof found === 'number' && breaks(limit, found);
      });
      const share = typeof value === 'number' && high > low ? (value - low) / (high - low) : 0;
      return {
        x: columns.length - 1 - column,
        y: rows.length - 1 - row,
        place: `${choiceText(across, columnValue)} across, ${choiceText(down, rowValue)} up`,
        label: typeof value === 'number' ? write(value, notation) : 'n/a',
        depth: typeof value === 'number' ? 0.1 + 0.5 * (lessIsBetter ? share : 1 - share) : 0,
        broken,
      };
    }),
  );
  const namesOf = (decision: Decision, values: number[]): string[] =>
    values.map((value) => choiceText(decision, value)).reverse();
  const limits = goal.limits.map((limit) => limitText(limit, outline));

  const figure: ChartSpec = {
    name: `${measureHeading(measure)} over ${across.name} and ${down.name}`,
    x: { title: across.name, unit: 'number', values: [], names: namesOf(across, columns) },
    y: { title: down.name, unit: 'number', values: [], names: namesOf(down, rows) },
    height: rows.length * 36,
    marks: [true, false]
      .map((isBacking) =>
        rect(cells, {
          x1: ({ x }) => x - 0.5,
          x2: ({ x }) => x + 0.5,
          y1: ({ y }) => y - 0.5,
          y2: ({ y }) => y + 0.5,
          inset: 0.5,
          // The backing hides the grid's lines.
          fill: isBacking ? paper : ({ broken }) => (broken.length > 0 ? colours.orange : colours.blue),
          fillOpacity: isBacking ? 1 : 'depth',
        }),
      )
      .concat(
        [true, false].map((meets) =>
          text(
            cells.filter(({ broken }) => (broken.length === 0) === meets),
            { x: 'x', y: 'y', text: 'label', fill: ink, fontSize: 10.5, fontWeight: meets ? 700 : 400 },
          ),
        ),
      ),
    keys:
      limits.length > 0
        ? [
            { text: `In bold: has ${listOf(limits)}`, shape: 'band', colour: colours.blue, opacity: 0.35 },
            { text: 'Breaks a limit', shape: 'band', colour: colours.orange, opacity: 0.35 },
          ]
        : [],
    notes: [
      `${measureTitle(measure, outline)}. Darker is worse. Other settings are as written${goal.across === 'variants' ? ', and no other variant is counted' : ''}. ${sampleText(outline)}`,
      ...reasonsIn(results)
        .slice(0, 1)
        .map((reason) => `n/a: ${reason}`),
    ],
    spots: cells.map(({ x, y, place, label, broken }) => ({
      at: [x, y],
      describe: () => [
        place,
        `${measureHeading(measure)}: ${label}`,
        ...broken.map((limit) => `Breaks the limit on ${measureHeading(limit.measure as Measure).toLowerCase()}`),
      ],
    })),
  };
  return { table, draw: (options) => frame(figure, options) };
};
