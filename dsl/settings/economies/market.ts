import { choice, type Condition, type Conflict, kind, number, table } from '../declare';
import {
  bond_term,
  cpi_gap,
  mean_uncertainty,
  present,
  returnDeviation,
  unused,
  volatility_scale,
  yearlyRate,
} from './common';

/** Narrow, so that 0.5 typed for 0.5% is refused, and 0.1 for 0.1% gets a warning. */
const marketRate = { unit: 'rate', min: -0.2, max: 0.3 } as const;
export const marketRates = {
  nominal: { ...marketRate, plausible: [-0.02, 0.095] },
  real: { ...marketRate, plausible: [-0.06, 0.06] },
  inflation: { ...marketRate, plausible: [-0.02, 0.095] },
} as const;
const rateVolatility = { unit: 'rate', min: 0, max: 0.1, plausible: [0, 0.03] } as const;
const reversion = { unit: 'rate', min: 0, max: 1 } as const;

/** That a factor which is off by default has been given a volatility. */
export const withVolatility = (factor: 'slope' | 'spread'): Condition => ({
  holds: ({ economy }) => Boolean(economy.settings[`${factor}_volatility`]),
  otherwise: `with no ${factor}_volatility`,
  instead: 'give one in economy market',
});

const curves = ['nominal_curve', 'real_curve', 'inflation_curve'] as const;
const nominalSide = ['nominal_curve', 'nominal_yield'] as const;
const realSide = ['real_curve', 'inflation_curve', 'real_yield', 'inflation'] as const;

export const market = kind({
  name: 'market',
  help: "Today's yield curves, moved by an arbitrage-free mean-reverting model, and assets with a premium over cash.",
  settings: {
    nominal_curve: table({ help: 'Nominal spot rates: tenor, rate.', auto: 'flat at nominal_yield' }),
    real_curve: table({ help: 'Real spot rates: tenor, rate.', auto: 'the nominal curve net of inflation' }),
    inflation_curve: table({
      help: 'Break-even spot inflation, in place of real_curve: tenor, rate.',
      auto: 'the gap between the nominal and real curves',
    }),
    nominal_yield: number({
      help: 'A flat nominal curve.',
      auto: '4.5%, unless there is a curve',
      ...marketRates.nominal,
    }),
    real_yield: number({ help: 'A flat real curve.', auto: 'the nominal yield net of inflation', ...marketRates.real }),
    inflation: number({
      help: 'Flat break-even inflation.',
      auto: '3%, unless there is a curve or a real yield',
      ...marketRates.inflation,
    }),
    curve_rates: choice({
      help: 'What the curves hold. A forward rate is for the year that ends at its tenor.',
      auto: "what a publisher's file says, or else spot",
      choices: ['spot', 'forward', 'par'],
      usedIf: [
        {
          holds: ({ economy }) => curves.some((name) => economy.settings[name] !== undefined),
          otherwise: 'on flat rates',
          instead: 'give nominal_curve',
        },
      ],
      since: 2,
    }),
    compounding: choice({
      help: 'How the curves and flat rates above are quoted.',
      default: 'yearly',
      choices: ['yearly', 'continuous'],
    }),
    rates_volatility: number({
      help: "The standard deviation of a year's shock to the short rate.",
      default: '1%',
      ...rateVolatility,
    }),
    rates_reversion: number({ help: 'The share of that shock that fades each year.', default: '5%', ...reversion }),
    term_premium: number({
      help: 'The mean return of the bond_term bond on top of cash. It changes no price.',
      default: '0%',
      unit: 'rate',
      min: -0.05,
      max: 0.05,
      plausible: [-0.01, 0.025],
      since: 2,
    }),
    slope_volatility: number({
      help: "The standard deviation of a year's shock to a second part of the short rate, which twists the curves.",
      default: '0%',
      ...rateVolatility,
      since: 2,
    }),
    slope_reversion: number({
      help: 'The share of that shock that fades each year.',
      default: '30%',
      ...reversion,
      usedIf: [withVolatility('slope')],
      since: 2,
    }),
    slope_correlation: number({
      help: 'The correlation between the two shocks to the short rate.',
      default: '0',
      unit: 'number',
      min: -1,
      max: 1,
      usedIf: [withVolatility('slope')],
      since: 2,
    }),
    spread_volatility: number({
      help: "The standard deviation of a year's shock to the credit spread.",
      default: '0%',
      ...rateVolatility,
      since: 2,
    }),
    spread_reversion: number({
      help: 'The share of that shock that fades each year.',
      default: '20%',
      ...reversion,
      usedIf: [withVolatility('spread')],
      since: 2,
    }),
    inflation_volatility: number({
      help: "The standard deviation of a year's lasting shock to inflation.",
      default: '0.8%',
      ...rateVolatility,
    }),
    inflation_reversion: number({
      help: 'The share of that shock that fades each year.',
      default: '10%',
      ...reversion,
    }),
    inflation_noise: number({
      help: "The standard deviation of a further shock to one year's inflation, which leaves the curves alone.",
      default: '0.8%',
      ...rateVolatility,
    }),
    cpi_gap,
    real_wage_growth: number({
      help: 'Wage growth on top of inflation.',
      default: '1%',
      ...yearlyRate,
      plausible: [-0.03, 0.06],
    }),
    bond_term,
    equity_premium: number({
      help: 'The mean return of equities on top of cash, where there is no assets table.',
      auto: '4%',
      ...yearlyRate,
      plausible: [-0.05, 0.15],
    }),
    equity_volatility: number({
      help: 'The standard deviation of their log return over cash.',
      auto: '17%',
      ...returnDeviation,
    }),
    assets: table({
      help: 'A row for each asset but cash, gilts and index_linked: asset, premium or expected_return or geometric_return, volatility, and for bonds duration and spread_duration.',
      auto: 'equities alone',
    }),
    correlations: table({
      help: 'Correlations between the shocks to the assets and, if they are named, to rates, inflation and spread.',
      auto: 'none: needed where more than one asset in the table is random',
    }),
    volatility_scale,
    mean_uncertainty,
  },
  alternatives: [nominalSide, realSide],
  check(settings) {
    const conflicts: Conflict[] = [];
    if (settings.assets) {
      const own = present(settings, ['equity_premium', 'equity_volatility']);
      conflicts.push(...unused(own, 'beside an assets table', 'remove assets'));
    }
    if (settings.term_premium !== 0 && settings.bond_term === 1) {
      const message = 'A bond_term of 1 makes the bond cash, which can earn no term_premium.';
      conflicts.push({ setting: 'term_premium', message, fix: 'Give a longer bond_term, such as 20.' });
    }
    // Half of a real market and half of a default would be neither.
    const [curve] = present(settings, curves);
    const lacking = curve && [nominalSide, realSide].find((side) => present(settings, side).length === 0);
    if (lacking) {
      const message = `${curve} gives only one of the market's two curves.`;
      conflicts.push({ setting: curve, message, fix: `Add one of ${lacking.join(', ')}.` });
    }
    return conflicts;
  },
});
