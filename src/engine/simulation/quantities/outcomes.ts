// What becomes of a strategy on one path. A measure is a statistic of one of these at the end of the projection.
import { pow } from '../../../numerics/elementary';
import { greatest, isAtMost, isBelow, minus, type PathValue, plus, times } from '../../../numerics/kernels/path-values';
import { ROUNDING } from '../../../models/fund/fund';
import { isValuationYear } from '../study';
import { named, type Quantity, type StepInputs } from './quantity';

const levelOnTarget: Quantity['reads'] = ({ goals }) => [{ name: 'funding_level', basis: goals.basis }];

const beforeHorizon = ({ study, year }: StepInputs): number => Number(year < study.spec.years);

const presentValue = (amount: (state: StepInputs) => PathValue): Quantity => ({
  timing: 'decided',
  start: 0,
  reads: named('discount_factor'),
  step: (state) => plus(state.previous, times(state.inputs[0], amount(state))),
});

const surplusValue = (share: (membersShare: number, tax: number) => number): Quantity =>
  presentValue(({ study, fund }) => {
    const { membersShare = 0, tax = 0 } = study.events.endgame ?? {};
    return times(share(membersShare, tax), plus(fund.surplus, fund.refund));
  });

export const outcomes = {
  final_deficit: {
    timing: 'closing',
    basis: ({ goals }) => goals.measureBasis,
    step: ({ fund, year, basis }) => fund.deficit(year, basis),
  },
  final_level: {
    timing: 'closing',
    reads: ({ goals }) => [{ name: 'funding_level', basis: goals.measureBasis }],
    step: ({ inputs: [level] }) => level,
  },
  final_rate: {
    timing: 'decided',
    start: 0,
    step: ({ study, year, rate, previous }) => (year === study.spec.years - 1 ? rate : previous),
  },
  first_year_deficit: {
    timing: 'opening',
    start: 0,
    basis: ({ goals }) => goals.basis,
    step: ({ fund, year, basis, previous }) => (year === 1 ? fund.deficit(year, basis, fund.wasRunning) : previous),
  },
  /** The most that the fund has owed, or failed to pay. */
  overdraft: {
    timing: 'decided',
    start: 0,
    step: ({ study, fund, previous }) =>
      greatest(previous, study.events.stopsAtZero ? fund.arrears : minus(0, fund.balance)),
  },
  default_loss: {
    timing: 'decided',
    start: 0,
    reads: named('sponsor_fails'),
    step: ({ study, fund, year, previous, inputs: [fails] }) =>
      plus(times(times(fails, fund.deficit(year)), pow(1 + study.sponsor.interest, study.spec.years - year)), previous),
  },
  reached: {
    timing: 'opening',
    start: 0,
    reads: levelOnTarget,
    step: ({ study, year, previous, inputs: [level] }) =>
      year > study.lastYear ? previous : greatest(previous, isAtMost(study.goals.target - ROUNDING, level)),
  },
  years_to_target: {
    timing: 'opening',
    start: 0,
    reads: named('reached'),
    step: (state) => plus(state.previous, times(beforeHorizon(state), minus(1, state.inputs[0]))),
  },
  breached: {
    timing: 'opening',
    start: 0,
    reads: levelOnTarget,
    step: ({ study, fund, year, previous, inputs: [level] }) =>
      year === 0 || year > study.lastYear
        ? previous
        : greatest(previous, times(fund.running, isBelow(level, study.goals.floor - ROUNDING))),
  },
  rate_rose: {
    timing: 'decided',
    start: 0,
    reads: named('last_valuation_rate'),
    step({ study, context, year, rate, previous, inputs: [last] }) {
      if (year === 0 || year === study.spec.years || !isValuationYear(study, year)) return previous;
      const noise = times(ROUNDING * study.opening.liability, context.perPayroll[year]);
      return greatest(previous, isBelow(plus(noise, study.goals.contributionRise), minus(rate, last)));
    },
  },
  contribution_value: presentValue(({ context, year, rate }) => times(rate, context.shared.scheme.payroll[year])),
  sponsor_surplus_value: surplusValue((membersShare, tax) => (1 - membersShare) * (1 - tax)),
  member_surplus_value: surplusValue((membersShare) => membersShare),
  unpaid_value: presentValue((state) => times(beforeHorizon(state), state.fund.unpaid)),
} as const satisfies Record<string, Quantity>;
