import { choice, type Conflict, type Kind, number, type SettingsOf } from '../declare';
import {
  cpi_gap,
  explosive,
  growthDeviation,
  growthRate,
  mean_uncertainty,
  persistence,
  unused,
  volatility_scale,
} from './common';

const optional = { auto: 'none: the economy lacks this series', ...growthRate } as const;

/** What a model of returns alone may add, so that a scheme has the prices, wages and yields that it needs. */
export const macroSettings = {
  returns: choice({
    help: 'Whether the returns stand as they are, or are earned on top of inflation.',
    default: 'nominal',
    choices: ['nominal', 'real'],
  }),
  inflation: number({ help: 'Price inflation; its median, where inflation_sd makes it random.', ...optional }),
  inflation_sd: number({
    help: 'The standard deviation of shocks to the force of inflation.',
    default: '0%',
    ...growthDeviation,
  }),
  inflation_autocorrelation: number({
    help: "The share of last year's excess inflation that lasts.",
    default: '0',
    ...persistence,
    usedIf: [
      {
        holds: ({ economy }) => economy.settings.inflation_sd !== 0,
        otherwise: 'while inflation is constant',
        instead: 'give inflation_sd',
      },
    ],
  }),
  wage_growth: number({ help: 'Constant wage growth.', ...optional }),
  real_wage_growth: number({
    help: 'Wage growth on top of inflation, in place of wage_growth.',
    ...optional,
    plausible: [-0.03, 0.06],
  }),
  real_yield: number({ help: 'A constant real yield.', ...optional, plausible: [-0.06, 0.08] }),
  nominal_yield: number({ help: 'A constant long nominal yield.', ...optional }),
  short_rate: number({ help: 'A constant short rate.', ...optional }),
  dividend_yield: number({ help: 'A constant dividend yield.', ...optional }),
  cpi_gap,
  volatility_scale,
  mean_uncertainty,
};

export type MacroSettings = SettingsOf<Kind<typeof macroSettings>>;

export const macroAlternatives = [['wage_growth', 'real_wage_growth']];

export function macroConflicts(settings: MacroSettings): Conflict[] {
  const { returns, inflation, inflation_sd, inflation_autocorrelation, real_wage_growth } = settings;
  const onInflation = Object.entries({
    returns: returns === 'real',
    inflation_sd: inflation_sd !== 0,
    inflation_autocorrelation: inflation_autocorrelation !== 0,
    real_wage_growth: real_wage_growth !== undefined,
  }).flatMap(([name, set]) => (set ? [name] : []));
  return [
    ...(inflation === undefined ? unused(onInflation, 'without inflation', 'add a line such as inflation: 3%') : []),
    ...explosive(settings, ['inflation_autocorrelation']),
  ];
}
