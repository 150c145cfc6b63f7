// The parts of docs/validation.md that say what was fitted, and which of the papers' findings do not come out.
import { allocationFindings, CONSTRAINED_WAGES, inflationFindings } from '../test/validation/findings';
import { FINDING_PATHS, thesisFigures } from '../test/validation/simulation';
import { smoothingFigures } from '../test/validation/smoothing';
import { count, percent, table } from './validation-text';

const fitted = `## What was fitted

A match that rests on a fitted input is not an independent test of that input.

${table(
  ['Figures', 'Fitted to them'],
  [
    [
      "The thesis's 44 risk figures",
      "[The conventions that it leaves open](methods.md#conventions-that-the-thesis-leaves-open), among them Wilkie's wage parameters",
    ],
    ["The thesis's quartiles in 4.9.3", 'Benefits of 8.15% of the liability'],
    [
      "Board and Sutcliffe's table 4",
      'Salary growth of 3.7%, a standard rate of 18.46%, and an active liability of 2.738 times payroll',
    ],
    [
      'That 18.46%, and their tables 3 and 6',
      "Inflation, the accrual, life expectancy, the actives' age and service, expenses and the salary annuity",
    ],
  ],
)}

Wilkie's 19 parameters for prices, dividends and the long yield match one public implementation, and were not checked against his paper. Those for wages, cash and the real yield were recalled by a language model, and have no source yet.`;

const words = (name: string): string => name.replaceAll('_', ' ');
const verdict = (holds: boolean): string => (holds ? 'Yes' : '**No**');
const signed = (change: number): string => `${change > 0 ? '+' : ''}${change.toFixed(4)}`;
const direction = (sign: number): string => (sign > 0 ? 'rises' : 'falls');

/** Those that the closed-form tables show, with the reason beside each figure. */
const closedFormDifferences = [
  ['Ngwira 8.3.2', "The sponsor's alpha in Wilkie's economy is 2.49", 'About 2.6'],
  ['Cairns 2.10', 'An autocorrelation of 0.1 cuts the best period from 10 to 5', 'It cuts it to 8'],
  [
    'Board and Sutcliffe, table 2',
    'The frontier of portfolios, and the dominance that follows from it',
    'Untested: its means and correlations are unpublished',
  ],
  ['Board and Sutcliffe, table 5', 'With a fixed discount rate, only portfolio 1 is dominated', 'So is portfolio 2'],
  [
    'Board and Sutcliffe, table 7',
    'The best periods are 19, 14, 11, 9 and 8',
    'They are 17.9, 12.7, 10.0, 8.4 and 7.2',
  ],
  ['Board and Sutcliffe, tables 8 and 9', 'Tail means such as 67.03% and 180.10%', '66.98% and 180.89%'],
  ['Exley and Mehta, table 5.6', "A medium firm's shareholders gain 0.16% a year", '0.14%'],
  ['Exley and Mehta, 8.3', 'Trustees are indifferent at funding levels of 123% and 148%', '119.5% and 144.8%'],
];

/** `first` goes at the head of the page, and `thesis` with the case study. */
export async function paperSections(call): Promise<{ first: string; thesis: string; smoothing: string }> {
  const [inflation, allocations] = [await inflationFindings(call), await allocationFindings(call)];
  const errors = [await thesisFigures(call), await thesisFigures(call, CONSTRAINED_WAGES)].map(({ rootMeanSquare }) =>
    percent(rootMeanSquare),
  );
  const range = (ours: number[]): string => `${percent(Math.min(...ours), 0)} to ${percent(Math.max(...ours), 0)}`;
  const missed = [
    ...inflation
      .filter(({ example, defaults }) => !example.holds || !defaults.holds)
      .map(({ variant, measure, horizon, sign, example, defaults }) => [
        'Ngwira, appendix E',
        `With ${words(variant)} inflation, the ${words(measure)} over ${horizon} years ${direction(sign)}`,
        `${signed(defaults.difference)} with the default wages, and ${signed(example.difference)} with the thesis's`,
      ]),
    ...allocations
      .filter(({ holds }) => !holds)
      .map(({ section, name, published, ours }) => [
        `Ngwira ${section}`,
        `The best allocation for mean shortfall is about ${percent(published, 0)} under ${name}`,
        `${range(ours)}, at normal rates of 6% to 18%`,
      ]),
    ...closedFormDifferences,
  ];
  const first = `## Findings that are not reproduced

These are all the differences among the figures and findings on this page. What the papers only plot was not compared, but for the 44 figures below.

${table(['Source', 'The paper has', 'Ours'], missed)}

${fitted}`;

  const thesis = `### Low and steady inflation

Appendix E turns on the wage model. The thesis has the weights on inflation sum to 1 (3.8) and real wages grow by 1.6% (7.5.1), which is \`WW2: 0.4; WMU: 0.016\`. The \`low_inflation\` example uses those. The default, \`WW2: 0.27; WMU: 0.021\`, fits the 44 figures better, with an error of ${errors[0]} against ${errors[1]}, but it makes real wages grow faster when inflation is low.

Each figure is the change from standard inflation, at the default strategy, from ${count(FINDING_PATHS)} paths. It holds if it has the thesis's sign by more than two standard errors.

${table(
  ['Inflation', 'Measure', 'Horizon', 'The thesis', 'With its wages', 'Holds', 'With the default', 'Holds'],
  inflation.map(({ variant, measure, horizon, sign, example, defaults }) => [
    words(variant),
    measure,
    horizon,
    direction(sign),
    ...[example, defaults].flatMap(({ difference, holds }) => [signed(difference), verdict(holds)]),
  ]),
)}`;

  const smoothing = `## Smoothed assets

Two cases from [PenSim](https://github.com/yimengyin16/Model_Main), with five-year smoothing and a liability of 1,000. Each has 12 years of smoothed assets and contributions.

${table(
  ['Case', 'All agree to 1e-9'],
  (await smoothingFigures(call)).map(({ name, worst }) => [name, verdict(worst < 1e-9)]),
)}`;
  return { first, thesis, smoothing };
}
