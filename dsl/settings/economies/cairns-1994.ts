import { kind, number, type Setting } from '../declare';
import { deviation, explosive, persistence, volatility_scale, yearlyRate } from './common';

const mean = (of: string, value: string): Setting<number> =>
  number({ help: `The mean force of ${of}.`, default: value, ...yearlyRate });
const lasting = (of: string, value: string): Setting<number> =>
  number({ help: `The share of last year's excess ${of} that lasts.`, default: value, ...persistence });
const sd = (of: string, value: string): Setting<number> =>
  number({ help: `The standard deviation of shocks to the force of ${of}.`, default: value, ...deviation });

export const cairns1994 = kind({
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
      ...yearlyRate,
    }),
    volatility_scale,
  },
  check: (settings) =>
    explosive(settings, ['prices_autocorrelation', 'salary_autocorrelation', 'index_linked_autocorrelation']),
});
