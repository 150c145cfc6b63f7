import { chart, exampleSheet, heading, offset, spill } from '../sheet';
import { columnWidths, inputRow, PERCENT } from './parts';

const PERIODS = 14;
const cases = ['B', 'C', 'D', 'E'].map((column, index) => ({
  column,
  name: `Case ${index + 1}`,
  at: `A${29 + index * (PERIODS + 3)}`,
}));

export const spreadSensitivitySheet = exampleSheet(
  {
    name: 'Spread sensitivity',
    title: 'The spread period when the model is wrong',
    description: 'Does the best period move if returns are higher, lower or persistent (Cairns 1994, 2.8 and 2.10)?',
    columnWidths: { ...columnWidths(4), C: 190, E: 220 },
  },
  [
    heading('A4', 'Assumptions: change any yellow cell'),
    { blocks: [{ at: 'A5', rows: [['Real returns', ...cases.map(({ name }) => name)]], style: 'header' }] },
    inputRow('A6', 'Mean', [0.05, 0.04, 0.06, 0.05], PERCENT),
    inputRow('A7', 'Standard deviation', [0.2, 0.2, 0.2, 0.2], PERCENT),
    inputRow('A8', 'Autocorrelation', [0, 0, 0, 0.1], '0.00'),
    inputRow('A9', 'Valuation rate', [0.05, 0.05, 0.05, 0.05], PERCENT),
    chart({
      kind: 'scatter',
      title: "The contribution's variance, over the square of the mean fund",
      over: 'A11:D26',
      series: cases.map(({ name, at }) => ({ name, x: offset(at, 1, 0, PERIODS), y: offset(at, 1, 4, PERIODS) })),
      x: { title: 'Spread period in years', numberFormat: '0' },
      y: { numberFormat: '0.000', min: 0, max: 0.012 },
    }),
    ...cases.flatMap(({ column, name, at }) => [
      heading(offset(at, -1, 0), name),
      spill(
        at,
        `=SPREADFRONTIER(${column}6, ${column}7, ${column}9, "spread", 0, 1, "autocorrelation", ${column}8, "variances", "relative", "points", ${PERIODS})`,
        PERIODS,
        ['0', ...Array<string>(4).fill('0.0000')],
      ),
    ]),
  ],
);
