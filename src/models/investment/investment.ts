import type { Mix, Rule } from '../../../dsl';
import { LIABILITY_HEDGE } from '../../../dsl/settings';
import type { Block, Column } from '../../numerics/kernels/block';
import { addScaled, combine, linear } from '../../numerics/kernels/columns';
import type { SeriesColumns } from '../economy/economy';
import type { SchemeColumns } from '../scheme/scheme';

export const hedgedRisks = ['interest', 'inflation'] as const;
export type HedgedRisk = (typeof hedgedRisks)[number];

/** The two sides of a portfolio, between which the allocation divides the fund. */
export type PortfolioSides = Record<'growth' | 'matching', Mix>;

type NumericSetting = 'review_every' | 'lifestyle_years' | 'max_leverage' | `${HedgedRisk}_hedge`;
type RatioSetting = 'hedge_ratio' | `${HedgedRisk}_hedge_ratio`;

/** The investment section but for its allocation, which belongs to the strategy. */
export interface Investment {
  /** The opening portfolio, then those that rules set. A rule sets `portfolio` to a place in this list. */
  portfolios: readonly PortfolioSides[];
  settings: Readonly<Record<NumericSetting, number> & Partial<Record<RatioSetting, number>>>;
  /** What the hedge ratios are shares of. Absent where neither a setting nor a rule gives one. */
  hedgeOf?: 'liabilities' | 'assets';
  /** By bond: its durations to interest rates and to inflation. */
  durations: Readonly<Record<string, Record<HedgedRisk, number>>>;
  /** Where a lifestyle switch ends, even if fewer years are simulated. */
  horizon: number;
  rules: readonly Rule[];
}

export interface Markets {
  economy: SeriesColumns;
  scheme: SchemeColumns;
}

/** Each year's growth of a portfolio is matching + allocation × premium. */
export type GrowthByYear = Record<'matching' | 'premium', Column[]>;

/**
 * What 1 in a mix grows to over each year from 0, rebalanced yearly. Under hedge ratios the hedge counts as cash here,
 * since its exposure depends on the path.
 */
export function mixGrowth(block: Block, mix: Mix, { economy, scheme }: Markets, investment: Investment): Column[] {
  const growth = block.columns(block.years);
  growth.forEach((out, year) => {
    for (const { asset, weight } of mix.holdings) {
      if (asset !== LIABILITY_HEDGE) {
        addScaled(out, weight, economy[asset][year + 1]);
        continue;
      }
      addScaled(out, weight, scheme.hedge!.cash[year + 1]);
      if (investment.hedgeOf) continue;
      for (const risk of hedgedRisks)
        addScaled(out, weight * investment.settings[`${risk}_hedge`], scheme.hedge![risk][year + 1]);
    }
  });
  return growth;
}

/** The share of the allocation that a lifestyle switch leaves in growth assets in a year. */
export function lifestyleShare({ settings, horizon }: Investment, year: number): number {
  const { lifestyle_years: steps } = settings;
  return steps === 0 ? 1 : Math.min(1, Math.max(0, (horizon - 1 - year) / steps));
}

export function portfolioReturns(
  block: Block,
  sides: PortfolioSides,
  investment: Investment,
  markets: Markets,
): GrowthByYear {
  const matching = mixGrowth(block, sides.matching, markets, investment);
  const premium = mixGrowth(block, sides.growth, markets, investment);
  premium.forEach((out, year) => {
    linear(out, lifestyleShare(investment, year), combine(out, out, 'subtract', matching[year]));
    const deflator = markets.scheme.deflator?.[year + 1];
    if (deflator) for (const growth of [out, matching[year]]) combine(growth, growth, 'divide', deflator);
  });
  return { matching, premium };
}
