import { type Estimate, Moments } from './moments';
import { Tail } from './tail';

/** Takes values as they come, and gives one figure for them. */
export interface Statistic {
  /** For a tail, `values` may be only the largest of `count`. */
  add(values: Float64Array, count?: number): void;
  value(): number;
  /** Where it rests only on the largest values: their share of all, and the least of them. */
  tail?: { share: number; start(): number };
}

const BATCHES = 20;

/** With fewer in its tail, a batch gives only its greatest value, whatever the confidence. */
const MIN_IN_TAIL = 2;

/**
 * A statistic of each of up to about 20 equal batches of the values. What is left over after the last is not used.
 * Values that are dealt in turn from `scrambles` samples are batched by sample, since only those are independent.
 */
export class Batches {
  private readonly finished: number[] = [];
  /** The batch that is being filled, or one for each sample. */
  private open: Statistic[];
  private readonly size: number;
  private filled = 0;

  constructor(
    private readonly start: () => Statistic,
    private readonly count: number,
    private readonly scrambles?: number,
  ) {
    this.open = [start()];
    const { tail } = this.open[0];
    const most = tail === undefined ? BATCHES : Math.floor(Math.round(count * tail.share) / MIN_IN_TAIL);
    this.size = Math.max(2, Math.floor(count / Math.max(Math.min(most, BATCHES), 1)));
    // Halving joins whole samples.
    let samples = scrambles ?? 1;
    while (samples > 1 && samples > Math.min(most, count / 2)) samples /= 2;
    while (this.open.length < samples) this.open.push(start());
  }

  get values(): number[] {
    return this.scrambles ? this.open.map((batch) => batch.value()) : this.finished;
  }

  add(values: Float64Array): void {
    if (this.scrambles) return this.deal(values);
    for (let taken = 0; taken < values.length;) {
      const part = values.subarray(taken, taken + this.size - this.filled);
      this.open[0].add(part);
      taken += part.length;
      this.filled += part.length;
      if (this.filled < this.size) continue;
      this.finished.push(this.open[0].value());
      this.open = [this.start()];
      this.filled = 0;
    }
  }

  /** The standard error of a figure for all the values, from the same figure for each batch. */
  standardError(byBatch = this.values): number {
    // A batch may have nothing to measure, such as no path in deficit.
    const spread = new Moments().add(byBatch.filter((value) => !Number.isNaN(value)));
    return spread.standardError * (this.scrambles ? 1 : Math.sqrt((this.finished.length * this.size) / this.count));
  }

  private deal(values: Float64Array): void {
    const { open } = this;
    for (let first = 0; first < Math.min(open.length, values.length); first++) {
      const own = new Float64Array(Math.ceil((values.length - first) / open.length));
      for (let index = 0; index < own.length; index++) own[index] = values[first + index * open.length];
      open[(this.filled + first) % open.length].add(own);
    }
    this.filled += values.length;
  }
}

/** The standard error of a mean of `count` values. `scrambles` is as for `Batches`. */
export function errorOfMean(count: number, scrambles?: number): Pick<Batches, 'add' | 'standardError'> {
  if (scrambles) return new Batches(() => momentStatistic(({ mean }) => mean), count, scrambles);
  const moments = new Moments();
  return { add: (values) => void moments.add(values), standardError: () => moments.standardError };
}

/** A statistic of all the values, with a standard error from batches of them. */
export class Batched {
  private readonly whole: Statistic;
  readonly batches: Batches;

  constructor(start: () => Statistic, count: number, scrambles?: number) {
    this.whole = start();
    this.batches = new Batches(start, count, scrambles);
  }

  add(values: Float64Array): void {
    this.whole.add(values);
    this.batches.add(values);
  }

  estimate(): Estimate {
    return { value: this.whole.value(), standardError: this.batches.standardError() };
  }
}

export function momentStatistic(read: (moments: Moments) => number): Statistic {
  const moments = new Moments();
  return { add: (values) => void moments.add(values), value: () => read(moments) };
}

/** `most` is the most values that it will be given. */
export function tailStatistic(confidence: number, most: number, read: 'quantile' | 'mean'): Statistic {
  const tail = new Tail(confidence, most);
  return {
    add: (values, count) => tail.add(values, count),
    value: () => tail[read](),
    tail: { share: 1 - confidence, start: () => tail.quantile() },
  };
}
