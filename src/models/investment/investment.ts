import type { Mix, Rule } from '../../../dsl';
import type { Block, Column } from '../../numerics/kernels/block';
import { addScaled, combine, linear } from '../../numerics/kernels/columns';
import type { SeriesColumns } from '../economy/economy';
import type { SchemeColumns } from '../scheme/scheme';

export const LIABILITY_HEDGE = 'liability_hedge';

/** The investment section but for its allocation, which belongs to the strategy. */
export interface Investment {
  growth: Mix;
  matching: Mix;
  settings: Readonly<Record<'review_every' | 'lifestyle_years' | 'interest_hedge' | 'inflation_hedge', number>>;
  /** Where a lifestyle switch ends, even if fewer years are simulated. */
  horizon: number;
  rules: readonly Rule[];
}

export interface Markets {
  economy: SeriesColumns;
  scheme: SchemeColumns;
}

export const holdsHedge = ({ holdings }: Mix): boolean => holdings.some(({ asset }) => asset === LIABILITY_HEDGE);

/** What 1 in a mix grows to over each year from 0, rebalanced yearly. */
export function mixGrowth(block: Block, mix: Mix, { economy, scheme }: Markets, { settings }: Investment): Column[] {
  const growth = block.columns(block.years);
  growth.forEach((out, year) => {
    for (const { asset, weight } of mix.holdings) {
      if (asset !== LIABILITY_HEDGE) {
        addScaled(out, weight, economy[asset][year + 1]);
        continue;
      }
      const { cash, interest, inflation } = scheme.hedge!;
      addScaled(out, weight, cash[year + 1]);
      addScaled(out, weight * settings.interest_hedge, interest[year + 1]);
      addScaled(out, weight * settings.inflation_hedge, inflation[year + 1]);
    }
  });
  return growth;
}

/** The share of the allocation that a lifestyle switch leaves in growth assets in a year. */
export function lifestyleShare({ settings, horizon }: Investment, year: number): number {
  const { lifestyle_years: steps } = settings;
  return steps === 0 ? 1 : Math.min(1, Math.max(0, (horizon - 1 - year) / steps));
}

/** Each year's growth of the fund is matching + allocation × premium. */
export function fundReturns(
  block: Block,
  investment: Investment,
  markets: Markets,
): { matching: Column[]; premium: Column[] } {
  const matching = mixGrowth(block, investment.matching, markets, investment);
  const premium = mixGrowth(block, investment.growth, markets, investment);
  premium.forEach((out, year) => {
    linear(out, lifestyleShare(investment, year), combine(out, out, 'subtract', matching[year]));
    const deflator = markets.scheme.deflator?.[year + 1];
    if (deflator) for (const growth of [out, matching[year]]) combine(growth, growth, 'divide', deflator);
  });
  return { matching, premium };
}
