import { chart, exampleSheet, heading, NAMES, spill } from '../sheet';
import { columnWidths, FINE_PERCENT, inputRow, PERCENT, settingInputs } from './parts';

const { cells, pairs } = settingInputs('A5', [
  ['funding_level', 'Funding level', 0.9, PERCENT],
  ['bailout', 'Chance that the sponsor covers a deficit', 0.75, PERCENT],
  ['alpha', 'Risk aversion in deficit', 4, '0.0'],
  ['beta', 'Risk aversion in surplus, or infinite', 10, '0.0'],
  ['equity_return', 'Mean real equity return', 0.06, PERCENT],
  ['equity_sd', 'Equity volatility', 0.175, PERCENT],
  ['yield', 'Real yield', 0.015, FINE_PERCENT],
  ['yield_sd', 'Standard deviation of the final yield', 0.0075, FINE_PERCENT],
  ['correlation', 'Correlation of yield and equities', 0, '0.00'],
  ['horizon', 'Years until pensions start', 10, '0'],
  ['life_expectancy', 'Expected years of pension', 20, '0'],
  ['longevity_risk', 'Longevity risk', 0.2, PERCENT],
]);

export const hedgeSheet = exampleSheet(
  {
    name: 'Hedge',
    title: "The trustees' hedge",
    description: 'How much of the fund should be in matching bonds (Morgan Stanley 2006)?',
    columnWidths: columnWidths(7),
  },
  [
    heading('A4', 'Assumptions: change any yellow cell'),
    cells,
    heading('A18', 'The best hedge'),
    spill('A19', `=OPTIMALHEDGE(${pairs()})`, 2, [NAMES, PERCENT]),
    inputRow('A23', 'Funding levels to compare', [0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2], '0%'),
    spill('A25', `=OPTIMALHEDGE("funding_level", B23:H23, ${pairs('funding_level')})`, 7, ['0%', PERCENT, PERCENT]),
    chart({
      kind: 'scatter',
      title: 'The best hedge at each funding level',
      over: 'D4:G21',
      series: [
        { name: 'Share in bonds', x: 'A26:A32', y: 'B26:B32' },
        { name: 'Chance that pensions are met', x: 'A26:A32', y: 'C26:C32' },
      ],
      x: { title: 'Funding level today', numberFormat: '0%' },
      y: { numberFormat: '0%', min: 0, max: 1 },
    }),
  ],
);
