export interface MeasureDeclaration {
  help: string;
  /** `fund` is a share of the opening fund, `level` a funding level, and `square` the square of a ratio. */
  unit: 'fund' | 'contribution' | 'chance' | 'square' | 'amount' | 'years' | 'level';
  moreIsBetter?: true;
  /** The format from which summaries have a row for it. It can be asked for by name in any. */
  since?: number;
}

const declared = {
  mean_shortfall: {
    help: 'The mean deficit at the horizon, counting a surplus as 0, over the opening fund.',
    unit: 'fund',
  },
  excess_contribution: {
    help: 'The mean contribution above the normal rate, as a discounted yearly average.',
    unit: 'contribution',
  },
  average_contribution: { help: 'The mean contribution over the years to the horizon.', unit: 'contribution' },
  shortfall_probability: { help: 'The chance of a deficit at the horizon.', unit: 'chance' },
  default_risk: {
    help: 'The mean deficit left by a failed sponsor, accumulated to the horizon, over the opening fund.',
    unit: 'fund',
  },
  value_at_risk: {
    help: 'The deficit at the horizon, over the opening fund, that is not exceeded at the confidence level.',
    unit: 'fund',
  },
  tail_expectation: {
    help: 'The mean deficit at the horizon, over the opening fund, beyond the value at risk.',
    unit: 'fund',
  },
  mean_excess_loss: {
    help: 'The mean deficit at the horizon, over the opening fund, on the paths that have one.',
    unit: 'fund',
  },
  semivariance: {
    help: 'The mean square of the deficit at the horizon over the opening fund, counting a surplus as 0.',
    unit: 'square',
  },
  funding_variance: { help: 'The variance of the funding level at the horizon.', unit: 'square' },
  contribution_variance: {
    help: 'The variance of the contribution in the last year before the horizon.',
    unit: 'square',
  },
  negative_fund_probability: { help: 'The chance that the fund runs out before the horizon.', unit: 'chance' },
  probability_reached: {
    help: 'The chance of reaching study.target on study.basis by the horizon.',
    unit: 'chance',
    moreIsBetter: true,
    since: 2,
  },
  years_to_target: {
    help: 'The mean year in which that is first reached, counting the horizon for a path that never gets there.',
    unit: 'years',
    since: 2,
  },
  breach_probability: {
    help: 'The chance of being below study.floor on study.basis at any year-end before the path ends.',
    unit: 'chance',
    since: 2,
  },
  one_year_var: {
    help: 'The rise in the deficit on study.basis over the first year, at the confidence level.',
    unit: 'amount',
    since: 2,
  },
  contribution_value: { help: "The mean present value of the sponsor's contributions.", unit: 'amount', since: 2 },
  contribution_rise_probability: {
    help: 'The chance that the contribution ever rises by more than study.contribution_rise from one valuation to the next.',
    unit: 'chance',
    since: 2,
  },
  sponsor_surplus_value: {
    help: 'The mean present value of the surplus paid to the sponsor, after tax.',
    unit: 'amount',
    moreIsBetter: true,
    since: 2,
  },
  member_surplus_value: {
    help: 'The mean present value of the surplus paid to members.',
    unit: 'amount',
    moreIsBetter: true,
    since: 2,
  },
  unpaid_value: {
    help: 'The mean present value of the benefits that an exhausted fund cannot pay.',
    unit: 'amount',
    since: 2,
  },
  certainty_equivalent: {
    help: 'The sure funding level at the horizon that is as good as the uncertain one, by study.alpha and study.beta.',
    unit: 'level',
    moreIsBetter: true,
    since: 2,
  },
} as const satisfies Record<string, MeasureDeclaration>;

export type Measure = keyof typeof declared;

/** Every measure, in the order of a summary. */
export const measures: Readonly<Record<Measure, MeasureDeclaration>> = declared;

export const measureNames = Object.keys(measures) as Measure[];

/** The rows of a summary. */
export const measuresOfFormat = (format: number): Measure[] =>
  measureNames.filter((name) => (measures[name].since ?? 1) <= format);

/** A measure's value with the sign that makes less better. */
export const asLoss = (measure: Measure, value: number): number => (measures[measure].moreIsBetter ? -value : value);
