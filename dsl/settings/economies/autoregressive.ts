import { kind, number } from '../declare';
import { macroSettings, macroAlternatives, macroConflicts } from './macro-series';
import { deviation, explosive, persistence, yearlyRate } from './common';

export const autoregressive = kind({
  name: 'autoregressive',
  help: 'One asset, whose force of return is a first-order autoregression (Cairns 1994, 2.10).',
  settings: {
    mean: number({ help: 'The long-run arithmetic mean of the yearly return.', default: '5%', ...yearlyRate }),
    sd: number({ help: 'The long-run standard deviation of the yearly return.', default: '20%', ...deviation }),
    autocorrelation: number({
      help: "The share of last year's excess force of return that lasts.",
      default: '0.1',
      ...persistence,
    }),
    opening_return: number({ help: 'The return over the year before the start.', auto: 'the median', ...yearlyRate }),
    ...macroSettings,
  },
  alternatives: macroAlternatives,
  check: (settings) => [...explosive(settings, ['autocorrelation']), ...macroConflicts(settings)],
});
