import { number } from '../declare';

export const openingLevel = {
  help: 'The opening fund over the opening liability.',
  unit: 'rate',
  min: 0,
  max: 10,
  plausible: [0.3, 2],
} as const;

export const funding_level = number({ ...openingLevel, default: '100%' });

/** Settings of every scheme that is a run-off of known cash flows. */
export const closedSchemeSettings = {
  assets: number({
    help: 'The opening fund, in place of funding_level.',
    auto: 'set by funding_level',
    unit: 'amount',
    min: 0,
  }),
  funding_level: number({ ...openingLevel, auto: 'set by assets, or else 100%' }),
  longevity_sd: number({
    help: 'The yearly standard deviation of the change in all future payments from changing life expectancy.',
    default: '0%',
    unit: 'rate',
    min: 0,
    max: 0.25,
  }),
};

/** With no payroll, contributions are amounts, and no grid of them suits every scheme. */
export const closedScheme = {
  alternatives: [['assets', 'funding_level']],
  contributions: 'amount',
  implies: { 'funding.normal_rate': '0', 'funding.minimum_rate': '0', 'study.normal_rates': 'auto' },
} as const;
