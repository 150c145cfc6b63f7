import { chart, exampleSheet, heading, spill } from '../sheet';
import { columnWidths, inputRow, PERCENT, settingInputs } from './parts';

const { cells, pairs } = settingInputs('A5', [
  ['funding_level', 'Opening funding level', 1, PERCENT],
  ['horizon', 'Horizon in years, or infinite', 25, '0'],
  ['contribution_weight', 'Weight on squared excess contribution', 1, '0.00'],
  ['funding_weight', 'Weight on squared deficit', 1, '0.00'],
  ['excess_weight', 'Weight on excess contribution', 0, '0.00'],
  ['deficit_weight', 'Weight on deficit', 0, '0.00'],
  ['risky_return', 'Mean risky return', 0.045, PERCENT],
  ['risky_sd', 'Its standard deviation', 0.05, PERCENT],
  ['risk_free_rate', 'Risk-free rate', 0.02, PERCENT],
  ['valuation_rate', 'Valuation rate', 0.04, PERCENT],
  ['period', 'Spread period in years', 5, '0'],
  ['normal_cost', 'Normal cost over liability', 0.06, PERCENT],
]);

/** Formats and charts allow for the longest horizon. */
const YEARS = 120;
const LEVELS = [0.8, 0.9, 1, 1.1, 1.2];
const percentile = (column: string): string => `${column}27:${column}${27 + YEARS}`;

export const optimalControlSheet = exampleSheet(
  {
    name: 'Optimal control',
    title: 'Optimal control',
    description: 'How should the risky share move with the funding level (Ngwira 2004, chapter 4)?',
    columnWidths: columnWidths(11),
  },
  [
    heading('A4', 'Assumptions: change any yellow cell'),
    cells,
    inputRow('A23', 'Funding levels to compare', LEVELS, '0%'),
    heading('A25', 'The policy'),
    spill('A26', `=OPTIMALCONTROL("funding_level", B23:F23, ${pairs('funding_level')})`, YEARS * LEVELS.length, [
      '0',
      '0%',
      PERCENT,
      '0.000',
    ]),
    heading('F25', 'The funding level under it'),
    spill('F26', `=OPTIMALCONTROL("result", "funding_level", ${pairs()})`, YEARS + 1, [
      '0',
      ...Array<string>(6).fill(PERCENT),
    ]),
    chart({
      kind: 'scatter',
      title: 'The best risky share in the first year',
      over: 'D4:F21',
      series: [{ name: 'Risky share', x: 'B27:B31', y: 'C27:C31' }],
      x: { title: 'Funding level', numberFormat: '0%' },
      y: { title: 'Share in the risky asset', numberFormat: '0%' },
    }),
    chart({
      kind: 'scatter',
      title: 'The funding level under the policy',
      over: 'G4:J21',
      series: Object.entries({ '90th percentile': 'L', Median: 'J', '10th percentile': 'H' }).map(([name, column]) => ({
        name,
        x: percentile('F'),
        y: percentile(column),
      })),
      x: { title: 'Year', numberFormat: '0' },
      y: { title: 'Funding level', numberFormat: '0%' },
    }),
  ],
);
