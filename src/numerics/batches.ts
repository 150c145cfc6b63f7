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

/** A statistic of each of up to about 20 equal batches of the values. What is left over after the last is not used. */
export class Batches {
  readonly values: number[] = [];
  private batch: Statistic;
  private readonly size: number;
  private filled = 0;

  constructor(
    private readonly start: () => Statistic,
    private readonly count: number,
  ) {
    this.batch = start();
    const { tail } = this.batch;
    const most = tail === undefined ? BATCHES : Math.floor(Math.round(count * tail.share) / MIN_IN_TAIL);
    this.size = Math.max(2, Math.floor(count / Math.max(Math.min(most, BATCHES), 1)));
  }

  add(values: Float64Array): void {
    for (let taken = 0; taken < values.length;) {
      const part = values.subarray(taken, taken + this.size - this.filled);
      this.batch.add(part);
      taken += part.length;
      this.filled += part.length;
      if (this.filled < this.size) continue;
      this.values.push(this.batch.value());
      this.batch = this.start();
      this.filled = 0;
    }
  }

  /** The standard error of a figure for all the values, from the same figure for each batch. */
  standardError(byBatch = this.values): number {
    // A batch may have nothing to measure, such as no path in deficit.
    const spread = new Moments().add(byBatch.filter((value) => !Number.isNaN(value)));
    return spread.standardError * Math.sqrt((this.values.length * this.size) / this.count);
  }
}

/** A statistic of all the values, with a standard error from batches of them. */
export class Batched {
  private readonly whole: Statistic;
  readonly batches: Batches;

  constructor(start: () => Statistic, count: number) {
    this.whole = start();
    this.batches = new Batches(start, count);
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
