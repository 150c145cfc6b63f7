import type { Mix, Sections, Value } from '../scenario';
import { proportion } from './bounds';
import { choice, type Condition, kind, mix, number } from './declare';

export const LIABILITY_HEDGE = 'liability_hedge';

export const holdsHedge = ({ holdings }: Mix): boolean => holdings.some(({ asset }) => asset === LIABILITY_HEDGE);

/** Every mix that the section or its rules name. */
function mixesOf({ investment: { settings, rules } }: Sections): Mix[] {
  const ruled = rules.flatMap(({ assignments }) =>
    assignments.flatMap(({ value }) => (value.node === 'mix' ? value.mix : [])),
  );
  return [
    ...[settings.portfolio, settings.growth, settings.matching].flatMap((each) => (each as Mix | undefined) ?? []),
    ...ruled,
  ];
}

const ratios = ['hedge_ratio', 'interest_hedge_ratio', 'inflation_hedge_ratio'];
const setting = ({ investment }: Sections, name: string): Value | undefined => investment.settings[name];

export const hedgeIsHeld: Condition = {
  holds: (scenario) => mixesOf(scenario).some(holdsHedge),
  otherwise: 'with no liability_hedge held',
  instead: 'hold some, as in matching: liability_hedge',
};

function hasOneAsset(scenario: Sections): boolean {
  const { kind, settings } = scenario.economy;
  const ofOne = kind === 'lognormal' ? !settings.assets : kind === 'autoregressive' || kind === 'jump_diffusion';
  return ofOne && !hedgeIsHeld.holds(scenario);
}

const assetsDiffer: Condition = {
  holds: (scenario) => !hasOneAsset(scenario),
  otherwise: 'in an economy of one asset, which takes the whole fund',
  instead: 'use economy lognormal with an assets table',
};

const ratioIsSet: Condition = {
  holds: (scenario) =>
    ratios.some((name) => setting(scenario, name) !== undefined) ||
    scenario.investment.rules.some(({ assignments }) => assignments.some((each) => ratios.includes(each.setting))),
  otherwise: 'with no hedge ratio',
  instead: 'give hedge_ratio',
};

const noRatioFor = (risk: string): Condition => ({
  holds: (scenario) => (setting(scenario, `${risk}_hedge_ratio`) ?? setting(scenario, 'hedge_ratio')) === undefined,
  otherwise: 'beside a hedge ratio',
  instead: `give ${risk}_hedge_ratio`,
});

const hedge = { default: '100%', unit: 'rate', min: 0, max: 5, smallest: 0.02 } as const;
const ratio = {
  unit: 'rate',
  min: 0,
  max: 2,
  plausible: [0, 1.25],
  smallest: 0.02,
  byRule: true,
  usedIf: [hedgeIsHeld],
  since: 2,
} as const;

export const investment = kind({
  name: '',
  help: 'How the fund is invested. It is rebalanced every year.',
  settings: {
    portfolio: mix({
      help: 'The whole fund, such as 30% equities + 70% liability_hedge, in place of growth, matching and allocation.',
      auto: 'set by growth, matching and allocation',
      displaces: ['growth', 'matching', 'allocation'],
      byRule: true,
      since: 2,
    }),
    growth: mix({
      help: 'The growth assets: one asset, or a mix such as 70% equities + 30% cash.',
      auto: "equities, or the economy's only asset",
    }),
    matching: mix({ help: 'The matching assets: one asset, or a mix.', auto: "gilts, or the economy's only asset" }),
    allocation: number({
      help: 'The share of the fund in growth assets.',
      default: '60%',
      auto: "the portfolio's share in assets that are not bonds, cash or the hedge",
      ...proportion,
      // With one asset, 100% says what is so.
      usedIf: [
        { ...assetsDiffer, holds: (scenario) => !hasOneAsset(scenario) || setting(scenario, 'allocation') === 1 },
      ],
      byRule: true,
    }),
    review_every: number({
      help: 'Years between applications of the investment rules.',
      auto: 'the years between valuations',
      unit: 'years',
      min: 1,
      max: 120,
      whole: true,
      usedIf: [
        {
          holds: ({ investment }) => investment.rules.length > 0,
          otherwise: 'with no investment rules',
          instead: 'give funding.valuation_every',
        },
      ],
    }),
    lifestyle_years: number({
      help: 'The last years before the horizon over which the allocation falls in equal steps to 0; 0 for no switch.',
      default: '0',
      unit: 'years',
      min: 0,
      max: 120,
      whole: true,
      usedIf: [assetsDiffer],
    }),
    interest_hedge: number({
      help: "The interest-rate risk of each pound in liability_hedge, as a share of a pound of liabilities'.",
      ...hedge,
      usedIf: [hedgeIsHeld, noRatioFor('interest')],
    }),
    inflation_hedge: number({
      help: "The inflation risk of each pound in liability_hedge, as a share of a pound of liabilities'.",
      ...hedge,
      usedIf: [hedgeIsHeld, noRatioFor('inflation')],
    }),
    hedge_ratio: number({
      help: "The share of the liabilities' interest-rate and inflation risks to hedge. Bonds held count towards it.",
      auto: 'none: each pound in the hedge follows interest_hedge and inflation_hedge',
      ...ratio,
      usedIf: [
        hedgeIsHeld,
        {
          holds: (scenario) => ratios.slice(1).some((name) => setting(scenario, name) === undefined),
          otherwise: 'beside both interest_hedge_ratio and inflation_hedge_ratio',
          instead: 'change those',
        },
      ],
    }),
    interest_hedge_ratio: number({ help: 'That share for interest rates alone.', auto: 'hedge_ratio', ...ratio }),
    inflation_hedge_ratio: number({ help: 'That share for inflation alone.', auto: 'hedge_ratio', ...ratio }),
    hedge_of: choice({
      help: "Whether the hedge ratios are shares of the liabilities' risk, or of that times the funding level.",
      default: 'liabilities',
      choices: ['liabilities', 'assets'],
      usedIf: [hedgeIsHeld, ratioIsSet],
      since: 2,
    }),
    max_leverage: number({
      help: 'The most exposure that a hedge ratio may take for each pound in liability_hedge.',
      default: '3',
      unit: 'number',
      min: 1,
      max: 50,
      plausible: [1, 10],
      usedIf: [hedgeIsHeld, ratioIsSet],
      since: 2,
    }),
  },
  check: ({ portfolio, allocation }) =>
    portfolio === undefined && allocation === undefined
      ? [
          {
            setting: 'allocation',
            message: 'allocation is auto, but there is no portfolio.',
            fix: 'Give a percentage.',
          },
        ]
      : [],
});
