import type { Economies } from '../../../dsl/settings';
import type { Column } from '../../numerics/kernels/block';
import { addScaled, combine, expColumn, fill, linear } from '../../numerics/kernels/columns';
import { choleskyFactor } from '../../numerics/cholesky';
import { expm1, log1p, pow } from '../../numerics/elementary';
import { correlationsOf } from '../../inputs/assets/asset-table';
import { type PremiumAsset, readMarketAssets } from '../../inputs/assets/market-assets';
import { bondsOnCurves, zeroCouponBonds } from './bonds';
import type { Bond, EconomyModel, SpotYields } from './economy';
import { type OpeningCurves, openingCurves } from '../../inputs/curves/opening-curves';
import { InflationOptions } from './inflation-options';
import { type Autoregression, autoregress, onTopOf, rateFromForce } from './series';
import { correlatedShocks, shocks } from './shocks';
import { type Dynamics, TermStructure } from './term-structure';

interface Market {
  opening: OpeningCurves;
  dynamics: Dynamics;
  /** Equal for markets whose curves and dynamics are equal. */
  pricingKey: string;
  /** Added to the rates factor each year on simulated paths but not in prices, which gives bonds their term premium. */
  ratesDrift: number;
  spread: Autoregression;
  assets: PremiumAsset[];
  /**
   * The Cholesky factor of the correlations of the shocks: to rates, inflation, the assets, the spread and the slope.
   * The optional two come last, so that adding one changes no other shock.
   */
  cholesky: number[][];
  bondTerm: number;
  realWageGrowth: number;
}

const NOISE_FACTOR = 0;
const FIRST_CORRELATED_FACTOR = 1;
const builtIn = ['gilts', 'index_linked', 'cash'];

/** The rows of `cholesky`. */
const shockRows = (assets: number): Record<'rates' | 'firstAsset' | 'spread' | 'slope', number> => ({
  rates: 0,
  firstAsset: 2,
  spread: assets + 2,
  slope: assets + 3,
});

/** In the order of `cholesky`, from the user's correlations of rates, inflation, the spread if any, and the assets. */
function allCorrelations(given: number[][], hasSpread: boolean, slope: number): number[][] {
  const order = hasSpread ? [0, 1, ...[...given.keys()].slice(3), 2] : [...given.keys(), given.length];
  const rows = order.map((i) => order.map((j) => given[i]?.[j] ?? Number(i === j)));
  const withSlope = rows[0].map((withRates) => slope * withRates);
  return [...rows.map((row, i) => [...row, withSlope[i]]), [...withSlope, 1]];
}

/** The mean and variance of the log of what cash grows to over each year, by the year at whose end it does. */
function cashMoments({ dynamics, ratesDrift }: Market, structure: TermStructure, years: number): number[][] {
  const { rates, slope, correlations } = dynamics;
  const moments = [[0, 0]];
  for (let year = 0, drift = 0, variance = 0, level = rates.sd, twist = slope.sd; year < years; year++) {
    moments.push([structure.spot('nominal', year, 1).level + drift, variance]);
    drift = rates.persistence * drift + ratesDrift;
    variance += level * level + twist * twist + 2 * correlations.slope * level * twist;
    level *= rates.persistence;
    twist *= slope.persistence;
  }
  return moments;
}

