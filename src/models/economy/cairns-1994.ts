import type { Economies, SettingsOf } from '../../../dsl/settings';
import type { Column } from '../../numerics/kernels/block';
import { expColumn } from '../../numerics/kernels/columns';
import { exp, expm1 } from '../../numerics/elementary';
import type { EconomyModel, RiskSource } from './economy';
import { autoregress, rateFromForce } from './series';
import { shocks } from './shocks';

export const cairns1994Model: EconomyModel<Economies['cairns_1994'], SettingsOf<Economies['cairns_1994']>> = {
  prepare: (settings) => settings,
  outline: () => ({ rates: ['inflation', 'wage_growth'], assets: ['equities', 'gilts', 'index_linked'] }),

  project(settings, block, series, risks) {
    const { prices_mean, salary_mean, index_linked_mean, fixed_return } = settings;
    const force = (
      name: 'prices' | 'salary' | 'index_linked' | 'equities',
      source: RiskSource,
      factor: number,
    ): ((year: number) => Column) => {
      const process = {
        mean: settings[`${name}_mean`],
        persistence: name === 'equities' ? 0 : settings[`${name}_autocorrelation`],
        sd: settings.volatility_scale * settings[`${name}_sd`],
      };
      const draw = shocks(block, risks, source, factor, process.sd);
      const state = block.column(process.mean);
      return (year) => autoregress(state, state, process, draw(year));
    };
    const forces = [
      force('prices', 'inflation', 0),
      force('salary', 'inflation', 1),
      force('index_linked', 'rates', 2),
      force('equities', 'growth_assets', 3),
    ];
    const fixedGrowth = fixed_return === undefined ? exp(prices_mean + index_linked_mean) : 1 + fixed_return;

    series.inflation[0].fill(expm1(prices_mean));
    series.wage_growth[0].fill(expm1(prices_mean + salary_mean));
    for (let year = 1; year <= block.years; year++) {
      const [prices, realSalary, realLinked, overSalary] = forces.map((next) => next(year));
      const [wages, linked, equities] = [series.wage_growth[year], series.index_linked[year], series.equities[year]];
      for (let path = 0; path < prices.length; path++) {
        wages[path] = prices[path] + realSalary[path];
        linked[path] = prices[path] + realLinked[path];
        equities[path] = wages[path] + overSalary[path];
      }
      rateFromForce(series.inflation[year], prices);
      rateFromForce(wages);
      expColumn(linked);
      expColumn(equities);
      series.gilts[year].fill(fixedGrowth);
    }
  },
};
