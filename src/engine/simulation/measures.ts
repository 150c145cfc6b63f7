import type { Measure } from '../../../dsl/settings';
import { momentStatistic, type Statistic, tailStatistic } from '../../numerics/batches';
import { Moments } from '../../numerics/moments';
import { sureLevel, utility } from '../../models/analytic/hedge/preferences';
import { ROUNDING } from '../../models/fund/fund';
import type { Outcome } from './outcomes';
import { type Study, withSpec } from './study';

/** How the tally kernel looks at an outcome. */
export const views = { value: 0, positivePart: 1, isPositive: 2, positiveSquared: 3 } as const;

type Definition = {
  outcome: Outcome;
  /** The power of the opening fund by which it is divided. */
  perFund: 0 | 1 | 2;
  /** A study whose outcome, which is the same on every path, is taken off the measure. */
  baseline?(study: Study): Study;
  /** Set where only the outcomes beyond the study's confidence matter. */
  isTail?: true;
} & (
  | /** A mean over paths, which workers tally. */ { view: keyof typeof views; statistic?: undefined }
  | /** Needs each path's outcome. */ { view?: undefined; statistic(study: Study): Statistic }
);

function meanOfDeficits(study: Study): Statistic {
  const moments = new Moments();
  const noise = ROUNDING * study.opening.liability;
  return { add: (values) => void moments.add(values.filter((deficit) => deficit > noise)), value: () => moments.mean };
}

const variance = (): Statistic => momentStatistic((moments) => moments.variance);

const ofTail = (outcome: Outcome, perFund: 0 | 1, read: 'quantile' | 'mean'): Definition => ({
  outcome,
  perFund,
  isTail: true,
  statistic: ({ confidence, paths }) => tailStatistic(confidence, paths, read),
});

function certaintyEquivalent({ goals: { preferences } }: Study): Statistic {
  let [sum, count] = [0, 0];
  return {
    add(levels) {
      for (const level of levels) sum += utility(level, preferences);
      count += levels.length;
    },
    value: () => sureLevel(sum / count, preferences),
  };
}

const mean = (outcome: Outcome): Definition => ({ outcome, perFund: 0, view: 'value' });

export const definitions: Readonly<Record<Measure, Definition>> = {
  mean_shortfall: { outcome: 'final_deficit', perFund: 1, view: 'positivePart' },
  excess_contribution: mean('excess'),
  average_contribution: mean('cost'),
  shortfall_probability: { outcome: 'final_deficit', perFund: 0, view: 'isPositive' },
  default_risk: { outcome: 'default_loss', perFund: 1, view: 'value' },
  value_at_risk: ofTail('final_deficit', 1, 'quantile'),
  tail_expectation: ofTail('final_deficit', 1, 'mean'),
  mean_excess_loss: { outcome: 'final_deficit', perFund: 1, statistic: meanOfDeficits },
  semivariance: { outcome: 'final_deficit', perFund: 2, view: 'positiveSquared' },
  funding_variance: { outcome: 'final_level', perFund: 0, statistic: variance },
  contribution_variance: { outcome: 'final_rate', perFund: 0, statistic: variance },
  negative_fund_probability: { outcome: 'overdraft', perFund: 0, view: 'isPositive' },
  probability_reached: mean('reached'),
  years_to_target: mean('years_to_target'),
  breach_probability: mean('breached'),
  one_year_var: {
    ...ofTail('first_year_deficit', 0, 'quantile'),
    baseline: (study) => ({ ...withSpec(study, { risks: [], years: 1 }), paths: 1 }),
  },
  contribution_value: mean('contribution_value'),
  contribution_rise_probability: mean('rate_rose'),
  sponsor_surplus_value: mean('sponsor_surplus_value'),
  member_surplus_value: mean('member_surplus_value'),
  unpaid_value: mean('unpaid_value'),
  certainty_equivalent: { outcome: 'final_level', perFund: 0, statistic: certaintyEquivalent },
};

/** These cost next to nothing once one of them is known, so they are always tallied together. */
export const basicMeasures: readonly Measure[] = [
  'mean_shortfall',
  'excess_contribution',
  'average_contribution',
  'shortfall_probability',
];

export function divisor(measure: Measure, { opening }: Study): number {
  return [1, opening.fund, opening.fund * opening.fund][definitions[measure].perFund];
}

/** For a measure that is a mean, what each path adds to it, given the path's outcome. */
export function valueOnPath(measure: Measure, study: Study): (outcome: number) => number {
  const by = divisor(measure, study);
  const noise = ROUNDING * study.opening.liability;
  const seen: Record<keyof typeof views, (outcome: number) => number> = {
    value: (x) => x / by,
    positivePart: (x) => Math.max(x, 0) / by,
    isPositive: (x) => Number(x > noise),
    positiveSquared: (x) => (Math.max(x, 0) * Math.max(x, 0)) / by,
  };
  return seen[definitions[measure].view!];
}
