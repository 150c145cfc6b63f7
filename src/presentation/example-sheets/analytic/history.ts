import usHistory from '../../../inputs/history/us-1871-2022.csv';
import { scenarioCells } from '../scenario-cells';
import { chart, exampleSheet, heading, inputs, NAMES, note, spill } from '../sheet';
import { FINE_PERCENT, inputRow, PERCENT } from './parts';

const YEARS = 50;
const PENSION_YEARS = 20;

const years = usHistory
  .trim()
  .split('\n')
  .slice(-YEARS)
  .map((line) => {
    const [year, ...rates] = line.split(',').slice(0, 5);
    return [year, ...rates.map((rate) => `${(100 * Number(rate)).toFixed(2)}%`)].join(', ');
  });

const cells = scenarioCells(
  'A5',
  `format 2
investment {
  growth: equities
  matching: bonds
  allocation: 40%
}
study.horizon: 10
economy historical {
  block_years: 5
  history: table {
    year, equities, bonds, inflation, nominal_yield
    ${years.join('\n')}
  }
}
scheme cashflows {
  funding_level: 100%
  cashflows: table {
    year, fixed
    ${Array.from({ length: PENSION_YEARS }, (_, year) => `${year}, 1000000`).join('\n')}
  }
}`,
);

const estimate = `=ESTIMATERETURNS(A15:E${15 + YEARS}, "pension_years", H5`;

export const historySheet = exampleSheet(
  {
    name: 'History',
    title: 'From a history to a simulation',
    description:
      "What do past returns say of a closed scheme's mix? US figures for 1973 to 2022, derived from Robert Shiller's data.",
    scenario: cells.range,
    columnWidths: {
      ...Object.fromEntries([...'BCDE'].map((column) => [column, 110])),
      ...Object.fromEntries([...'HIJKLMNOPQR'].map((column) => [column, 160])),
      A: 190,
      F: 20,
      G: 220,
    },
  },
  [
    heading('A4', 'Scenario and history: change any yellow cell'),
    cells,
    heading('G4', 'Estimates'),
    inputs('G5', [["Years of the liability's pension", PENSION_YEARS, '0']]),
    spill('G7', `${estimate})`, 3, [NAMES, ...Array<string>(4).fill(FINE_PERCENT)]),
    spill('G12', `${estimate}, "result", "correlations")`, 3, [NAMES, '0.00', '0.00', '0.00']),
    note('G16', 'A frontier rests on the means, which are the least sure of these figures.'),
    heading('G18', 'The frontier, and then your portfolio'),
    inputRow('G19', 'Shares in equities and bonds', [0.4, 0.6], PERCENT),
    spill('G37', '=SURPLUSFRONTIER(H8:H10, I8:I10, G12:J15, -1, 11, "portfolios", H19:I19)', 12, [
      ...Array<string>(7).fill(FINE_PERCENT),
      ...Array<string>(3).fill('General'),
      FINE_PERCENT,
      FINE_PERCENT,
    ]),
    chart({
      kind: 'scatter',
      title: 'Return against risk',
      over: 'G20:I35',
      series: [
        { name: 'Against the liability', x: 'J38:J48', y: 'G38:G48' },
        { name: 'Assets alone', x: 'H38:H48', y: 'G38:G48' },
        { name: 'Your portfolio, against the liability', x: 'J49:J49', y: 'G49:G49', joined: false },
      ],
      x: { title: 'Standard deviation', numberFormat: '0%' },
      y: { title: 'Mean return', numberFormat: '0%' },
    }),
    heading('G51', "The scenario's funding level, with the same years resampled"),
    spill('G52', `=FUNDPROJECTION(${cells.range})`, 40, ['0', ...Array<string>(7).fill(PERCENT)]),
    chart({
      kind: 'scatter',
      title: 'The range of funding levels',
      over: 'J20:M35',
      series: Object.entries({ '95th percentile': 'N', Median: 'L', '5th percentile': 'J' }).map(([name, column]) => ({
        name,
        x: 'G53:G92',
        y: `${column}53:${column}92`,
      })),
      x: { title: 'Year', numberFormat: '0' },
      y: { title: 'Funding level', numberFormat: '0%' },
    }),
  ],
);
