import { choice, kind, number } from './declare';
import { withVolatility } from './economies/market';
import { inClosedScheme } from './schemes/common';

const yearlyRate = { unit: 'rate', min: -0.2, max: 0.5, plausible: [-0.05, 0.15] } as const;

export const basis = kind({
  name: '',
  help: 'A named set of valuation assumptions. The first drives funding.',
  settings: {
    discount_rate: number({ help: 'A fixed nominal discount rate.', auto: "the economy's yields", ...yearlyRate }),
    margin: number({
      help: 'Added to the discount rate at every term, or for a closed scheme a table of year and margin.',
      default: '0%',
      unit: 'rate',
      min: -0.1,
      max: 0.2,
      plausible: [-0.02, 0.05],
      orTable: true,
    }),
    spread_share: number({
      help: 'The share of a change in the credit spread that is added to the margin.',
      default: '0%',
      unit: 'rate',
      min: 0,
      max: 2,
      plausible: [0, 1],
      smallest: 0.01,
      usedIf: [inClosedScheme, withVolatility('spread')],
      since: 2,
    }),
    expenses: choice({
      help: "Whether the liability includes the value of the scheme's future expenses.",
      default: 'excluded',
      choices: ['excluded', 'reserved'],
      usedIf: [inClosedScheme],
      since: 2,
    }),
    loading: number({
      help: 'Added to the liability, as a share of it, for expenses or profit.',
      default: '0%',
      unit: 'rate',
      min: -0.5,
      max: 0.99,
      plausible: [-0.1, 0.4],
    }),
    salary_growth: number({
      help: 'Assumed yearly growth of salaries, beyond the salary scale, for the four valuation methods.',
      auto: "the economy's opening real wage growth, on top of the inflation that its yields imply",
      ...yearlyRate,
      usedIf: [
        {
          holds: ({ scheme }) => scheme.kind === 'final_salary',
          otherwise: 'except in a final_salary scheme',
          instead: 'give a members scheme a real_salary_growth',
        },
      ],
    }),
    pension_increases: number({
      help: 'Assumed yearly inflation for pensions that follow prices.',
      auto: "the inflation that the economy's yields imply",
      ...yearlyRate,
    }),
  },
});
