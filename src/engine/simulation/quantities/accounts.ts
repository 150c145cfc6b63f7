// The quantities that users name. Their units and help are declared in dsl/settings/quantities.ts.
import { type QuantityName, rateSeries } from '../../../../dsl/settings';
import { minus, over, plus, times } from '../../../numerics/kernels/path-values';
import type { HedgedRisk } from '../../../models/investment/investment';
import type { Study } from '../study';
import { named, type Quantity } from './quantity';

/** Rounded, so that a trigger set at the stated level is not left to the last bit. */
export const openingLevel = ({ opening }: Study): number => Number((opening.fund / opening.liability).toPrecision(15));

const ofHedge = { timing: 'decided', needs: 'hedge', heldAfterEnd: true } as const;

const hedgeRatio = (risk: HedgedRisk): Quantity => ({ ...ofHedge, step: ({ hedge, year }) => hedge.ratio(risk, year) });

export const accounts: Readonly<Record<QuantityName, Quantity>> = {
  liability: {
    timing: 'opening',
    step: ({ fund, year, basis }) => times(fund.wasRunning, fund.liability(year, basis)),
  },
  fund: { timing: 'opening', step: ({ fund }) => fund.balance },
  funding_level: {
    timing: 'opening',
    heldAfterEnd: true,
    step: ({ study, fund, year, basis }) =>
      year === 0 && basis === undefined && fund.topUp === 0
        ? openingLevel(study)
        : over(plus(fund.assets(year, basis), fund.topUp), fund.liability(year, basis)),
  },
  payroll: { timing: 'opening', step: ({ context, year }) => context.shared.scheme.payroll[year] },
  contribution_rate: { timing: 'decided', step: ({ rate }) => rate },
  contribution: {
    timing: 'decided',
    step: ({ context, year, rate }) => times(rate, context.shared.scheme.payroll[year]),
  },
  outgo: { timing: 'decided', step: ({ fund, year }) => plus(minus(fund.due(year), fund.unpaid), fund.premium) },
  release: { timing: 'decided', step: ({ fund }) => plus(fund.surplus, fund.refund) },
  allocation: { timing: 'decided', heldAfterEnd: true, step: ({ portfolio, year }) => portfolio.growthShare(year) },
  fund_return: {
    timing: 'opening',
    fromYear: 1,
    reads: named('growth_ahead'),
    step: ({ fund, inputs: [growth] }) => times(fund.wasRunning, minus(growth, 1)),
  },
  calendar_year: { timing: 'opening', step: ({ study, year }) => study.firstYear + year },
  duration: {
    timing: 'opening',
    needs: 'duration',
    step: ({ study, context, year, basis = study.spec.basis.name }) =>
      context.shared.scheme.valuations.find((each) => each.basis.name === basis)!.duration[year],
  },
  interest_hedge_ratio: hedgeRatio('interest'),
  inflation_hedge_ratio: hedgeRatio('inflation'),
  leverage: { ...ofHedge, step: ({ hedge, year }) => hedge.leverage(year) },
  collateral_headroom: { ...ofHedge, step: ({ hedge, year }) => hedge.headroom(year) },
  insurance_premium: { timing: 'decided', step: ({ fund }) => fund.premium },
  insured_share: {
    timing: 'decided',
    step: ({ fund }) => plus(times(fund.running, fund.insured), minus(1, fund.running)),
  },
  ended: { timing: 'opening', step: ({ fund }) => minus(1, fund.running) },
  unpaid: { timing: 'decided', step: ({ fund }) => fund.unpaid },
  smoothed_fund: {
    timing: 'opening',
    reads: named('deferred_gain'),
    step: ({ fund, inputs: [deferred] }) => minus(fund.balance, deferred),
  },
  failure_probability: {
    timing: 'opening',
    fromYear: 1,
    step: ({ context, year }) => (year === 0 ? 0 : context.failureChances[year - 1]),
  },
};

/** What rules may read that is the same under every strategy. */
export const surroundings: Readonly<Record<string, Quantity>> = {
  year: { timing: 'opening', step: ({ year }) => year },
  ...Object.fromEntries(
    rateSeries.map((name): [string, Quantity] => [
      name,
      { timing: 'opening', step: ({ context, year }) => context.shared.economy[name][year] },
    ]),
  ),
};