/** An asset's log return over cash is `drift(year)`, plus some shocks times their weights, plus the spread's reversion. */
function excessReturn(
  market: Market,
  structure: TermStructure,
  index: number,
  years: number,
): { drift: (year: number) => number; weights: [row: number, weight: number][] } {
  const { dynamics, cholesky, assets, spread, ratesDrift } = market;
  const { premium, geometricPremium, expectedReturn, sd, term = 1, spreadDuration = 0 } = assets[index];
  const rows = shockRows(assets.length);
  const onFactor = (factor: 'rates' | 'slope'): number => -structure.sensitivity(factor, Math.max(term - 1, 0));
  const weights: [number, number][] = [
    [rows.firstAsset + index, sd],
    [rows.rates, dynamics.rates.sd * onFactor('rates')],
  ];
  if (dynamics.slope.sd > 0) weights.push([rows.slope, dynamics.slope.sd * onFactor('slope')]);
  if (spread.sd > 0) weights.push([rows.spread, -spread.sd * spreadDuration]);

  const correlation = (a: number, b: number): number => cholesky[a].reduce((sum, x, i) => sum + x * cholesky[b][i], 0);
  // What one year's shocks add to the variance of the log return, once the spread's has faded for some more years.
  const variance = (later: number): number => {
    const left = weights.map(([row, weight]) => [
      row,
      row === rows.spread ? weight * pow(spread.persistence, later) : weight,
    ]);
    let sum = 0;
    left.forEach(([row, weight], i) => {
      sum += weight * weight;
      for (const [other, itsWeight] of left.slice(0, i)) sum += 2 * correlation(row, other) * itsWeight * weight;
    });
    return sum;
  };
  // Taking off half the variance makes the mean growth that of cash, or of its bond, times one plus the premium.
  const drag = (year: number): number => (geometricPremium ? 0 : variance(year - 1) / 2);
  if (!expectedReturn)
    return { drift: (year) => log1p(premium) - drag(year) + ratesDrift * onFactor('rates'), weights };
  const cash = cashMoments(market, structure, years);
  const drift = (year: number): number => {
    const [mean, cashVariance] = cash[year];
    const convexity = expectedReturn.mean === 'arithmetic' ? (variance(0) + cashVariance) / 2 : 0;
    return log1p(expectedReturn.value) - mean - convexity;
  };
  return { drift, weights };
}

/** The yield for a term that need not be whole, with constant forward rates between whole ones. */
function openingYield(forces: readonly number[], term: number): number {
  const whole = Math.floor(term);
  if (whole === term || whole === 0) return expm1(forces[Math.max(whole - 1, 0)]);
  const [shorter, longer] = [whole * forces[whole - 1], (whole + 1) * forces[whole]];
  return expm1((shorter + (term - whole) * (longer - shorter)) / term);
}

