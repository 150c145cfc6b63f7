// A second simulation of the market economy, which shares no code or formula with the product. Its drifts are not
// derived: each year they are scaled until the sample reprices flat curves of 4.5% and 3% inflation.

export const defaultMarket = {
  rates_volatility: 0.01,
  rates_reversion: 0.05,
  slope_volatility: 0,
  slope_reversion: 0.3,
  slope_correlation: 0,
  inflation_volatility: 0.008,
  inflation_reversion: 0.1,
  inflation_noise: 0.008,
  /** Of the shocks to rates and to inflation. */
  correlation: 0,
};

export type Market = typeof defaultMarket;

/** By year from 0, and then by path. */
export interface Sample {
  discount: Float64Array[];
  /** 1 plus the inflation of the year just ended. */
  prices: Float64Array[];
}

const PATHS = 40_000;

/** Normals from the Park-Miller generator, in antithetic pairs. */
function normalSource(): () => Float64Array {
  let state = 20_260_331;
  const uniform = (): number => (state = (state * 48_271) % 2_147_483_647) / 2_147_483_647;
  return () => {
    const draws = new Float64Array(PATHS);
    for (let path = 0; path < PATHS; path += 2) {
      draws[path] = Math.sqrt(-2 * Math.log(uniform())) * Math.cos(2 * Math.PI * uniform());
      draws[path + 1] = -draws[path];
    }
    return draws;
  };
}

function meanProduct(a: Float64Array, b: Float64Array): number {
  let sum = 0;
  for (let path = 0; path < PATHS; path++) sum += a[path] * b[path];
  return sum / PATHS;
}

const ones = (): Float64Array => new Float64Array(PATHS).fill(1);

export function sampleMarket(market: Market, years: number): Sample {
  const normals = normalSource();
  const [rates, slope, inflation] = [0, 0, 0].map(() => new Float64Array(PATHS));
  const mixed = (correlation: number, a: number, b: number): number =>
    correlation * a + Math.sqrt(1 - correlation * correlation) * b;
  const sample: Sample = { discount: [ones()], prices: [ones()] };
  const index = ones();
  for (let year = 1; year <= years; year++) {
    const [discount, prices] = [ones(), ones()];
    const [z1, z2, z3, z4] = [normals(), normals(), normals(), normals()];
    for (let path = 0; path < PATHS; path++) {
      discount[path] = sample.discount[year - 1][path] * Math.exp(-rates[path] - slope[path]);
      rates[path] += market.rates_volatility * z1[path] - market.rates_reversion * rates[path];
      slope[path] +=
        market.slope_volatility * mixed(market.slope_correlation, z1[path], z2[path]) -
        market.slope_reversion * slope[path];
      inflation[path] +=
        market.inflation_volatility * mixed(market.correlation, z1[path], z3[path]) -
        market.inflation_reversion * inflation[path];
      prices[path] = Math.exp(inflation[path] + market.inflation_noise * z4[path]);
      index[path] *= prices[path];
    }
    const nominal = 1.045 ** -year / meanProduct(discount, ones());
    const real = (1.03 / 1.045) ** year / (nominal * meanProduct(discount, index));
    for (let path = 0; path < PATHS; path++) {
      discount[path] *= nominal;
      prices[path] *= real;
      index[path] *= real;
    }
    sample.discount.push(discount);
    sample.prices.push(prices);
  }
  return sample;
}

export interface Pension {
  /** The yearly floor and cap in payment. */
  increases: [floor: number, cap: number];
  /** By year: the amount in today's money. */
  amounts: number[];
  /** The years until it starts, and the cap on its revaluation over them: for each year, or compounded over them all. */
  deferred?: { years: number; cap: number; cumulative: boolean };
}

export function meanValue({ discount, prices }: Sample, { increases, amounts, deferred }: Pension): number {
  const between = (growth: number, floor: number, cap: number): number =>
    Math.min(Math.max(growth, 1 + floor), 1 + cap);
  const { years = 0, cap = 0, cumulative = false } = deferred ?? {};
  const level = ones();
  return amounts.reduce((value, amount, year) => {
    for (let path = 0; year > 0 && path < PATHS; path++) {
      const growth = prices[year][path];
      if (year > years) level[path] *= between(growth, increases[0], increases[1]);
      else level[path] *= cumulative ? growth : between(growth, 0, cap);
      if (cumulative && year === years) level[path] = between(level[path], 0, (1 + cap) ** years - 1);
    }
    return value + amount * meanProduct(discount[year], level);
  }, 0);
}
