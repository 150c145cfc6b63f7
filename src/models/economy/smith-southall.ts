import { type Economies, rateSeries, type SettingsOf } from '../../../dsl/settings';
import type { Block, Column } from '../../numerics/kernels/block';
import { combine, linear, logColumn } from '../../numerics/kernels/columns';
import { expm1 } from '../../numerics/elementary';
import { bondsOnCurves, zeroCouponBonds } from './bonds';
import { type EconomyModel, type RiskSource, type SpotYields } from './economy';
import { onTopOf } from './series';
import { Gauge, gaugeParameters, openingYield } from './smith-southall-gauge';

const DIMENSIONS = 5;

/** The three gauges, driven by one random walk, which stands still unless the world is `random`. */
class Gauges {
  readonly cash: Gauge;
  readonly prices: Gauge;
  readonly equity: Gauge;
  private readonly steps: Column[];

  constructor(
    private readonly block: Block,
    scale: number,
    random: boolean,
  ) {
    this.cash = new Gauge(block, gaugeParameters.cash, scale);
    this.prices = new Gauge(block, gaugeParameters.prices, scale);
    this.equity = new Gauge(block, gaugeParameters.equity, scale);
    this.steps = block.columns(random ? DIMENSIONS : 0);
  }

  advance(year: number): void {
    this.steps.forEach((step, factor) => this.block.normals(year, factor, step));
    for (const gauge of [this.cash, this.prices, this.equity]) gauge.advance(year, this.steps);
  }
}

export const smithSouthallModel: EconomyModel<Economies['smith_southall'], SettingsOf<Economies['smith_southall']>> = {
  prepare: (settings) => settings,

  outline: ({ bond_term: term, volatility_scale: scale }) => ({
    rates: rateSeries,
    assets: ['equities', 'gilts', 'index_linked', 'cash'],
    bonds: zeroCouponBonds(
      term,
      openingYield(gaugeParameters.cash, scale, term),
      openingYield(gaugeParameters.prices, scale, term),
    ),
  }),

  project({ wage_margin, bond_term, volatility_scale: scale }, block, series, risks) {
    // Every step of the walk moves every market, so no step belongs to one source of risk. Instead each source takes
    // its part of the results (nominal yields; inflation; equities over cash) from a random world or from a calm one.
    const worlds = new Map<boolean, Gauges>();
    const worldOf = (source: RiskSource): Gauges => {
      const random = scale > 0 && risks.includes(source);
      const world = worlds.get(random) ?? new Gauges(block, scale, random);
      worlds.set(random, world);
      return world;
    };
    const [rates, prices, growth] = [worldOf('rates'), worldOf('inflation'), worldOf('growth_assets')];
    const [real, nominal, excess] = block.columns(3);

    const spot: SpotYields = (curve, year, term, out) => {
      rates.cash.price(year, term, out);
      if (curve === 'real') {
        prices.prices.price(year, term, real);
        prices.cash.price(year, term, nominal);
        combine(out, out, 'multiply', combine(real, real, 'divide', nominal));
      }
      linear(out, -1 / term, logColumn(out));
    };
    const bonds = bondsOnCurves(block, series, spot, bond_term);

    for (let year = 0; year <= block.years; year++) {
      const [inflation, equities, dividends] = [
        series.inflation[year],
        series.equities[year],
        series.dividend_yield[year],
      ];
      if (year > 0) for (const world of worlds.values()) world.advance(year);
      // There is no year before the start, so break-even inflation for the first stands in.
      const rise = year > 0 ? prices.prices.change : prices.prices.price(0, 1, real);
      const base = year > 0 ? prices.cash.change : prices.cash.price(0, 1, nominal);
      for (let path = 0; path < block.width; path++) inflation[path] = rise[path] / base[path] - 1;
      onTopOf(series.wage_growth[year], inflation, expm1(wage_margin));
      bonds(year);

      // Equation 7.19, as cash times the return over cash.
      if (year > 0) {
        const [cash, equityChange, cashChange] = [series.cash[year], growth.equity.change, growth.cash.change];
        for (let path = 0; path < block.width; path++) {
          equities[path] = (cash[path] * excess[path] * equityChange[path]) / cashChange[path];
        }
      }
      growth.cash.price(year, 1, excess);
      growth.equity.price(year, 1, dividends);
      for (let path = 0; path < block.width; path++) {
        excess[path] /= dividends[path];
        dividends[path] = 1 / dividends[path] - 1;
      }
    }
    return { spot };
  },
};
