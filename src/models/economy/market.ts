import type { Economies } from '../../../dsl/settings';
import { addScaled, combine, expColumn, linear } from '../../numerics/kernels/columns';
import { choleskyFactor } from '../../numerics/cholesky';
import { expm1, log1p } from '../../numerics/elementary';
import { correlationsOf } from '../../inputs/assets/asset-table';
import { type PremiumAsset, readMarketAssets } from '../../inputs/assets/market-assets';
import { bondsOnCurves, zeroCouponBonds } from './bonds';
import type { Bond, EconomyModel, YieldCurves } from './economy';
import { type OpeningCurves, openingCurves } from '../../inputs/curves/opening-curves';
import { autoregress, onTopOf, rateFromForce } from './series';
import { correlatedShocks, shocks } from './shocks';
import { type Dynamics, TermStructure } from './term-structure';

interface Market {
  opening: OpeningCurves;
  dynamics: Dynamics;
  assets: PremiumAsset[];
  /** Of the correlations of rates, inflation and then the assets. */
  factor: number[][];
  bondTerm: number;
  realWageGrowth: number;
}

const NOISE_FACTOR = 0;
const FIRST_CORRELATED_FACTOR = 1;
const builtIn = ['gilts', 'index_linked', 'cash'];
const drivers = ['rates', 'inflation'] as const;

export const marketModel: EconomyModel<Economies['market'], Market> = {
  async prepare(settings, openTable) {
    const { volatility_scale: scale, equity_premium = 0.04, equity_volatility = 0.17 } = settings;
    const opening = await openingCurves(settings, openTable);
    const assets = settings.assets
      ? await readMarketAssets(openTable(settings.assets, 'economy.assets'), [...builtIn, ...drivers])
      : [{ name: 'equities', premium: equity_premium, sd: equity_volatility }];
    const correlations = await correlationsOf(assets, settings.correlations, openTable, drivers);
    const [rates, inflation] = drivers.map((name) => ({
      mean: 0,
      persistence: 1 - settings[`${name}_reversion`],
      sd: scale * settings[`${name}_volatility`],
    }));
    return {
      opening,
      dynamics: { rates, inflation, noise: scale * settings.inflation_noise, correlation: correlations[1][0] },
      assets: assets.map((asset) => ({ ...asset, sd: scale * asset.sd })),
      factor: choleskyFactor(correlations),
      bondTerm: settings.bond_term,
      realWageGrowth: settings.real_wage_growth,
    };
  },

  outline({ opening: { nominal, real }, assets, bondTerm }) {
    const ofTerm = (term: number): Record<string, Bond> =>
      zeroCouponBonds(term, expm1(nominal[term - 1]), expm1(real[term - 1]));
    const bonds = ofTerm(bondTerm);
    for (const { name, term } of assets) if (term) bonds[name] = ofTerm(term).gilts;
    return {
      rates: ['inflation', 'wage_growth', 'real_yield', 'nominal_yield', 'short_rate'],
      assets: [...assets.map(({ name }) => name), ...builtIn],
      bonds,
    };
  },

  project({ opening, dynamics, assets, factor, bondTerm, realWageGrowth }, block, series, risks) {
    const structure = new TermStructure(opening, dynamics);
    const [x, y] = drivers.map(() => block.columns(block.years + 1));
    const curves: YieldCurves = (curve, year, term, out) => {
      const { level, onX, onY } = structure.spot(curve, year, term);
      linear(out, onX, x[year], level);
      if (onY !== 0) addScaled(out, onY, y[year]);
    };

    // A bond with a premium earns cash, the premium, its own shock and the move in its price, less half the variance
    // of those two together, so that its mean return is cash times one plus the premium.
    const returns = assets.map(({ name, premium, sd, term = 1 }, i) => {
      const onRates = -dynamics.rates.sd * structure.sensitivity(term - 1);
      const correlation = factor[drivers.length + i][0];
      const variance = sd * sd + onRates * onRates + 2 * correlation * sd * onRates;
      return { growth: series[name], drift: log1p(premium) - variance / 2, sd, onRates };
    });

    const live = [
      ...drivers.map((name) => dynamics[name].sd > 0 && risks.includes(name)),
      ...assets.map(({ sd }) => sd > 0 && risks.includes('growth_assets')),
    ];
    const draw = correlatedShocks(block, factor, live, FIRST_CORRELATED_FACTOR);
    const drawNoise = shocks(block, risks, 'inflation', NOISE_FACTOR, dynamics.noise);
    const bonds = bondsOnCurves(block, series, curves, bondTerm);

    // There is no year before the start, so break-even inflation for the first stands in.
    series.inflation[0].fill(expm1(opening.nominal[0] - opening.real[0]));
    bonds(0);
    for (let year = 1; year <= block.years; year++) {
      const [zRates, zInflation, ...zAssets] = draw(year);
      autoregress(x[year], x[year - 1], dynamics.rates, zRates);
      autoregress(y[year], y[year - 1], dynamics.inflation, zInflation);
      const inflation = linear(series.inflation[year], 1, y[year], structure.meanInflation(year));
      rateFromForce(addScaled(inflation, dynamics.noise, drawNoise(year)));
      bonds(year);

      returns.forEach(({ growth, drift, sd, onRates }, i) => {
        const overCash = addScaled(linear(growth[year], sd, zAssets[i], drift), onRates, zRates);
        combine(growth[year], expColumn(overCash), 'multiply', series.cash[year]);
      });
    }
    series.wage_growth.forEach((wages, year) => onTopOf(wages, series.inflation[year], realWageGrowth));
    return curves;
  },
};
