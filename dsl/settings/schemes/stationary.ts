import { kind, number } from '../declare';
import { funding_level } from './common';

export const stationary = kind({
  name: 'stationary',
  help: 'A scheme in real terms with a constant liability and outgo, and a payroll of 1 (Cairns 1994, 2.1).',
  contributions: 'either',
  implies: { 'funding.normal_rate': 'auto' },
  settings: {
    liability: number({ help: 'The liability.', default: '1', unit: 'amount', above: 0 }),
    benefits: number({ help: 'The yearly outgo.', default: '0.1', unit: 'amount', min: 0 }),
    valuation_rate: number({
      help: 'The real valuation rate.',
      default: '5%',
      unit: 'rate',
      min: -0.2,
      max: 0.5,
      plausible: [-0.05, 0.15],
    }),
    funding_level,
  },
});
