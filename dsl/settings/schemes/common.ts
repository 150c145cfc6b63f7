import { choice, type Condition, number } from '../declare';
import { when_exhausted } from '../endgame';
import { isClosed } from '../formats';

export const inClosedScheme: Condition = {
  holds: ({ scheme }) => isClosed({ scheme: scheme.kind }),
  otherwise: 'except in a cashflows or members scheme',
};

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
  floors_and_caps: choice({
    help: 'Whether floors and caps on future increases are applied to expected inflation, or valued as options.',
    default: 'intrinsic',
    choices: ['intrinsic', 'option'],
    since: 2,
  }),
  expenses: number({
    help: "The yearly cost of running the scheme, in today's money. It follows prices until the last benefit is paid.",
    default: '0',
    unit: 'amount',
    min: 0,
    since: 2,
  }),
  when_exhausted,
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
    plausible: [0, 0.05],
  }),
};

/** With no payroll, contributions are amounts, and no grid of them suits every scheme. */
export const closedScheme = {
  alternatives: [['assets', 'funding_level']],
  contributions: 'amount',
  implies: { 'funding.normal_rate': '0', 'funding.minimum_rate': '0', 'study.normal_rates': 'auto' },
} as const;
