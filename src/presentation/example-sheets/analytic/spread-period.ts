import { chart, exampleSheet, heading, inputs, NAMES, note, spill } from '../sheet';
import { columnWidths, PERCENT } from './parts';

const scheme = 'B5, B6, B7, B8, B9, B10';

export const spreadPeriodSheet = exampleSheet(
  {
    name: 'Long-run spread period',
    title: 'Spread period in the long run',
    description:
      'Over how many years should a deficit be spread? The long-run risks for a liability of 1 (Cairns 1994).',
    columnWidths: { ...columnWidths(6), E: 165 },
  },
  [
    heading('A4', 'Assumptions: change any yellow cell'),
    inputs('A5', [
      ['Mean real return', 0.05, PERCENT],
      ['Standard deviation of the return', 0.2, PERCENT],
      ['Real valuation rate', 0.05, PERCENT],
      ['Method', 'spread'],
      ['Years until a new rate is paid', 0, '0'],
      ['Years between valuations', 1, '0'],
    ]),
    note('A11', 'The method is spread, amortise_losses or haberman_1993.'),
    heading('A13', 'The efficient periods'),
    spill('A14', `=OPTIMALSPREAD(${scheme})`, 2, [NAMES, '0']),
    heading('A22', 'Each period'),
    spill('A23', `=SPREADFRONTIER(${scheme}, "points", 20)`, 20, ['0', '0.000', '0.0000', '0.0000', '0.00000']),
    chart({
      kind: 'scatter',
      title: 'How steady each period keeps the contribution',
      over: 'D4:G20',
      series: [{ name: 'Variance of the contribution', x: 'A24:A43', y: 'E24:E43' }],
      x: { title: 'Period in years', numberFormat: '0' },
      y: { title: 'Variance of the contribution', numberFormat: '0.000' },
    }),
  ],
);
