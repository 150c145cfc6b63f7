// Nobody knows the mean return (Cairns 1994, 2.8), and more years do not average that error away.
import type { Mix, Section } from '../../../dsl';
import { LIABILITY_HEDGE } from '../../../dsl/settings';
import type { Warn } from '../../errors';
import { type Block, FIRST_SCHEME_FACTOR } from '../../numerics/kernels/block';
import { addScaled, clip } from '../../numerics/kernels/columns';
import type { AnyRisk, SeriesColumns } from './economy';
import { shocks } from './shocks';

export interface UncertainMean {
  sd: number;
  assets: readonly string[];
}

/** The last that is open to an economy. */
const MEAN_FACTOR = FIRST_SCHEME_FACTOR - 1;

/** Their mean returns follow from their yields. */
const riskless = ['gilts', 'index_linked', 'cash', LIABILITY_HEDGE];

/** Growth assets are those on the growth side of any of the study's portfolios. */
export function uncertainMean(
  economy: Section['settings'],
  { portfolios }: { portfolios: readonly { growth: Mix }[] },
  warn: Warn,
): UncertainMean | undefined {
  const sd = Number(economy.mean_uncertainty ?? 0) * Number(economy.volatility_scale ?? 1);
  if (sd === 0) return undefined;
  const held = portfolios.flatMap(({ growth }) => growth.holdings.map(({ asset }) => asset));
  const assets = [...new Set(held)].filter((asset) => !riskless.includes(asset));
  if (assets.length > 0) return { sd, assets };
  const problem = 'mean_uncertainty has no effect, as investment.growth holds only gilts, cash or the hedge.';
  warn('economy.mean_uncertainty', `${problem} Remove it, or hold a growth asset.`, 'no_effect');
  return undefined;
}

/** Adds each path's one draw to the assets' returns in every year. */
export function shiftMeans(
  { sd, assets }: UncertainMean,
  block: Block,
  series: SeriesColumns,
  risks: readonly AnyRisk[],
): void {
  const draw = shocks(block, risks, 'growth_assets', MEAN_FACTOR)(1);
  for (const growth of assets.flatMap((asset) => series[asset].slice(1)))
    clip(growth, addScaled(growth, sd, draw), 0, Infinity);
}
