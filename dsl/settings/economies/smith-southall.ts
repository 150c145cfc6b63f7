import { kind, number } from '../declare';
import { bond_term, volatility_scale, yearlyRate } from './common';

export const smithSouthall = kind({
  name: 'smith_southall',
  help: 'The arbitrage-free deflator model of Smith and Southall (2001), as Ngwira (2004, chapter 7) applies it.',
  settings: {
    wage_margin: number({
      help: 'The force of wage growth less that of price inflation.',
      default: '1.5%',
      ...yearlyRate,
    }),
    bond_term,
    volatility_scale,
  },
});
