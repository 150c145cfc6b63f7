import { chart, exampleSheet, heading, inputs, NAMES, results, spill } from '../sheet';
import { columnWidths, inputRow, PERCENT, settingInputs } from './parts';

const levels = [0.8, 0.9, 1, 1.1, 1.2, 1.3, 1.4, 1.5];
const leakage = settingInputs('A9', [
  ['maximum_level', 'Members share in surplus above', 1.5, PERCENT],
  ['members_share', "Members' share of that surplus", 0.5, PERCENT],
  ['upside_weight', 'Worth of 1 in good times', 0.25, '0.00'],
]);

const strategies = [
  ['No equity', '0'],
  ["Shareholders' choice", '"optimal"'],
  ['All equity', '1'],
].map(([name, share], i) => ({ name, share, row: 25 + i * (levels.length + 3) }));

const figures = (column: string, row: number): string => `${column}${row + 2}:${column}${row + 1 + levels.length}`;

export const shareholdersSheet = exampleSheet(
  {
    name: 'Shareholders and trustees',
    title: 'Shareholders and trustees',
    description: "What do shareholders gain from equities in the fund, at members' cost (Exley and Mehta 1996)?",
    columnWidths: columnWidths(levels.length),
  },
  [
    heading('A4', 'Assumptions: change any yellow cell'),
    inputs('A5', [
      ['Yearly chance of failing with the market', 0.001, '0.00%'],
      ["The firm's beta", 1, '0.0'],
      ['Funding level', 1, PERCENT],
      ['Minimum funding level', 0.75, PERCENT],
    ]),
    leakage.cells,
    heading('A13', 'What suits shareholders'),
    spill('A14', '=BANKRUPTCYGAIN(B5, B6, B7, B8)', 4, [NAMES, '0.000%']),
    results('A20', [
      ['Trustees prefer all equity above', { formula: `=TRUSTEEINDIFFERENCE(B5, ${leakage.pairs()})` }, PERCENT],
    ]),
    inputRow('A23', 'Funding levels to compare', levels, '0%'),
    ...strategies.flatMap(({ name, share, row }) => [
      heading(`A${row}`, name),
      spill(
        `A${row + 1}`,
        `=BANKRUPTCYUTILITY(B5, B23:I23, ${share}, "minimum_level", B8, ${leakage.pairs()})`,
        levels.length,
        ['0%', PERCENT, ...Array<string>(4).fill('0.000%')],
      ),
    ]),
    chart({
      kind: 'scatter',
      title: "Shareholders' gain is the trustees' loss",
      over: 'D4:G21',
      series: strategies.map(({ name, row }) => ({ name, x: figures('A', row), y: figures('E', row) })),
      x: { title: 'Funding level', numberFormat: '0%' },
      y: { title: "Shareholders' utility, a year", numberFormat: '0.00%' },
    }),
  ],
);
