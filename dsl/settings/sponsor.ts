import { kind, mix, number } from './declare';

/** The word that has a constant estimated from the economy's first year. */
const words = ['from_economy'] as const;

export const logistic = kind({
  name: 'logistic',
  help: 'A sponsor that is likelier to fail when markets fall (Ngwira 2004, 8.3).',
  settings: {
    index: mix({
      help: "The portfolio whose return signals the sponsor's strength.",
      default: '56% equities + 44% gilts',
    }),
    probability: number({
      help: 'The yearly chance of failure when the index earns its mean and p0 is 0.',
      auto: 'set by p1, or else 2%',
      unit: 'rate',
      above: 0,
      below: 1,
      plausible: [0, 0.3],
    }),
    p1: number({
      help: 'The log odds against that failure, in place of probability.',
      auto: 'set by probability',
      unit: 'number',
      min: -30,
      max: 30,
      plausible: [0.8, 30],
    }),
    p0: number({ help: "The sponsor's strength apart from markets.", default: '0', unit: 'number', min: 0, max: 1e9 }),
    alpha: number({
      help: 'How sharply the chance of failure rises as the index falls.',
      default: '2.49',
      unit: 'number',
      min: 0,
      max: 100,
      plausible: [0, 30],
      words,
    }),
    delta: number({
      help: "The index's mean force of return.",
      default: '0.0927',
      unit: 'rate',
      min: -0.5,
      max: 0.5,
      plausible: [-0.05, 0.2],
      words,
    }),
    interest: number({
      help: 'The rate at which a deficit left at failure grows to the horizon.',
      default: '6.16%',
      unit: 'rate',
      min: -0.2,
      max: 0.5,
      plausible: [-0.05, 0.15],
      words,
    }),
  },
  alternatives: [['probability', 'p1']],
});
