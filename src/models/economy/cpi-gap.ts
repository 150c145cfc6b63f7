import { type Economies, economies, type Kind, type SettingsOf } from '../../../dsl/settings';
import { type RatesByYear, readRatesByYear } from '../../inputs/by-year';
import type { EconomyModel } from './economy';

/** The model, with the `cpi_gap` setting that every economy has. */
export function withCpiGap<K extends Kind, Prepared>(
  model: EconomyModel<K, Prepared>,
): EconomyModel<K, { economy: Prepared; cpiGap?: RatesByYear }> {
  return {
    async prepare(settings, openTable) {
      const economy = await model.prepare(settings, openTable);
      const gap = (settings as Pick<SettingsOf<Economies['market']>, 'cpi_gap'>).cpi_gap;
      if (typeof gap === 'number') return gap === 0 ? { economy } : { economy, cpiGap: { firstYear: 0, rates: [gap] } };
      const cpiGap = await readRatesByYear(gap, openTable, {
        setting: 'economy.cpi_gap',
        declared: economies.market.settings.cpi_gap,
        headings: ['gap', 'cpi_gap', 'wedge'],
        between: 'hold',
      });
      return { economy, cpiGap };
    },
    outline: ({ economy, cpiGap }) => ({ ...model.outline(economy), ...(cpiGap && { cpiGap }) }),
    skipPaths:
      model.skipPaths && (({ economy, cpiGap }, count) => ({ economy: model.skipPaths!(economy, count), cpiGap })),
    usesOnlyKernels: model.usesOnlyKernels && (({ economy }) => model.usesOnlyKernels!(economy)),
    project: ({ economy, cpiGap }, block, series, risks) => ({
      ...model.project(economy, block, series, risks),
      cpiGap,
    }),
  };
}
