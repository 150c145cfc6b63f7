import { listSections } from '../../../dsl';
import type { LoadedScenario } from '../../engine/loading/loader';

/** A setting, and its value moved down and up. */
export type Change = [setting: string, down: number | string, up: number | string];

/** A move by an amount, or by a share of the value. `otherwise` is the value for which `auto` stands. */
type Shift = ({ by: number } | { share: number }) & { otherwise?: number };

/**
 * By setting, without a basis's name. Opening yields are left out: moving one would revalue the liability but not the
 * hedge, which is FUNDINGSTRESS's job.
 */
const moves: Readonly<Record<string, Shift>> = {
  'economy.volatility_scale': { share: 0.2 },
  'economy.equity_premium': { by: 0.01, otherwise: 0.04 },
  'economy.equity_volatility': { share: 0.2, otherwise: 0.17 },
  'economy.rates_volatility': { share: 0.25 },
  'economy.inflation_volatility': { share: 0.25 },
  'economy.spread_volatility': { share: 0.25 },
  'economy.term_premium': { by: 0.005 },
  'economy.mean': { by: 0.01, otherwise: 0.05 },
  'economy.sd': { share: 0.2, otherwise: 0.2 },
  'economy.QMU': { by: 0.01 },
  'economy.DMU': { by: 0.01 },
  'economy.CMU': { by: 0.005 },
  'economy.equities_mean': { by: 0.01 },
  'scheme.funding_level': { by: 0.05, otherwise: 1 },
  'scheme.assets': { share: 0.05 },
  'scheme.longevity_sd': { share: 0.5 },
  'scheme.expenses': { share: 0.25 },
  'basis.margin': { by: 0.0025 },
  'basis.loading': { share: 0.5 },
};

/** The moves that suit a scenario. */
export function usualChanges({ scenario }: LoadedScenario): Change[] {
  return listSections(scenario).flatMap(({ name: section, path, settings }) => {
    // With `assets` given, a table of assets or an amount stands in place of the settings that are left at auto.
    const hasAssets = settings.some(({ name, value }) => name === 'assets' && value !== undefined);
    return settings.flatMap(({ name, declared, value, used }): Change[] => {
      const move = moves[`${section}.${name}`] as Shift | undefined;
      const base = value ?? (hasAssets ? undefined : move?.otherwise);
      if (!move || !used || typeof base !== 'number' || declared.type !== 'number') return [];
      const size = 'by' in move ? move.by : move.share * base;
      const [down, up] = [base - size, base + size].map((each) => Number(each.toPrecision(12)));
      return size === 0
        ? []
        : [[`${path}.${name}`, Math.max(down, declared.min ?? down), Math.min(up, declared.max ?? up)]];
    });
  });
}
