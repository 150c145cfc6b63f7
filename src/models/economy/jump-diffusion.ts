import type { Economies, SettingsOf } from '../../../dsl/settings';
import { expColumn } from '../../numerics/kernels/columns';
import { exp, expm1, log1p } from '../../numerics/elementary';
import { macroOutline, FIRST_ASSET_FACTOR, ONLY_ASSET, projectMacroSeries } from './macro-series';
import type { EconomyModel } from './economy';
import { shocks } from './shocks';

const JUMPS_FACTOR = FIRST_ASSET_FACTOR + 1;

/** The chance of at most 0, 1, 2, … events, until what is left is lost in rounding. */
function poissonDistribution(rate: number): number[] {
  const cumulative = [];
  for (let count = 0, chance = exp(-rate), total = 0; total + chance > total; chance *= rate / ++count) {
    cumulative.push((total += chance));
  }
  return cumulative;
}

export const jumpDiffusionModel: EconomyModel<Economies['jump_diffusion'], SettingsOf<Economies['jump_diffusion']>> = {
  prepare: (settings) => settings,
  outline: (settings) => macroOutline(settings),

  project(settings, block, series, risks) {
    const { mean, diffusion_sd, jump_sd, jump_rate, volatility_scale: scale } = settings;
    const [diffusion, jump] = [diffusion_sd, jump_sd].map((sd) => scale * scale * sd * sd);
    const drift = log1p(mean) - diffusion / 2 - jump_rate * expm1(jump / 2);
    const cumulative = poissonDistribution(jump_rate);
    const draw = shocks(block, risks, 'growth_assets', FIRST_ASSET_FACTOR, diffusion + jump_rate * jump);
    const chance = block.column();
    for (let year = 1; year <= block.years; year++) {
      const z = draw(year);
      const growth = series[ONLY_ASSET][year];
      if (jump_rate * jump > 0) block.uniforms(year, JUMPS_FACTOR, chance);
      for (let path = 0; path < growth.length; path++) {
        let jumps = 0;
        while (jumps < cumulative.length && chance[path] > cumulative[jumps]) jumps++;
        // Given their number, the jumps and the diffusion add up to one normal.
        growth[path] = drift + Math.sqrt(diffusion + jumps * jump) * z[path];
      }
      expColumn(growth);
    }
    projectMacroSeries(settings, block, series, risks);
  },
};
