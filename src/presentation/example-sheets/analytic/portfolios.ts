import { chart, exampleSheet, heading, inputs, type SheetFragment, spill } from '../sheet';
import { columnWidths, FINE_PERCENT, inputRow, PERCENT } from './parts';

const classes = ['Index-linked', 'Bonds', 'Property', 'Equities', 'Actives', 'Pensioners'];
const correlations = [
  [1],
  [0.6, 1],
  [0.1, 0.15, 1],
  [0.1, 0.2, 0.4, 1],
  [0.7, 0.5, 0.3, 0.35, 1],
  [0.9, 0.65, 0.1, 0.1, 0.75, 1],
];

const header = (at: string, corner: string): SheetFragment => ({
  blocks: [{ at, rows: [[corner, ...classes]], style: 'header' }],
});

export const portfoliosSheet = exampleSheet(
  {
    name: 'Portfolios',
    title: 'Portfolios against liabilities',
    description:
      'Which portfolio suits these liabilities, and what will it cost? Made-up figures in the model of Board and Sutcliffe (2007).',
    columnWidths: { ...columnWidths(15), L: 165, M: 165 },
  },
  [
    heading('A4', 'Assets, then liabilities: change any yellow cell'),
    header('A5', 'Yearly returns'),
    inputRow('A6', 'Mean', [0.042, 0.047, 0.058, 0.07, 0.048, 0.043], PERCENT),
    inputRow('A7', 'Standard deviation', [0.06, 0.07, 0.11, 0.16, 0.08, 0.06], PERCENT),
    header('A9', 'Correlations'),
    ...classes.map((name, row) => inputRow(`A${10 + row}`, name, correlations[row], '0.00')),
    heading('A17', 'The scheme'),
    inputs('A18', [
      ["Actives' liability over assets, negated", -0.55, PERCENT],
      ["Pensioners' liability over assets, negated", -0.45, PERCENT],
      ['Salary growth', 0.03, PERCENT],
      ['Discount rate', 0.04, PERCENT],
      ['Spread period in years', 10, '0'],
      ['Standard contribution rate', 0.2, PERCENT],
      ["Actives' liability over payroll", 2.7, '0.00'],
    ]),
    heading('A35', 'The frontier'),
    spill('A36', '=ASSETLIABILITYFRONTIER(B6:G6, B7:G7, A9:G15, B18:B19, B20, B21, B22, B23, B24)', 11, [
      ...Array<string>(9).fill(FINE_PERCENT),
      '0.0',
      'General',
      'General',
      ...Array<string>(4).fill(PERCENT),
    ]),
    chart({
      kind: 'scatter',
      title: 'The cost of each portfolio against its risk',
      over: 'D17:G33',
      series: [{ name: 'Portfolios', x: 'G37:G47', y: 'F37:F47' }],
      x: { title: 'Standard deviation of the contribution rate', numberFormat: '0%' },
      y: { title: 'Mean contribution rate', numberFormat: '0%' },
    }),
  ],
);
