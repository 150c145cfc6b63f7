import { type Conflict, kind, kindsByName, number, table } from './declare';

export const valuationMethods = ['current_unit', 'projected_unit', 'entry_age', 'attained_age'] as const;

const normal_rate = number({
  help: 'The contribution when there is no surplus or deficit, or the valuation method that gives it.',
  default: '15%',
  auto: 'the rate that keeps a stationary scheme in balance',
  unit: 'contribution',
  smallest: 0.004,
  words: valuationMethods,
  byRule: true,
});

const years = { unit: 'years', max: 120, whole: true } as const;
const valuation_every = number({ help: 'Years between valuations.', default: '3', min: 1, ...years });
const delay = number({
  help: 'Years from a valuation until its rate takes effect.',
  default: '0',
  min: 0,
  ...years,
  plausible: [0, 5],
});

const minimum_rate = number({
  help: 'The least contribution. A negative one allows refunds, and none sets no limit.',
  default: '0%',
  unit: 'contribution',
  words: ['none'],
  byRule: true,
});

export const MAX_SMOOTHING_YEARS = 20;

/** The ways in which a contribution that follows the deficit can be made steadier. */
const steadying = {
  maximum_rate: number({
    help: 'The greatest contribution, from the valuation on. What it leaves unpaid stays in the deficit.',
    default: 'none',
    unit: 'contribution',
    smallest: 0.004,
    words: ['none'],
    byRule: true,
    since: 2,
  }),
  smoothing_years: number({
    help: 'Years over which investment gains enter the assets from which the contribution is set; 1 is market value.',
    default: '1',
    ...years,
    min: 1,
    max: MAX_SMOOTHING_YEARS,
    plausible: [1, 15],
    since: 2,
  }),
  smoothing_corridor: number({
    help: 'The most by which smoothed assets may differ from market value, as a share of it.',
    default: 'none',
    unit: 'rate',
    min: 0,
    max: 1,
    plausible: [0, 0.5],
    words: ['none'],
    usedIf: [
      {
        holds: ({ funding }) => funding.settings.smoothing_years !== 1,
        otherwise: 'while smoothing_years is 1',
        instead: 'give smoothing_years',
      },
    ],
    since: 2,
  }),
};

function checkLimits(settings: Record<'minimum_rate' | 'maximum_rate', number | string>): Conflict[] {
  const { minimum_rate: least, maximum_rate: most } = settings;
  if (typeof least !== 'number' || typeof most !== 'number' || least <= most) return [];
  const message = 'maximum_rate is below minimum_rate.';
  return [{ setting: 'maximum_rate', message, fix: 'Raise it, or lower minimum_rate.' }];
}

const interest = number({
  help: 'The rate of the annuity over which a deficit is spread.',
  auto: 'the opening valuation yield',
  unit: 'rate',
  min: -0.2,
  max: 0.5,
  plausible: [-0.05, 0.15],
});

const release_above = number({
  help: 'The funding level above which surplus is paid out at a valuation.',
  default: 'none',
  unit: 'rate',
  min: 1,
  max: 10,
  plausible: [1, 3],
  words: ['none'],
  byRule: true,
});

const spread = kind({
  name: 'spread',
  help: 'Each valuation spreads the whole surplus or deficit over a fixed period.',
  settings: {
    normal_rate,
    period: number({
      help: 'Years over which a surplus or deficit is spread.',
      default: '3',
      unit: 'years',
      min: 1,
      max: 200,
      plausible: [1, 60],
      byRule: true,
    }),
    valuation_every,
    delay,
    minimum_rate,
    interest,
    release_above,
    ...steadying,
  },
  check: (settings) => checkLimits(settings),
});

const amortiseLosses = kind({
  name: 'amortise_losses',
  help: "Each valuation's new loss is paid off in level instalments over a fixed period (Cairns 1994, 2.2).",
  settings: {
    normal_rate,
    period: number({
      help: 'Years over which each loss is paid off.',
      default: '3',
      min: 1,
      ...years,
      plausible: [1, 60],
    }),
    valuation_every,
    delay,
    minimum_rate,
    interest,
    release_above,
    ...steadying,
  },
  check: (settings) => checkLimits(settings),
});

const aggregate = kind({
  name: 'aggregate',
  help: "Today's members' past and future benefits, less the fund, over their future salaries.",
  settings: { normal_rate, valuation_every, delay, minimum_rate, release_above, ...steadying },
  check: (settings) => checkLimits(settings),
});

const payAsYouGo = kind({
  name: 'pay_as_you_go',
  help: "Each year's contribution is that year's outgo.",
  settings: { normal_rate, valuation_every, release_above },
});

const schedule = kind({
  name: 'schedule',
  help: 'A recovery plan: agreed payments that do not move with the deficit.',
  settings: {
    normal_rate,
    years: number({ help: 'The years for which normal_rate is paid.', auto: 'every year', min: 0, ...years }),
    payments: table({
      help: 'Further agreed payments, with columns year and amount; a year with no row has none.',
      auto: 'none',
    }),
    share_paid: number({
      help: 'The share of the plan that is paid. A rule sets it to 0% to stop the plan.',
      default: '100%',
      unit: 'rate',
      min: 0,
      max: 5,
      plausible: [0, 3],
      smallest: 0.02,
      byRule: true,
    }),
    valuation_every,
    release_above,
  },
});

export const fundingKinds = kindsByName(spread, amortiseLosses, aggregate, payAsYouGo, schedule);

export type FundingKinds = typeof fundingKinds;
