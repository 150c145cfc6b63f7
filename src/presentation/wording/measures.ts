import { type Measure, measures } from '../../../dsl/settings';
import type { DisplayUnit } from './notation';

/** Phrases that depend on the study. */
export interface MeasureTerms {
  /** "15 years" */
  years: string;
  /** "the worst 5% of futures" */
  worst: string;
  /** "the target of 100% on the buy out basis" */
  target: string;
  /** Whether a fund that runs out carries on as a debt. */
  borrows: boolean;
}

interface MeasureWording {
  /** Where the measure's own name does not read well as words. */
  name?: string;
  /** `fund` is a share of the opening fund. `contribution` is a share of payroll or a yearly amount, as the scheme's are. */
  scale: 'fund' | 'contribution' | DisplayUnit;
  /** For the glossary. */
  meaning(terms: MeasureTerms): string;
}

/** How each measure is put to a trustee. */
export const measureWording: Record<Measure, MeasureWording> = {
  mean_shortfall: {
    scale: 'fund',
    meaning: ({ years }) =>
      `the members' risk. It is the deficit after ${years}, averaged over all futures, with a surplus counted as no deficit. It grows with both the chance and the size of a deficit.`,
  },
  excess_contribution: {
    scale: 'contribution',
    meaning: () =>
      `the sponsor's risk. It is what must be paid above the normal contribution, averaged over all futures and years, with later years discounted.`,
  },
  average_contribution: {
    scale: 'contribution',
    meaning: () =>
      `the cost. It is the whole contribution, less any refund to the sponsor at a valuation, averaged over all futures and years.`,
  },
  shortfall_probability: {
    scale: 'percent',
    meaning: ({ years }) => `the chance of a deficit of any size after ${years}.`,
  },
  default_risk: {
    scale: 'fund',
    meaning: () =>
      `the deficit left when the sponsor fails, averaged over all futures. It rests on the sponsor's assumed chance of failure, which no other measure uses.`,
  },
  value_at_risk: {
    scale: 'fund',
    meaning: ({ years, worst }) =>
      `the deficit after ${years} that is exceeded only in ${worst}. A negative figure is a surplus.`,
  },
  tail_expectation: { scale: 'fund', meaning: ({ years, worst }) => `the average deficit after ${years} in ${worst}.` },
  mean_excess_loss: {
    scale: 'fund',
    meaning: ({ years }) => `the average deficit after ${years} in the futures that have one.`,
  },
  semivariance: {
    scale: 'number',
    meaning: () => `like mean shortfall, but with each deficit squared, so that large ones count for more.`,
  },
  funding_variance: {
    scale: 'number',
    meaning: ({ years }) => `how widely the funding level after ${years} varies, upwards as well as downwards.`,
  },
  contribution_variance: { scale: 'number', meaning: () => `how widely the last year's contribution varies.` },
  negative_fund_probability: {
    scale: 'percent',
    meaning: ({ years, borrows }) =>
      `the chance that the fund runs out within ${years}. ${borrows ? 'The model then carries it on as a debt.' : 'Benefits then go unpaid.'}`,
  },
  probability_reached: {
    name: 'chance of reaching the target',
    scale: 'percent',
    meaning: ({ years, target }) =>
      `the chance of touching ${target} within ${years}, even if the funding level then falls back.`,
  },
  years_to_target: {
    scale: 'number',
    meaning: ({ years, target }) =>
      `the average wait for ${target}. A future that never gets there counts as ${years}, so the true wait may be longer.`,
  },
  breach_probability: {
    name: 'chance of breaching the floor',
    scale: 'percent',
    meaning: ({ years }) =>
      `the chance that the funding level is below the study's floor at some year-end within ${years}.`,
  },
  one_year_var: {
    name: 'one-year value at risk',
    scale: 'amount',
    meaning: ({ worst }) => `the rise in the deficit over the first year that is exceeded only in ${worst}.`,
  },
  contribution_value: {
    name: 'value of contributions',
    scale: 'amount',
    meaning: () => `the present value of all that the sponsor pays in, averaged over all futures.`,
  },
  contribution_rise_probability: {
    name: 'chance of a rise in contributions',
    scale: 'percent',
    meaning: () =>
      `the chance that the contribution ever rises from one valuation to the next by more than the study lets pass.`,
  },
  sponsor_surplus_value: {
    name: 'value of surplus to the sponsor',
    scale: 'amount',
    meaning: () => `the present value of the surplus paid to the sponsor, after tax, averaged over all futures.`,
  },
  member_surplus_value: {
    name: 'value of surplus to members',
    scale: 'amount',
    meaning: () => `the present value of the surplus paid to members, averaged over all futures.`,
  },
  unpaid_value: {
    name: 'value of unpaid benefits',
    scale: 'amount',
    meaning: () =>
      `the present value of the benefits that go unpaid once the fund has run out, averaged over all futures.`,
  },
  certainty_equivalent: {
    scale: 'percent',
    meaning: ({ years }) =>
      `the sure funding level after ${years} that is as good as the uncertain one, given the study's aversion to risk.`,
  },
};

export const moreIsBetter = (measure: Measure): boolean => measures[measure].moreIsBetter ?? false;
