import { LIABILITY_HEDGE } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { exp, pow } from '../../numerics/elementary';
import type { Bond, RiskSource } from '../../models/economy/economy';
import type { PortfolioSides } from '../../models/investment/investment';
import { type Basis, marketBasis, shifted } from '../../models/scheme/basis';
import { requireSeries } from './requirements';
import { valueAtStart } from './opening';
import type { Strategy } from './strategy';
import { outlineOf, schemeModel, type Study, withSpec } from './study';
import { trialRun } from './task';

/** Instant changes: in yields for rates and inflation, and in value for growth assets and longevity. */
export type Stress = Record<RiskSource, number>;

export interface StressedPosition {
  assets: number;
  liability: number;
  /** Whether the hedge has lost all its money. The figures assume that it is kept on. */
  exhaustsHedge: boolean;
}

/** A zero-coupon bond is revalued in full, as the liability is, so that a match shows no gain. */
function bondChange(bond: Bond, { rates, inflation }: Stress): number {
  const indexation = bond.yield === 'real' ? inflation : 0;
  if ('duration' in bond) return exp(-bond.duration * (rates - indexation)) - 1;
  const interest = 1 + bond.nominalYield;
  const prices = interest / (1 + bond.realYield);
  return pow((1 + indexation / prices) / (1 + rates / interest), bond.term) - 1;
}

function assetChange({ spec }: Study, asset: string, side: keyof PortfolioSides, stress: Stress): number {
  if (asset === 'cash' || asset === LIABILITY_HEDGE) return 0;
  const bond = outlineOf(spec.economy).bonds?.[asset];
  const isGilt = asset === 'gilts' || asset === 'index_linked';
  // Credit that is held for growth falls with the other growth assets.
  if (bond) return (1 + bondChange(bond, stress)) * (side === 'growth' && !isGilt ? 1 + stress.growth_assets : 1) - 1;
  if (!isGilt) return stress.growth_assets;
  throw new InputError(
    `This ${spec.economy.kind} economy does not say how ${asset} move with yields, so they cannot be stressed. Hold ${LIABILITY_HEDGE} or cash, or use the market economy.`,
  );
}

/** Returns a way to shock the scheme as it stands on the first day, once that day's rules and any buy-in have acted. */
export function stressTester(study: Study, strategy: Strategy, basis: Basis): (stress: Stress) => StressedPosition {
  const { spec, investment, opening } = study;
  // The first day's buy-out or surplus would leave nothing to shock.
  const firstDay = { ...withSpec(study, { years: 1 }), events: { ...study.events, endgame: undefined } };
  const ofRatios = investment.hedgeOf ? ['invested', 'interest_own_ratio', 'inflation_own_ratio'] : [];
  const names = ['allocation', 'portfolio_held', 'insured_share', 'insurance_premium', ...ofRatios];
  const [allocation, held, insured, premium, invested, interestRatio, inflationRatio] = trialRun(
    firstDay,
    strategy,
    names.map((name) => ({ name })),
  ).map((years) => years[0][0]);
  const fund = opening.fund - premium;
  const holdings = (['growth', 'matching'] as const).flatMap((side) =>
    investment.portfolios[held][side].holdings.map(({ asset, weight }) => {
      // Ratios are met with what is left after the year's cash flows, so bonds and the hedge are taken at that size.
      const base = investment.hedgeOf && side === 'matching' ? Math.max(invested, 0) : fund;
      return { asset, side, amount: base * weight * (side === 'growth' ? allocation : 1 - allocation) };
    }),
  );
  const hedgeMoney = holdings.reduce((sum, { asset, amount }) => sum + (asset === LIABILITY_HEDGE ? amount : 0), 0);
  const benefitsOn = (on: Basis): number => valueAtStart(spec, { ...on, reservesExpenses: false }).liability;

  function hedgeGain({ rates, inflation }: Stress): number {
    if (hedgeMoney === 0) return 0;
    const hedged = { ...marketBasis, reservesExpenses: spec.basis.reservesExpenses };
    const [before, afterRates, after] = [hedged, shifted(hedged, rates, 0), shifted(hedged, rates, inflation)].map(
      (on) => valueAtStart(spec, on).liability,
    );
    const uninsured = 1 - (insured && (insured * benefitsOn(spec.basis)) / opening.liability);
    const [ofRates, ofInflation] = investment.hedgeOf
      ? [interestRatio * uninsured, inflationRatio * uninsured]
      : [investment.settings.interest_hedge, investment.settings.inflation_hedge].map(
          (each) => (each * hedgeMoney) / before,
        );
    return ofRates * (afterRates - before) + ofInflation * (after - afterRates);
  }

  return (stress) => {
    // A basis with fixed rates moves with the shock too.
    const shocked = shifted(basis, stress.rates, stress.inflation);
    requireSeries(spec.economy, schemeModel(spec.scheme.kind).needs(spec.scheme.prepared, shocked), 'A stress');
    const gains = holdings.reduce(
      (sum, { asset, side, amount }) => sum + amount * assetChange(study, asset, side, stress),
      0,
    );
    const [hedge, benefits] = [hedgeGain(stress), benefitsOn(shocked)];
    const liability = shocked.reservesExpenses ? valueAtStart(spec, shocked).liability : benefits;
    return {
      assets: fund + gains + hedge + insured * benefits * (1 + stress.longevity),
      liability: liability + benefits * stress.longevity,
      exhaustsHedge: hedgeMoney > 0 && hedge <= -hedgeMoney,
    };
  };
}
