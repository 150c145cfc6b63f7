import { type MacroSettings, rateSeries } from '../../../dsl/settings';
import type { Block } from '../../numerics/kernels/block';
import { grow } from '../../numerics/kernels/columns';
import { log1p } from '../../numerics/elementary';
import { type EconomyOutline, type AnyRisk, type SeriesColumns } from './economy';
import { autoregress, onTopOf, rateFromForce } from './series';
import { shocks } from './shocks';

const INFLATION_FACTOR = 0;
export const FIRST_ASSET_FACTOR = 1;

/** What a model of one asset calls it. */
export const ONLY_ASSET = 'equities';

/** The mean and standard deviation of the log of a lognormal growth, from those of the return. */
export function logMoments(mean: number, sd: number): { mean: number; sd: number } {
  const spread = sd / (1 + mean);
  const variance = log1p(spread * spread);
  return { mean: log1p(mean) - variance / 2, sd: Math.sqrt(variance) };
}

export function macroOutline(macro: MacroSettings, assets: readonly string[] = [ONLY_ASSET]): EconomyOutline {
  const given = { ...macro, wage_growth: macro.wage_growth ?? macro.real_wage_growth };
  return { rates: rateSeries.filter((name) => given[name] !== undefined), assets };
}

/** Fills the rates and, where returns are real, adds inflation to the assets, which must be filled already. */
export function projectMacroSeries(
  macro: MacroSettings,
  block: Block,
  series: SeriesColumns,
  risks: readonly AnyRisk[],
  assets: readonly string[] = [ONLY_ASSET],
): void {
  for (const name of rateSeries) {
    const rate = macro[name];
    if (rate !== undefined) for (const column of series[name]) column.fill(rate);
  }
  if (macro.inflation === undefined) return;

  const process = {
    mean: log1p(macro.inflation),
    persistence: macro.inflation_autocorrelation,
    sd: macro.volatility_scale * macro.inflation_sd,
  };
  const draw = shocks(block, risks, 'inflation', INFLATION_FACTOR, process.sd);
  const force = block.column(process.mean);
  for (let year = 0; year <= block.years; year++) {
    const inflation = series.inflation[year];
    if (year > 0 && process.sd > 0) {
      autoregress(force, force, process, draw(year));
      rateFromForce(inflation, force);
    }
    if (macro.real_wage_growth !== undefined) onTopOf(series.wage_growth[year], inflation, macro.real_wage_growth);
    if (year === 0 || macro.returns === 'nominal') continue;
    for (const asset of assets) grow(series[asset][year], inflation);
  }
}
