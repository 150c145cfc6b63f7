import { proportion } from './bounds';
import { choice, kind, kindsByName, name, number } from './declare';

const level = { auto: 'study.target', unit: 'rate', max: 5, since: 2 } as const;
const share = { ...proportion, since: 2 } as const;

const sharing = {
  members_share: number({ help: 'The share of any surplus paid out that goes to members.', default: '0%', ...share }),
  tax: number({ help: "The tax on the sponsor's share of it.", default: '0%', ...share, plausible: [0, 0.6] }),
};

const buyOut = kind({
  name: 'buy_out',
  help: 'The scheme is insured and wound up at the start of the first year in which it can be.',
  settings: {
    basis: name({ help: "The basis of the insurer's price.", auto: 'study.basis', since: 2 }),
    at: number({
      help: 'The funding level on that basis at which it buys out. Below 100%, the sponsor pays the rest at once.',
      ...level,
      above: 0,
      plausible: [0.7, 1.5],
    }),
    ...sharing,
  },
});

const runOn = kind({
  name: 'run_on',
  help: 'The scheme carries on, and pays out surplus each year.',
  settings: {
    basis: name({ help: 'The basis on which surplus is measured.', auto: 'study.basis', since: 2 }),
    release_above: number({
      help: 'The funding level on that basis above which surplus is paid out.',
      ...level,
      min: 1,
      plausible: [1, 2],
    }),
    ...sharing,
  },
});

const none = kind({ name: 'none', help: 'No endgame, for a variant that does without one.', settings: {} });

export const endgames = kindsByName(buyOut, runOn, none);

export type Endgames = typeof endgames;

export const buyIn = kind({
  name: '',
  help: "A closed scheme's purchase of a policy that pays a share of its remaining benefits.",
  settings: {
    year: number({
      help: 'The year at whose start it is bought, counted from 0.',
      default: '0',
      unit: 'years',
      min: 0,
      max: 120,
      whole: true,
      since: 2,
    }),
    share: number({ help: 'The share of every remaining benefit that it pays.', ...share }),
    basis: name({ help: "The basis of the insurer's price.", auto: 'study.basis', since: 2 }),
  },
});

export const when_exhausted = choice({
  help: 'Whether a fund that runs out carries on as a debt, or stops at 0 and leaves benefits unpaid.',
  default: 'borrow',
  choices: ['borrow', 'stop'],
  since: 2,
});
