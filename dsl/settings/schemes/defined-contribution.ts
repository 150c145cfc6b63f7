import { kind, number } from '../declare';

export const definedContribution = kind({
  name: 'defined_contribution',
  help: 'One member, who pays normal_rate of salary and retires at the horizon (Cairns 1994, section 3).',
  contributions: 'share',
  implies: { 'funding.kind': 'schedule' },
  settings: {
    fund: number({
      help: 'The opening fund, as a multiple of salary.',
      default: '0',
      unit: 'number',
      min: 0,
      max: 1000,
      plausible: [0, 50],
    }),
    annuity: number({
      help: 'The price of a pension of 1 a year at retirement.',
      default: '15',
      unit: 'number',
      above: 0,
      max: 100,
      plausible: [5, 50],
    }),
    target: number({
      help: 'The pension hoped for, as a share of final salary. Its price stands as the liability.',
      default: '50%',
      unit: 'rate',
      above: 0,
      max: 5,
      plausible: [0.05, 1.5],
    }),
    risk_aversion: number({
      help: "The member's relative risk aversion; 1 is the logarithm.",
      default: '3',
      unit: 'number',
      min: 0,
      max: 20,
    }),
  },
});
