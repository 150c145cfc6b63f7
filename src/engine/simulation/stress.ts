import { InputError } from '../../errors';
import { exp, pow } from '../../numerics/elementary';
import type { Bond, RiskSource } from '../../models/economy/economy';
import { LIABILITY_HEDGE } from '../../models/investment/investment';
import { type Basis, marketBasis, shifted } from '../../models/scheme/basis';
import { outlineOf, requireSeries } from './requirements';
import { valueAtStart } from './opening';
import { schemeModel, type Study } from './study';

/** Instant changes: in yields for rates and inflation, and in value for growth assets and longevity. */
export type Stress = Record<RiskSource, number>;

/** A zero-coupon bond is revalued in full, as the liability is, so that a match shows no gain. */
function bondChange(bond: Bond, { rates, inflation }: Stress): number {
  const indexation = bond.yield === 'real' ? inflation : 0;
  if ('duration' in bond) return exp(-bond.duration * (rates - indexation)) - 1;
  const interest = 1 + bond.nominalYield;
  const prices = interest / (1 + bond.realYield);
  return pow((1 + indexation / prices) / (1 + rates / interest), bond.term) - 1;
}

function assetChange({ spec, investment }: Study, asset: string, side: 'growth' | 'matching', stress: Stress): number {
  if (asset === 'cash') return 0;
  if (asset === LIABILITY_HEDGE) {
    const value = (rates: number, inflation: number): number =>
      valueAtStart(spec, shifted(marketBasis, rates, inflation)).liability;
    const [before, afterRates, after] = [value(0, 0), value(stress.rates, 0), value(stress.rates, stress.inflation)];
    const { interest_hedge, inflation_hedge } = investment.settings;
    return (interest_hedge * (afterRates - before) + inflation_hedge * (after - afterRates)) / before;
  }
  const bond = outlineOf(spec.economy).bonds?.[asset];
  const isGilt = asset === 'gilts' || asset === 'index_linked';
  // Credit that is held for growth falls with the other growth assets.
  if (bond) return (1 + bondChange(bond, stress)) * (side === 'growth' && !isGilt ? 1 + stress.growth_assets : 1) - 1;
  if (!isGilt) return stress.growth_assets;
  throw new InputError(
    `This ${spec.economy.kind} economy does not say how ${asset} move with yields, so they cannot be stressed. Hold ${LIABILITY_HEDGE} or cash, or use the market economy.`,
  );
}

/** The assets and the liability just after a shock. A basis with fixed rates moves with the shock too. */
export function stressedPosition(
  study: Study,
  basis: Basis,
  allocation: number,
  stress: Stress,
): { assets: number; liability: number } {
  const { spec, investment, opening } = study;
  const shocked = shifted(basis, stress.rates, stress.inflation);
  requireSeries(spec.economy, schemeModel(spec.scheme.kind).needs(spec.scheme.prepared, shocked), 'A stress');
  const change = (side: 'growth' | 'matching'): number =>
    investment[side].holdings.reduce(
      (sum, { asset, weight }) => sum + weight * assetChange(study, asset, side, stress),
      0,
    );
  return {
    assets: opening.fund * (1 + allocation * change('growth') + (1 - allocation) * change('matching')),
    liability: valueAtStart(spec, shocked).liability * (1 + stress.longevity),
  };
}
