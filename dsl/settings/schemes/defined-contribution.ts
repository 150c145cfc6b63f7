import { choice, type Condition, form, kind, number } from '../declare';
import { mortalityForms } from '../mortality';

const atMarket: Condition = {
  holds: ({ scheme }) => scheme.settings.annuity === 'market',
  otherwise: 'while annuity is a number',
  instead: 'write annuity: market',
};
const ofMarketAnnuity = { usedIf: [atMarket], since: 2 };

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
      help: "The price of a pension of 1 a year at retirement; market prices it from each path's long yield.",
      default: '15',
      unit: 'number',
      above: 0,
      max: 100,
      plausible: [5, 50],
      words: ['market'],
    }),
    retirement_age: number({
      help: 'The age at which a market annuity is bought.',
      default: '65',
      unit: 'years',
      min: 15,
      max: 110,
      whole: true,
      plausible: [50, 80],
      ...ofMarketAnnuity,
    }),
    mortality: form({
      help: 'The mortality on which a market annuity is priced.',
      default: 'gompertz(88, 8)',
      forms: mortalityForms,
      orTable: true,
      ...ofMarketAnnuity,
    }),
    increases: choice({
      help: 'Whether a market annuity follows prices, and is priced at the real yield, or is level, at the nominal yield.',
      default: 'prices',
      choices: ['prices', 'level'],
      ...ofMarketAnnuity,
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
