import type { Economies, MacroSettings } from '../../../dsl/settings';
import { expColumn, linear } from '../../numerics/kernels/columns';
import { choleskyFactor } from '../../numerics/cholesky';
import { correlationsOf } from '../../inputs/assets/asset-table';
import { type LognormalAsset, readLognormalAssets } from '../../inputs/assets/lognormal-assets';
import { macroOutline, FIRST_ASSET_FACTOR, logMoments, ONLY_ASSET, projectMacroSeries } from './macro-series';
import type { EconomyModel } from './economy';
import { correlatedShocks } from './shocks';

interface Lognormal {
  macro: MacroSettings;
  /** With the moments of their log returns. */
  assets: LognormalAsset[];
  factor: number[][];
}

const namesOf = (assets: readonly LognormalAsset[]): string[] => assets.map(({ name }) => name);

export const lognormalModel: EconomyModel<Economies['lognormal'], Lognormal> = {
  async prepare({ mean = 0.05, sd = 0.2, assets: source, correlations, ...macro }, openTable) {
    const assets = source
      ? await readLognormalAssets(openTable(source, 'economy.assets'), macro.returns)
      : [{ name: ONLY_ASSET, mean, sd }];
    return {
      macro,
      assets: assets.map(({ name, mean, sd }) => ({ name, ...logMoments(mean, macro.volatility_scale * sd) })),
      factor: choleskyFactor(await correlationsOf(assets, correlations, openTable)),
    };
  },

  outline: ({ macro, assets }) => macroOutline(macro, namesOf(assets)),

  project({ macro, assets, factor }, block, series, risks) {
    const live = assets.map(({ sd }) => sd > 0 && risks.includes('growth_assets'));
    const draw = correlatedShocks(block, factor, live, FIRST_ASSET_FACTOR);
    for (let year = 1; year <= block.years; year++) {
      const z = draw(year);
      assets.forEach(({ name, mean, sd }, i) => {
        expColumn(linear(series[name][year], sd, z[i], mean));
      });
    }
    projectMacroSeries(macro, block, series, risks, namesOf(assets));
  },
};
