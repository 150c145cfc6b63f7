/** Every risk measure, in the order of a summary. Lower is better for all of them. */
export const measures = {
  mean_shortfall: 'The mean deficit at the horizon, counting a surplus as 0, over the opening fund.',
  excess_contribution: 'The mean contribution above the normal rate, as a discounted yearly average.',
  average_contribution: 'The mean contribution over the years to the horizon.',
  shortfall_probability: 'The chance of a deficit at the horizon.',
  default_risk: 'The mean deficit left by a failed sponsor, accumulated to the horizon, over the opening fund.',
  value_at_risk: 'The deficit at the horizon, over the opening fund, that is not exceeded at the confidence level.',
  tail_expectation: 'The mean deficit at the horizon, over the opening fund, beyond the value at risk.',
  mean_excess_loss: 'The mean deficit at the horizon, over the opening fund, on the paths that have one.',
  semivariance: 'The mean square of the deficit at the horizon over the opening fund, counting a surplus as 0.',
  funding_variance: 'The variance of the funding level at the horizon.',
  contribution_variance: 'The variance of the contribution in the last year before the horizon.',
  negative_fund_probability: 'The chance that the fund runs out, and carries on as a debt, before the horizon.',
} as const;

export type Measure = keyof typeof measures;

export const measureNames = Object.keys(measures) as Measure[];
