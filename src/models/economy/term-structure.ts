// A Gaussian model in yearly steps, after Hull and White (1990) and Jarrow and Yildirim (2003). Three factors, named
// rates, slope and inflation, are autoregressions that start at 0. The force of interest for the year from t is
// a(t) + rates(t) + slope(t), and that of inflation for the year to t is b(t) + inflation(t) + noise. A bond's price is
// the mean of its discounted payment, and a and b are whatever makes the opening prices those of the user's curves.
import type { OpeningCurves } from '../../inputs/curves/opening-curves';
import type { Autoregression } from './series';

export type Factor = 'rates' | 'slope' | 'inflation';

export interface Dynamics extends Record<Factor, Autoregression> {
  noise: number;
  /** Of the shock to rates with the shock to each other factor. Those two are related only through it. */
  correlations: Record<'slope' | 'inflation', number>;
}

type Curve = keyof OpeningCurves;

export class TermStructure {
  /** By term: how much the sum of the forces of interest, or of inflation, over that term moves with each factor. */
  private readonly loadings: Record<Factor, number[]> = { rates: [0], slope: [0], inflation: [0] };
  /** By term: the variance of the log of a bond's discounted payment, and of the log of the price index. */
  private readonly variance = { nominal: [0], real: [0], prices: [0] };

  constructor(
    private readonly opening: OpeningCurves,
    readonly dynamics: Dynamics,
  ) {}

  /** The force of the spot yield at `year` for `term` is `level` plus each factor times its coefficient. */
  spot(curve: Curve, year: number, term: number): { level: number } & Record<Factor, number> {
    const forward = this.accumulated(curve, year + term) - this.accumulated(curve, year);
    const { rates, slope, inflation } = this.loadings;
    return {
      level: (forward - this.variance[curve][term] / 2) / term,
      rates: rates[term] / term,
      slope: slope[term] / term,
      inflation: curve === 'real' ? -inflation[term] / term : 0,
    };
  }

  /** The force of break-even inflation at `year`, for the year that ends at `term`, while the inflation factor is 0. */
  breakEven(year: number, term: number): number {
    const upTo = (end: number): number =>
      end && end * (this.spot('nominal', year, end).level - this.spot('real', year, end).level);
    return upTo(term) - upTo(term - 1);
  }

  /** How much that force rises for each unit of the inflation factor. */
  breakEvenLoading(term: number): number {
    this.extend(term);
    return this.loadings.inflation[term] - this.loadings.inflation[term - 1];
  }

  /** b(year). */
  meanInflation(year: number): number {
    const upTo = (end: number): number => this.accumulated('nominal', end) - this.accumulated('real', end);
    return upTo(year) - upTo(year - 1);
  }

  /** The variance of the log of the growth of prices over `term` years. */
  priceVariance(term: number): number {
    this.extend(term);
    return this.variance.prices[term];
  }

  /**
   * How much the log price of a nominal bond with `term` years to run falls for each unit of a factor. A term that is
   * not whole is a blend of the two on either side.
   */
  sensitivity(factor: 'rates' | 'slope', term: number): number {
    const whole = Math.floor(term);
    this.extend(whole + 1);
    const [shorter, longer] = this.loadings[factor].slice(whole);
    return shorter + (term - whole) * (longer - shorter);
  }

  /** The mean of the sum of the forces of interest, nominal or real, from the start to `end`. */
  private accumulated(curve: Curve, end: number): number {
    if (end === 0) return 0;
    this.extend(end);
    const spots = this.opening[curve];
    return end * spots[Math.min(end, spots.length) - 1] + this.variance[curve][end] / 2;
  }

  private extend(term: number): void {
    const { loadings, variance } = this;
    const { rates, slope, inflation, noise, correlations } = this.dynamics;
    for (let n = loadings.rates.length - 1; n < term; n++) {
      // The first year's shocks to a bond of term n + 1.
      const level = rates.sd * loadings.rates[n];
      const twist = slope.sd * loadings.slope[n];
      const prices = inflation.sd * (1 + loadings.inflation[n]);
      const nominal = level * level + twist * twist + 2 * correlations.slope * level * twist;
      const twiceCovariance = 2 * correlations.inflation * (level + correlations.slope * twist) * prices;
      variance.nominal.push(variance.nominal[n] + nominal);
      variance.real.push(variance.real[n] + (nominal + prices * prices - twiceCovariance + noise * noise));
      variance.prices.push(variance.prices[n] + prices * prices + noise * noise);
      loadings.rates.push(1 + rates.persistence * loadings.rates[n]);
      loadings.slope.push(1 + slope.persistence * loadings.slope[n]);
      loadings.inflation.push(inflation.persistence * (1 + loadings.inflation[n]));
    }
  }
}
