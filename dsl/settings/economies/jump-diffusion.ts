import { kind, number } from '../declare';
import { macroSettings, macroAlternatives, macroConflicts } from './macro-series';
import { deviation, yearlyRate } from './common';

export const jumpDiffusion = kind({
  name: 'jump_diffusion',
  help: 'One asset, whose log price is a random walk with sudden jumps (Exley and Mehta 1996, III.2).',
  settings: {
    mean: number({ help: 'The arithmetic mean yearly return, jumps included.', default: '5%', ...yearlyRate }),
    diffusion_sd: number({
      help: "The standard deviation of a year's log return when there is no jump.",
      default: '15%',
      ...deviation,
    }),
    jump_sd: number({ help: 'The standard deviation of a jump in the log price.', default: '20%', ...deviation }),
    jump_rate: number({ help: 'The mean number of jumps a year.', default: '0.2', unit: 'number', min: 0, max: 10 }),
    ...macroSettings,
  },
  alternatives: macroAlternatives,
  check: (settings) => macroConflicts(settings),
});
