import type { Economies, SettingsOf } from '../../../dsl/settings';
import { expColumn } from '../../numerics/kernels/columns';
import { log1p } from '../../numerics/elementary';
import { macroOutline, FIRST_ASSET_FACTOR, logMoments, ONLY_ASSET, projectMacroSeries } from './macro-series';
import type { EconomyModel } from './economy';
import { autoregress } from './series';
import { shocks } from './shocks';

export const autoregressiveModel: EconomyModel<Economies['autoregressive'], SettingsOf<Economies['autoregressive']>> = {
  prepare: (settings) => settings,
  outline: (settings) => macroOutline(settings),

  project(settings, block, series, risks) {
    const { autocorrelation: persistence, opening_return } = settings;
    const { mean, sd } = logMoments(settings.mean, settings.volatility_scale * settings.sd);
    const process = { mean, persistence, sd: sd * Math.sqrt(1 - persistence * persistence) };
    const draw = shocks(block, risks, 'growth_assets', FIRST_ASSET_FACTOR, sd);
    const force = block.column(opening_return === undefined ? mean : log1p(opening_return));
    for (let year = 1; year <= block.years; year++) {
      autoregress(force, force, process, draw(year));
      expColumn(series[ONLY_ASSET][year], force);
    }
    projectMacroSeries(settings, block, series, risks);
  },
};
