import { choice, type Conflict, kind, number, type Setting } from '../declare';
import {
  cpi_gap,
  explosive,
  growthDeviation,
  growthRate,
  logDeviation,
  persistence,
  unused,
  volatility_scale,
  mean_uncertainty,
} from './common';

const weight = { unit: 'number', min: -10, max: 10, plausible: [-4, 4] } as const;
const smoothing = { unit: 'number', min: 0, max: 1 } as const;
const positiveYield = { unit: 'rate', min: 0.0001, max: 0.99, plausible: [0.0001, 0.2] } as const;
const dividendYield = { ...positiveYield, plausible: [0.005, 0.12] } as const;

const forArch = 'none: only ARCH inflation takes it';
const forThreshold = 'none: only threshold inflation takes it';
const forWages = 'none: only the wage model of Yakoubov, Teeger and Duval takes it';

const settings = {
  parameters: choice({
    help: 'The published set from which every parameter that is not given comes.',
    default: 'wilkie_1995',
    choices: ['wilkie_1995'],
  }),
  cpi_gap,
  volatility_scale,
  mean_uncertainty,

  inflation_model: choice({
    help: 'How price inflation moves: with a constant variance, an ARCH variance, or in two regimes.',
    default: 'autoregressive',
    choices: ['autoregressive', 'arch', 'threshold'],
  }),
  QMU: number({ help: 'The mean force of price inflation.', default: '0.047', ...growthRate }),
  QA: number({ help: "The share of last year's excess inflation that lasts.", default: '0.58', ...persistence }),
  QSD: number({ help: 'The standard deviation of shocks to inflation.', default: '0.0425', ...growthDeviation }),
  QSA: number({ help: 'The least variance of shocks to inflation.', auto: forArch, unit: 'number', min: 0, max: 0.01 }),
  QSB: number({ help: "The variance added by last year's (I - QSC) squared.", auto: forArch, unit: 'number', min: 0 }),
  QSC: number({ help: 'The force of inflation after which the variance is least.', auto: forArch, ...growthRate }),
  QR: number({
    help: 'The force of inflation above which the high regime follows.',
    auto: forThreshold,
    ...growthRate,
  }),
  QMU1: number({ help: 'The mean force of inflation in the normal regime.', auto: forThreshold, ...growthRate }),
  QA1: number({
    help: 'The share of excess inflation that lasts in the normal regime.',
    auto: forThreshold,
    ...persistence,
  }),
  QSD1: number({
    help: 'The standard deviation of shocks in the normal regime.',
    auto: forThreshold,
    ...growthDeviation,
  }),
  QMU2: number({ help: 'The mean force of inflation in the high regime.', auto: forThreshold, ...growthRate }),
  QSD2: number({
    help: 'The standard deviation of inflation in the high regime.',
    auto: forThreshold,
    ...growthDeviation,
  }),

  wage_model: choice({
    help: "Whether wages follow this year's and last year's prices, or prices and their own past.",
    default: 'wilkie',
    choices: ['wilkie', 'yakoubov_teeger_duval'],
  }),
  WW1: number({ help: "The weight of this year's inflation in wage growth.", default: '0.60', ...weight }),
  WW2: number({ help: "The weight of last year's inflation in wage growth.", default: '0.27', ...weight }),
  WMU: number({
    help: 'The constant in the force of wage growth; under yakoubov_teeger_duval, its whole mean.',
    default: '0.021',
    ...growthRate,
  }),
  WA: number({ help: "The share of last year's shock to wages that lasts.", default: '0', ...persistence }),
  WSD: number({ help: 'The standard deviation of shocks to wage growth.', default: '0.0233', ...growthDeviation }),
  WA1: number({ help: "The share of last year's excess wage growth that lasts.", auto: forWages, ...persistence }),
  WA2: number({ help: "The weight of this year's excess inflation in wage growth.", auto: forWages, ...weight }),

  YW: number({ help: 'The weight of inflation in the log dividend yield.', default: '1.8', ...weight }),
  YA: number({
    help: "The share of last year's excess log dividend yield that lasts.",
    default: '0.55',
    ...persistence,
  }),
  YMU: number({ help: 'The median dividend yield at zero inflation.', default: '0.0375', ...dividendYield }),
  YSD: number({
    help: 'The standard deviation of shocks to the log dividend yield.',
    default: '0.155',
    ...logDeviation,
  }),

  DW: number({ help: 'The weight of smoothed inflation in dividend growth.', default: '0.58', ...weight }),
  DD: number({ help: "The weight of this year's inflation in that smoothing.", default: '0.13', ...smoothing }),
  DMU: number({
    help: 'The mean force of real dividend growth.',
    default: '0.016',
    ...growthRate,
    plausible: [-0.05, 0.1],
  }),
  DY: number({
    help: "The weight of last year's dividend yield shock in dividend growth.",
    default: '-0.175',
    ...weight,
  }),
  DB: number({ help: "The weight of last year's dividend shock in dividend growth.", default: '0.57', ...weight }),
  DSD: number({ help: 'The standard deviation of shocks to dividend growth.', default: '0.07', ...logDeviation }),

  CW: number({ help: 'The weight of smoothed inflation in the long nominal yield.', default: '1', ...weight }),
  CD: number({ help: "The weight of this year's inflation in that smoothing.", default: '0.045', ...smoothing }),
  CMU: number({
    help: 'The median real part of the long nominal yield.',
    default: '0.0305',
    ...positiveYield,
    plausible: [0.0005, 0.09],
  }),
  CA: number({
    help: "The share of last year's excess in the log of that part that lasts.",
    default: '0.9',
    ...persistence,
  }),
  CY: number({ help: 'The weight of the dividend yield shock in the log of that part.', default: '0.34', ...weight }),
  CSD: number({ help: 'The standard deviation of shocks to the log of that part.', default: '0.185', ...logDeviation }),
  CMIN: number({
    help: 'The floor under the long nominal yield.',
    default: '0.005',
    ...positiveYield,
    plausible: [0.0001, 0.05],
  }),

  BMU: number({
    help: 'The mean log of the long yield over the short rate.',
    default: '0.23',
    unit: 'number',
    min: -5,
    max: 5,
    plausible: [-1, 2],
  }),
  BA: number({ help: "The share of last year's excess in that log that lasts.", default: '0.74', ...persistence }),
  BSD: number({ help: 'The standard deviation of shocks to that log.', default: '0.18', ...logDeviation }),

  RMU: number({ help: 'The median real yield.', default: '0.04', ...positiveYield, plausible: [0.0001, 0.09] }),
  RA: number({ help: "The share of last year's excess log real yield that lasts.", default: '0.55', ...persistence }),
  RBC: number({ help: 'The weight of the long yield shock in the log real yield.', default: '0.22', ...weight }),
  RSD: number({ help: 'The standard deviation of shocks to the log real yield.', default: '0.05', ...logDeviation }),

  opening_inflation: number({
    help: 'Price inflation over the year before the start.',
    auto: 'its mean',
    ...growthRate,
  }),
  opening_smoothed_inflation: number({
    help: 'The average of past inflation that dividends and the long yield follow, at the start.',
    auto: 'the opening inflation',
    ...growthRate,
  }),
  opening_dividend_yield: number({
    help: 'The dividend yield at the start.',
    auto: 'its neutral value',
    ...dividendYield,
  }),
  opening_nominal_yield: number({
    help: 'The long nominal yield at the start.',
    auto: 'its neutral value',
    ...positiveYield,
    plausible: [0.001, 0.2],
  }),
  opening_short_rate: number({ help: 'The short rate at the start.', auto: 'its neutral value', ...positiveYield }),
  opening_real_yield: number({
    help: 'The real yield at the start.',
    auto: 'RMU',
    ...positiveYield,
    plausible: [0.0001, 0.09],
  }),
};

