import { kind, mix, number } from './declare';

const hedge = { default: '100%', unit: 'rate', min: 0, max: 5 } as const;

export const investment = kind({
  name: '',
  help: 'How the fund is invested. It is rebalanced every year.',
  settings: {
    growth: mix({
      help: 'The growth assets: one asset, or a mix such as 70% equities + 30% cash.',
      auto: "equities, or the economy's only asset",
    }),
    matching: mix({ help: 'The matching assets: one asset, or a mix.', auto: "gilts, or the economy's only asset" }),
    allocation: number({
      help: 'The share of the fund in growth assets.',
      default: '60%',
      unit: 'rate',
      min: 0,
      max: 1,
      byRule: true,
    }),
    review_every: number({
      help: 'Years between applications of the investment rules.',
      auto: 'the years between valuations',
      unit: 'years',
      min: 1,
      max: 120,
      whole: true,
    }),
    lifestyle_years: number({
      help: 'The last years before the horizon over which the allocation falls in equal steps to 0; 0 for no switch.',
      default: '0',
      unit: 'years',
      min: 0,
      max: 120,
      whole: true,
    }),
    interest_hedge: number({
      help: "The interest-rate risk of each pound in liability_hedge, as a share of a pound of liabilities'.",
      ...hedge,
    }),
    inflation_hedge: number({
      help: "The inflation risk of each pound in liability_hedge, as a share of a pound of liabilities'.",
      ...hedge,
    }),
  },
});
