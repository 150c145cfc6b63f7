import { choice, kind, mix } from './declare';

/** What trustees can choose. The other sections are assumptions, which a search would bend to suit itself. */
export const decidableSections = ['funding', 'investment', 'endgame', 'buy_in', 'basis'];

export const decide = kind({
  name: '',
  help: 'What a search may choose: settings or let names, each with a range, a list or weights(…).',
  settings: {},
});

const objective = { auto: 'none', since: 2 } as const;

export const goal = kind({
  name: '',
  help: 'What a search aims for, with limits such as average_contribution <= 11%.',
  settings: {
    minimise: mix({ help: 'The measure, or weighted sum of measures, to make least.', ...objective }),
    maximise: mix({ help: 'The measure, or weighted sum of measures, to make greatest.', ...objective }),
    across: choice({
      help: 'Whether a strategy is judged on the scenario alone, or by its worst under the base and each variant.',
      default: 'base',
      choices: ['base', 'variants'],
      since: 2,
    }),
  },
});
