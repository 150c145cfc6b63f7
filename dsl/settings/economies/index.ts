// Every economy's settings. The longest declarations have files of their own.
import { kind, kindsByName, number, type Setting, table } from '../declare';
import {
  bond_term,
  cpi_gap,
  explosive,
  growthRate,
  logDeviation,
  meanReturn,
  persistence,
  present,
  returnDeviation,
  unused,
  volatility_scale,
  mean_uncertainty,
  yearlyRate,
} from './common';
import { historical } from './historical';
import { imported } from './imported';
import { macroAlternatives, macroConflicts, macroSettings } from './macro-series';
import { market } from './market';
import { wilkie } from './wilkie';

const smithSouthall = kind({
  name: 'smith_southall',
  help: 'The arbitrage-free deflator model of Smith and Southall (2001), as Ngwira (2004, chapter 7) applies it.',
  settings: {
    wage_margin: number({
      help: 'The force of wage growth less that of price inflation.',
      default: '1.5%',
      ...growthRate,
      plausible: [-0.03, 0.06],
    }),
    bond_term,
    cpi_gap,
    volatility_scale,
    mean_uncertainty,
  },
});

const lognormal = kind({
  name: 'lognormal',
  help: 'Lognormal returns, independent from year to year, on one asset or a table of them.',
  settings: {
    mean: number({ help: 'The arithmetic mean yearly return of the one asset.', auto: '5%', ...meanReturn }),
    sd: number({ help: 'The standard deviation of that return.', auto: '20%', ...returnDeviation }),
    assets: table({ help: 'A row for each asset: asset, mean, sd.', auto: 'one asset, which takes the whole fund' }),
    correlations: table({
      help: "The correlations of the assets' log returns.",
      auto: 'none: needed where more than one asset is random',
    }),
    ...macroSettings,
  },
  alternatives: macroAlternatives,
  check: (settings) => [
    ...(settings.assets
      ? unused(present(settings, ['mean', 'sd']), 'beside an assets table', 'remove assets')
      : unused(present(settings, ['correlations']), 'without an assets table', 'add assets')),
    ...macroConflicts(settings),
  ],
});

const autoregressive = kind({
  name: 'autoregressive',
  help: 'One asset, whose force of return is a first-order autoregression (Cairns 1994, 2.10).',
  settings: {
    mean: number({ help: 'The long-run arithmetic mean of the yearly return.', default: '5%', ...meanReturn }),
    sd: number({ help: 'The long-run standard deviation of the yearly return.', default: '20%', ...returnDeviation }),
    autocorrelation: number({
      help: "The share of last year's excess force of return that lasts.",
      default: '0.1',
      ...persistence,
    }),
    opening_return: number({
      help: 'The return over the year before the start.',
      auto: 'the median',
      ...yearlyRate,
      plausible: [-0.5, 0.6],
    }),
    ...macroSettings,
  },
  alternatives: macroAlternatives,
  check: (settings) => [...explosive(settings, ['autocorrelation']), ...macroConflicts(settings)],
});

const jumpDiffusion = kind({
  name: 'jump_diffusion',
  help: 'One asset, whose log price is a random walk with sudden jumps (Exley and Mehta 1996, III.2).',
  settings: {
    mean: number({ help: 'The arithmetic mean yearly return, jumps included.', default: '5%', ...meanReturn }),
    diffusion_sd: number({
      help: "The standard deviation of a year's log return when there is no jump.",
      default: '15%',
      ...returnDeviation,
    }),
    jump_sd: number({ help: 'The standard deviation of a jump in the log price.', default: '20%', ...returnDeviation }),
    jump_rate: number({
      help: 'The mean number of jumps a year.',
      default: '0.2',
      unit: 'number',
      min: 0,
      max: 10,
      plausible: [0, 5],
    }),
    ...macroSettings,
  },
  alternatives: macroAlternatives,
  check: (settings) => macroConflicts(settings),
});

const mean = (of: string, value: string): Setting<number> =>
  number({ help: `The mean force of ${of}.`, default: value, ...meanReturn });
const lasting = (of: string, value: string): Setting<number> =>
  number({ help: `The share of last year's excess ${of} that lasts.`, default: value, ...persistence });
const sd = (of: string, value: string): Setting<number> =>
  number({ help: `The standard deviation of shocks to the force of ${of}.`, default: value, ...logDeviation });

const cairns1994 = kind({
  name: 'cairns_1994',
  help: 'Autoregressive prices, salaries and index-linked returns, with equities that follow salaries (Cairns 1994, appendix).',
  settings: {
    prices_mean: mean('price inflation', '0.05'),
    prices_autocorrelation: lasting('price inflation', '0.7'),
    prices_sd: sd('price inflation', '0.05'),
    salary_mean: mean('real salary growth', '0.02'),
    salary_autocorrelation: lasting('real salary growth', '0.4'),
    salary_sd: sd('real salary growth', '0.03'),
    index_linked_mean: mean('real index-linked return', '0.036'),
    index_linked_autocorrelation: lasting('real index-linked return', '-0.5'),
    index_linked_sd: sd('real index-linked return', '0.13'),
    equities_mean: mean('equity return over salaries', '0.036'),
    equities_sd: sd('equity return over salaries', '0.26'),
    fixed_return: number({
      help: 'The guaranteed yearly return of gilts, a zero-coupon bond that is held to retirement.',
      auto: 'the median return of index_linked',
      ...meanReturn,
    }),
    cpi_gap,
    volatility_scale,
    mean_uncertainty,
  },
  check: (settings) =>
    explosive(settings, ['prices_autocorrelation', 'salary_autocorrelation', 'index_linked_autocorrelation']),
});

export const economies = kindsByName(
  wilkie,
  smithSouthall,
  lognormal,
  autoregressive,
  jumpDiffusion,
  cairns1994,
  market,
  imported,
  historical,
);

export type Economies = typeof economies;