type ParameterName = keyof typeof settings;

/** What each option needs the user to give, and the standard parameters that it does without. */
const options: readonly { setting: ParameterName; value: string; needs: ParameterName[]; replaces: ParameterName[] }[] =
  [
    { setting: 'inflation_model', value: 'arch', needs: ['QSA', 'QSB', 'QSC'], replaces: ['QSD'] },
    {
      setting: 'inflation_model',
      value: 'threshold',
      needs: ['QR', 'QMU1', 'QA1', 'QSD1', 'QMU2', 'QSD2'],
      replaces: ['QMU', 'QA', 'QSD'],
    },
    {
      setting: 'wage_model',
      value: 'yakoubov_teeger_duval',
      needs: ['WMU', 'WA1', 'WA2', 'WSD'],
      replaces: ['WW1', 'WW2', 'WA'],
    },
  ];

function optionConflicts(values: Record<ParameterName, unknown>, given: ReadonlySet<string>): Conflict[] {
  // An audit writes out every default, so only a changed value counts as one that the user expects to matter.
  const changed = (name: ParameterName): boolean =>
    values[name] !== undefined && values[name] !== Number((settings[name] as Setting).default);
  return options.flatMap(({ setting, value, needs, replaces }) => {
    const option = `${setting}: ${value}`;
    if (values[setting] !== value) {
      const own = needs.filter((name) => settings[name].auto && changed(name));
      return unused(own, `without ${option}`, `add ${option}`);
    }
    const missing = needs.filter((name) => values[name] === undefined || !given.has(name)).join(', ');
    const conflicts = unused(replaces.filter(changed), `with ${option}`);
    if (missing) {
      const message = `${option} has no published parameters here, and lacks ${missing}.`;
      conflicts.push({ setting, message, fix: `Give ${missing} in the economy section.` });
    }
    return conflicts;
  });
}

export const wilkie = kind({
  name: 'wilkie',
  help: "Wilkie's (1995) cascade of inflation, wages, dividends and yields, with his names for the parameters.",
  settings,
  check(values, given) {
    const conflicts = [
      ...optionConflicts(values, given),
      ...explosive(values, ['QA', 'QA1', 'WA', 'WA1', 'YA', 'CA', 'BA', 'RA']),
    ];
    const { inflation_model, QA, QSB = 0 } = values;
    if (inflation_model === 'arch' && Math.abs(QA) < 1 && QA * QA + QSB >= 1) {
      const message = 'QSB plus the square of QA is 1 or more, which makes the variance of inflation explosive.';
      conflicts.push({ setting: 'QSB', message, fix: 'Lower QSB or QA until that sum is below 1.' });
    }
    return conflicts;
  },
});
