import type { Bounds } from './declare';

/** Something that has a value on each path in each year. Rules can read it, and it is a series to project. */
export interface QuantityDeclaration extends Pick<Bounds, 'unit' | 'plausible'> {
  help: string;
  /** Whether a basis may be named, as in `funding_level(buy_out)`. */
  takesBasis?: true;
  /** The format that it came with. An earlier format's `SCENARIOPATH` has no column for it, unless it uses later settings. */
  since?: number;
}

const amount = { unit: 'amount' } as const;
const level = { unit: 'rate', plausible: [0.1, 3] } as const;
const share = { unit: 'rate', plausible: [0, 2] } as const;

/** In the order of the columns of `SCENARIOPATH`. */
export const quantities = {
  liability: { help: "The liability, before the year's payments.", ...amount, takesBasis: true },
  fund: { help: "The invested assets, before the year's cash flows.", ...amount },
  funding_level: { help: 'The fund over the liability, now.', ...level, takesBasis: true },
  payroll: { help: "The year's payroll, or 1 where there is none.", ...amount },
  contribution_rate: { help: "The year's contribution over its payroll.", unit: 'contribution' },
  contribution: { help: "The year's contribution.", ...amount },
  outgo: { help: 'What the fund pays in the year for benefits, expenses and insurance.', ...amount },
  release: { help: 'The surplus paid out in the year.', ...amount },
  allocation: { help: 'The share of the fund in growth assets.', ...share },
  fund_return: { help: 'The return on the fund over the year just ended.', unit: 'rate', plausible: [-0.9, 0.9] },
  calendar_year: { help: 'The calendar year.', unit: 'number', plausible: [1900, 2300], since: 2 },
  duration: { help: 'The mean term of the remaining payments, by value.', unit: 'years', takesBasis: true, since: 2 },
  interest_hedge_ratio: {
    help: "The share of the liabilities' interest-rate risk that is hedged.",
    ...share,
    since: 2,
  },
  inflation_hedge_ratio: { help: "The share of the liabilities' inflation risk that is hedged.", ...share, since: 2 },
  leverage: { help: "The hedge's exposure over the money in it.", unit: 'number', since: 2 },
  collateral_headroom: {
    help: 'The rise in yields that would use up the money in the hedge, or 100% if none would.',
    unit: 'rate',
    plausible: [0, 0.2],
    since: 2,
  },
  insurance_premium: { help: 'The part of the outgo that pays for a buy-in or buy-out.', ...amount, since: 2 },
  insured_share: { help: 'The share of the remaining benefits that is insured.', ...share, since: 2 },
  ended: { help: '1 from the year of a buy-out on, and 0 before it.', unit: 'number', since: 2 },
  unpaid: { help: 'What is due in the year, but an exhausted fund cannot pay.', ...amount, since: 2 },
  smoothed_fund: { help: 'The fund less the gains that smoothing still defers.', ...amount, since: 2 },
  failure_probability: {
    help: "The chance that the sponsor fails, given its index's return over the year just ended.",
    unit: 'rate',
    since: 2,
  },
} as const satisfies Record<string, QuantityDeclaration>;

export type QuantityName = keyof typeof quantities;

export const quantityNames = Object.keys(quantities) as QuantityName[];

export const isQuantity = (name: string): name is QuantityName => Object.hasOwn(quantities, name);

const marketRate = { unit: 'rate', plausible: [-0.1, 0.3] } as const;

/** What a rule may read, beside its own section's numeric settings. */
export const ruleReadings: Readonly<Record<string, QuantityDeclaration>> = {
  year: { help: 'Years since the start.', unit: 'years' },
  initial_funding_level: { help: 'The fund over the liability at the start.', ...level },
  inflation: { help: 'Price inflation over the past year.', ...marketRate },
  real_yield: { help: 'The long real yield.', ...marketRate },
  nominal_yield: { help: 'The long nominal yield.', ...marketRate },
  short_rate: { help: 'The one-year interest rate.', ...marketRate },
  dividend_yield: { help: 'The dividend yield on equities.', ...marketRate },
  ...quantities,
};

/** Rules of format 1 could read only these, so a `let` of that time may have any other name. */
export const reservedReadings = [...Object.keys(ruleReadings).filter((name) => !isQuantity(name)), 'funding_level'];