export const marketModel: EconomyModel<Economies['market'], Market> = {
  async prepare(settings, openTable) {
    const { volatility_scale: scale, equity_premium = 0.04, equity_volatility = 0.17 } = settings;
    const opening = await openingCurves(settings, openTable);
    const taken = [...builtIn, 'rates', 'inflation', ...(settings.spread_volatility > 0 ? ['spread'] : [])];
    const assets = settings.assets
      ? await readMarketAssets(openTable(settings.assets, 'economy.assets'), taken)
      : [{ name: 'equities', premium: equity_premium, sd: equity_volatility }];
    // While the spread has no volatility, an asset may have its name.
    const hasSpread = assets.every(({ name }) => name !== 'spread');
    const drivers = hasSpread ? ['rates', 'inflation', 'spread'] : ['rates', 'inflation'];
    const given = await correlationsOf(assets, settings.correlations, openTable, drivers);
    const [rates, slope, inflation, spread] = (['rates', 'slope', 'inflation', 'spread'] as const).map((name) => ({
      mean: 0,
      persistence: 1 - settings[`${name}_reversion`],
      sd: scale * settings[`${name}_volatility`],
    }));
    const correlations = { slope: settings.slope_correlation, inflation: given[1][0] };
    const dynamics = { rates, slope, inflation, noise: scale * settings.inflation_noise, correlations };
    const { term_premium: termPremium, bond_term: bondTerm } = settings;
    return {
      opening,
      dynamics,
      pricingKey: JSON.stringify([opening, dynamics]),
      ratesDrift: termPremium && -termPremium / new TermStructure(opening, dynamics).sensitivity('rates', bondTerm - 1),
      spread,
      assets: assets.map((asset) => ({ ...asset, sd: scale * asset.sd })),
      cholesky: choleskyFactor(allCorrelations(given, hasSpread, correlations.slope)),
      bondTerm,
      realWageGrowth: settings.real_wage_growth,
    };
  },

  outline({ opening: { nominal, real }, assets, spread, bondTerm }) {
    const ofTerm = (term: number): Record<string, Bond> =>
      zeroCouponBonds(term, openingYield(nominal, term), openingYield(real, term));
    const bonds = ofTerm(bondTerm);
    const spreadDurations: Record<string, number> = {};
    for (const { name, term, spreadDuration } of assets) {
      if (term) bonds[name] = ofTerm(term).gilts;
      if (spreadDuration) spreadDurations[name] = spreadDuration;
    }
    return {
      rates: ['inflation', 'wage_growth', 'real_yield', 'nominal_yield', 'short_rate'],
      assets: [...assets.map(({ name }) => name), ...builtIn],
      bonds,
      spreadDurations,
      risks: spread.sd > 0 ? ['spread'] : [],
      pricesOptions: true,
    };
  },

  usesOnlyKernels: () => true,

  project(market, block, series, risks) {
    const { opening, dynamics, assets, ratesDrift } = market;
    const structure = new TermStructure(opening, dynamics);
    const byYear = (): Column[] => block.columns(block.years + 1);
    const [rates, inflation] = [byYear(), byYear()];
    const [slope, spread] = [dynamics.slope, market.spread].map(({ sd }) => (sd > 0 ? byYear() : undefined));
    const spot: SpotYields = (curve, year, term, out) => {
      const on = structure.spot(curve, year, term);
      linear(out, on.rates, rates[year], on.level);
      if (slope) addScaled(out, on.slope, slope[year]);
      if (on.inflation !== 0) addScaled(out, on.inflation, inflation[year]);
    };

    const returns = assets.map(({ name, spreadDuration = 0 }, i) => ({
      growth: series[name],
      onLastSpread: spreadDuration * (1 - market.spread.persistence),
      ...excessReturn(market, structure, i, block.years),
    }));
    const live = [
      dynamics.rates.sd > 0 && risks.includes('rates'),
      dynamics.inflation.sd > 0 && risks.includes('inflation'),
      ...assets.map(({ sd }) => sd > 0 && risks.includes('growth_assets')),
      market.spread.sd > 0 && risks.includes('spread'),
      dynamics.slope.sd > 0 && risks.includes('rates'),
    ];
    const rows = shockRows(assets.length);
    const draw = correlatedShocks(block, market.cholesky, live, FIRST_CORRELATED_FACTOR);
    const drawNoise = shocks(block, risks, 'inflation', NOISE_FACTOR, dynamics.noise);
    const bonds = bondsOnCurves(block, series, spot, market.bondTerm);

    // There is no year before the start, so break-even inflation for the first stands in.
    fill(series.inflation[0], expm1(opening.nominal[0] - opening.real[0]));
    bonds(0);
    for (let year = 1; year <= block.years; year++) {
      const z = draw(year);
      const [zRates, zInflation] = z;
      autoregress(rates[year], rates[year - 1], dynamics.rates, zRates);
      if (ratesDrift !== 0) linear(rates[year], 1, rates[year], ratesDrift);
      if (slope) autoregress(slope[year], slope[year - 1], dynamics.slope, z[rows.slope]);
      if (spread) autoregress(spread[year], spread[year - 1], market.spread, z[rows.spread]);
      autoregress(inflation[year], inflation[year - 1], dynamics.inflation, zInflation);
      const force = linear(series.inflation[year], 1, inflation[year], structure.meanInflation(year));
      rateFromForce(addScaled(force, dynamics.noise, drawNoise(year)));
      bonds(year);

      for (const { growth, drift, weights, onLastSpread } of returns) {
        const [[own, sd], ...others] = weights;
        const overCash = linear(growth[year], sd, z[own], drift(year));
        for (const [row, weight] of others) addScaled(overCash, weight, z[row]);
        if (spread) addScaled(overCash, onLastSpread, spread[year - 1]);
        combine(growth[year], expColumn(overCash), 'multiply', series.cash[year]);
      }
    }
    series.wage_growth.forEach((wages, year) => onTopOf(wages, series.inflation[year], market.realWageGrowth));
    const isRandom = dynamics.inflation.sd > 0 || dynamics.noise > 0;
    const options = isRandom ? new InflationOptions(structure, market.pricingKey, block, inflation) : undefined;
    const breakEven = (year: number, term: number, out: Column): Column =>
      linear(out, structure.breakEvenLoading(term), inflation[year], structure.breakEven(year, term));
    return { spot, breakEven, spread, options };
  },
};
