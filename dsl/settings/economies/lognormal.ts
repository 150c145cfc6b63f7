import { kind, number, table } from '../declare';
import { macroSettings, macroAlternatives, macroConflicts } from './macro-series';
import { deviation, present, unused, yearlyRate } from './common';

export const lognormal = kind({
  name: 'lognormal',
  help: 'Lognormal returns, independent from year to year, on one asset or a table of them.',
  settings: {
    mean: number({ help: 'The arithmetic mean yearly return of the one asset.', auto: '5%', ...yearlyRate }),
    sd: number({ help: 'The standard deviation of that return.', auto: '20%', ...deviation }),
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
