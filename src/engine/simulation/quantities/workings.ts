import { choose, isBelow, minus, over, type PathValue, plus, times } from '../../../numerics/kernels/path-values';
import { ROUNDING } from '../../../models/fund/fund';
import { type HedgedRisk, hedgedRisks } from '../../../models/investment/investment';
import { isValuationYear } from '../study';
import { named, type Quantity } from './quantity';

/** Quantities that only other quantities and the functions read. */
export const workings: Readonly<Record<string, Quantity>> = {
  discount_factor: {
    timing: 'opening',
    start: 1,
    step: ({ context, year, previous }) => (year === 0 ? previous : over(previous, context.cashGrowth(year - 1))),
  },
  last_valuation_rate: {
    timing: 'opening',
    start: 0,
    reads: named('contribution_rate'),
    step: ({ study, year, previous, inputs: [lastYears] }) => (isValuationYear(study, year - 1) ? lastYears : previous),
  },
  /** The chance that the sponsor has survived so far, and that it fails now. It can fail only where there is a deficit. */
  sponsor_survives: {
    timing: 'opening',
    start: 1,
    reads: named('sponsor_fails'),
    step: ({ year, previous, inputs: [failed] }) => (year === 0 ? previous : minus(previous, failed)),
  },
  sponsor_fails: {
    timing: 'decided',
    reads: named('sponsor_survives'),
    step({ study, context, fund, year, inputs: [survives] }) {
      const inDeficit = isBelow(ROUNDING * study.opening.liability, fund.deficit(year));
      return year === 0 ? 0 : choose(inDeficit, times(survives, context.failureChances[year - 1]), 0);
    },
  },
  growth_ahead: { timing: 'decided', step: ({ growth }) => growth },
  /** The same in money, where the scheme is in real terms. */
  nominal_growth: {
    timing: 'decided',
    step: ({ context, year, growth }) => times(growth, context.shared.scheme.deflator?.[year + 1] ?? 1),
  },
  /** Of the remaining payments at market yields, over the year ahead. */
  liability_growth: {
    timing: 'decided',
    needs: 'hedge',
    step({ context, year }) {
      const { cash, interest, inflation } = context.shared.scheme.hedge!;
      return [cash, interest, inflation].map((part): PathValue => part[year + 1] ?? 0).reduce(plus);
    },
  },
  inflation_duration: {
    timing: 'opening',
    needs: 'hedge',
    step: ({ context, year }) => context.shared.scheme.hedge!.inflationDuration![year],
  },
  portfolio_held: { timing: 'decided', step: ({ portfolio }) => portfolio.index },
  invested: { timing: 'decided', needs: 'hedge', step: ({ fund }) => fund.invested },
  ...Object.fromEntries(hedgedRisks.flatMap((risk) => Object.entries(hedgeWorkings(risk)))),
};

function hedgeWorkings(risk: HedgedRisk): Record<string, Quantity> {
  const ofHedge = { timing: 'decided', needs: 'hedge' } as const;
  return {
    [`${risk}_own_ratio`]: { ...ofHedge, step: ({ hedge, year }) => hedge.ownRatio(risk, year) },
    [`${risk}_ratio_miss`]: {
      ...ofHedge,
      reads: named('funding_level'),
      step: ({ hedge, year, inputs: [level] }) => hedge.miss(risk, year, level),
    },
  };
}
