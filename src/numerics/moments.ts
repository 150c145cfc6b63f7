export interface Estimate {
  value: number;
  /** NaN where there are too few paths to tell. */
  standardError: number;
}

/** A running mean and variance, merged group by group without cancellation (Chan, Golub and LeVeque 1979). */
export class Moments {
  count = 0;
  sum = 0;
  /** The sum of squared deviations from the mean. */
  squares = 0;

  private merge(count: number, sum: number, squares: number): this {
    const gap = this.count === 0 ? 0 : sum / count - this.sum / this.count;
    // Groups that are all one value have means that differ only by rounding.
    const alike = this.squares === 0 && squares === 0 && Math.abs(gap) <= 1e-14 * Math.abs(sum / count);
    if (!alike) this.squares += squares + (gap * gap * count * this.count) / (count + this.count);
    this.count += count;
    this.sum += sum;
    return this;
  }

  add(values: ArrayLike<number>): this {
    if (values.length === 0) return this;
    let offset = 0;
    let squares = 0;
    for (let index = 0; index < values.length; index++) {
      const deviation = values[index] - values[0];
      offset += deviation;
      squares += deviation * deviation;
    }
    return this.merge(values.length, values[0] * values.length + offset, squares - (offset * offset) / values.length);
  }

  get mean(): number {
    return this.sum / this.count;
  }

  /** The sample variance, and 0 for one value. */
  get variance(): number {
    return Math.max(this.squares, 0) / Math.max(this.count - 1, 1);
  }

  get standardError(): number {
    return this.count > 1 ? Math.sqrt(this.variance / this.count) : NaN;
  }
}
