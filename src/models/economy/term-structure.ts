// A Gaussian model in yearly steps, after Hull and White (1990) and Jarrow and Yildirim (2003). With x and y
// autoregressions that start at 0, the force of interest for the year from t is a(t) + x(t), and that of inflation
// for the year to t is b(t) + y(t) + noise. A bond's price is the mean of its discounted payment, and a and b are
// whatever makes the opening prices those of the user's curves.
import type { OpeningCurves } from '../../inputs/curves/opening-curves';
import type { Autoregression } from './series';

export interface Dynamics {
  rates: Autoregression;
  inflation: Autoregression;
  noise: number;
  /** Between the shocks to x and to y. */
  correlation: number;
}

type Curve = keyof OpeningCurves;

export class TermStructure {
  /** By term: how much the sum of the forces of interest, and of inflation, over that term moves with x, and with y. */
  private readonly onX = [0];
  private readonly onY = [0];
  /** By term: the variance of the log of a bond's discounted payment. */
  private readonly variance = { nominal: [0], real: [0] };

  constructor(
    private readonly opening: OpeningCurves,
    private readonly dynamics: Dynamics,
  ) {}

  /** The force of the spot yield at `year` for `term` is level + x × onX + y × onY. */
  spot(curve: Curve, year: number, term: number): { level: number; onX: number; onY: number } {
    const forward = this.accumulated(curve, year + term) - this.accumulated(curve, year);
    return {
      level: (forward - this.variance[curve][term] / 2) / term,
      onX: this.onX[term] / term,
      onY: curve === 'real' ? -this.onY[term] / term : 0,
    };
  }

  /** b(year). */
  meanInflation(year: number): number {
    const upTo = (end: number): number => this.accumulated('nominal', end) - this.accumulated('real', end);
    return upTo(year) - upTo(year - 1);
  }

  /** How much the log price of a nominal bond with `term` years to run falls for each unit of x. */
  sensitivity(term: number): number {
    this.extend(term);
    return this.onX[term];
  }

  /** The mean of the sum of the forces of interest, nominal or real, from the start to `end`. */
  private accumulated(curve: Curve, end: number): number {
    if (end === 0) return 0;
    this.extend(end);
    const spots = this.opening[curve];
    return end * spots[Math.min(end, spots.length) - 1] + this.variance[curve][end] / 2;
  }

  private extend(term: number): void {
    const { onX, onY, variance } = this;
    const { rates, inflation, noise, correlation } = this.dynamics;
    for (let n = onX.length - 1; n < term; n++) {
      // The first year's shocks to a bond of term n + 1.
      const interest = rates.sd * onX[n];
      const prices = inflation.sd * (1 + onY[n]);
      const real = interest * interest + prices * prices - 2 * correlation * interest * prices + noise * noise;
      variance.nominal.push(variance.nominal[n] + interest * interest);
      variance.real.push(variance.real[n] + real);
      onX.push(1 + rates.persistence * onX[n]);
      onY.push(inflation.persistence * (1 + onY[n]));
    }
  }
}
