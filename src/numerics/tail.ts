/** The value that has `rank` - 1 others before it in falling order, by Hoare's selection. It reorders the values. */
export function largest(values: Float64Array, rank: number): number {
  const place = rank - 1;
  for (let low = 0, high = values.length - 1; low < high;) {
    const pivot = values[place];
    let left = low;
    let right = high;
    while (left <= right) {
      while (values[left] > pivot) left++;
      while (values[right] < pivot) right--;
      if (left > right) break;
      const swapped = values[left];
      values[left++] = values[right];
      values[right--] = swapped;
    }
    if (right < place) low = left;
    if (place < left) high = right;
  }
  return values[place];
}

/** The rank of a quantile from the top. 0.07 × 100 is a little over 7, which must not count as 8. */
const rankOf = (probability: number, count: number): number =>
  count + 1 - Math.max(1, Math.ceil(probability * count * (1 - 1e-12)));

/**
 * A value below the quantile of the whole from which this is a random sample, but for a chance under one in a million.
 * It reorders the sample.
 */
export function belowQuantile(sample: Float64Array, probability: number): number {
  const expected = sample.length * (1 - probability);
  const rank = Math.ceil(expected + 5 * Math.sqrt(expected * probability) + 4);
  return rank < sample.length ? largest(sample, rank) : -Infinity;
}

/** A tail is cut back once it holds this many times the values that it needs. */
export const TAIL_ROOM = 1.5;
const MIN_ROOM = 2048;

let scratch = new Float64Array(0);

/** One quantile of a stream and the mean beyond it, exactly. Only the largest values are kept, in their order. */
export class Tail {
  private readonly kept: Float64Array;
  private filled = 0;
  /** Enough values are known to be at least this, so only greater ones are kept. */
  private floor = -Infinity;
  private count = 0;
  private readonly needed: number;

  /** `most` is the most values that will be added. */
  constructor(
    private readonly probability: number,
    most: number,
  ) {
    this.needed = rankOf(probability, most);
    this.kept = new Float64Array(Math.min(most, Math.max(Math.ceil(TAIL_ROOM * this.needed), MIN_ROOM)));
  }

  /** `values` may be only the largest of `count`. */
  add(values: Float64Array, count = values.length): void {
    this.count += count;
    for (let index = 0; index < values.length; index++) {
      if (values[index] <= this.floor) continue;
      if (this.filled === this.kept.length) this.cutBack();
      this.kept[this.filled++] = values[index];
    }
  }

  /** The least value that at least that share of the values do not exceed. */
  quantile(): number {
    return this.atRank(rankOf(this.probability, this.count));
  }

  /** The mean of the values in the top 1 - probability share. */
  mean(): number {
    const quantile = this.quantile();
    let excess = 0;
    for (let index = 0; index < this.filled; index++) excess += Math.max(this.kept[index] - quantile, 0);
    return quantile + excess / (this.count - this.probability * this.count);
  }

  private atRank(rank: number): number {
    if (rank > this.filled) return this.floor;
    if (scratch.length < this.filled) scratch = new Float64Array(this.kept.length);
    scratch.set(this.kept.subarray(0, this.filled));
    return Math.max(largest(scratch.subarray(0, this.filled), rank), this.floor);
  }

  private cutBack(): void {
    const { kept } = this;
    const floor = (this.floor = this.atRank(this.needed));
    let filled = 0;
    for (let index = 0; index < kept.length; index++) {
      kept[filled] = kept[index];
      filled += Number(kept[index] > floor);
    }
    this.filled = filled;
  }
}
