/** Up to this many values are all kept, and quantiles are exact. */
const CAPACITY = 16_384;

/**
 * Quantiles of a stream in bounded memory, after Munro and Paterson (1980). Two full runs of equal weight are merged,
 * and every other value is kept at twice the weight. The result depends only on the order of the values.
 */
export class Quantiles {
  private fresh = new Float64Array(0);
  private filled = 0;
  /** Sorted runs of half the capacity; each value of `runs[k]` stands for 2^(k + 1). */
  private readonly runs: (Float64Array | undefined)[] = [];
  private readonly halvings: number[] = [];
  private count = 0;

  add(values: Float64Array): this {
    this.count += values.length;
    for (let taken = 0; taken < values.length;) {
      if (this.filled === CAPACITY) this.compact();
      const part = values.subarray(taken, taken + CAPACITY - this.filled);
      if (this.filled + part.length > this.fresh.length) this.grow(this.filled + part.length);
      this.fresh.set(part, this.filled);
      this.filled += part.length;
      taken += part.length;
    }
    return this;
  }

  /** For each probability, the least value that at least that share of the values do not exceed. */
  at(probabilities: readonly number[]): number[] {
    const { values, ranks } = this.ranked();
    // 0.07 × 100 is a little over 7, which must not count as 8.
    return probabilities.map(
      (probability) => values[ranks.findIndex((rank) => rank >= probability * this.count * (1 - 1e-12))],
    );
  }

  private grow(length: number): void {
    const larger = new Float64Array(Math.min(CAPACITY, 2 * length));
    larger.set(this.fresh);
    this.fresh = larger;
  }

  private compact(): void {
    let full: Float64Array = this.fresh.sort();
    for (let level = 0; ; level++) {
      // Taking odd and even places in turn keeps the errors from adding up.
      const offset = (this.halvings[level] = (this.halvings[level] ?? level) + 1) % 2;
      const half = new Float64Array(CAPACITY / 2);
      for (let index = 0; index < half.length; index++) half[index] = full[2 * index + offset];
      const waiting = this.runs[level];
      this.runs[level] = waiting ? undefined : half;
      if (!waiting) break;
      full = mergeRuns({ values: waiting }, { values: half }).values;
    }
    this.filled = 0;
  }

  private ranked(): { values: Float64Array; ranks: Float64Array } {
    const weighted = (values: Float64Array, weight: number): SortedRun => ({
      values,
      weights: new Float64Array(values.length).fill(weight),
    });
    let all = weighted(this.fresh.slice(0, this.filled).sort(), 1);
    this.runs.forEach((run, level) => run && (all = mergeRuns(all, weighted(run, 2 << level))));
    let rank = 0;
    return { values: all.values, ranks: all.weights!.map((weight) => (rank += weight)) };
  }
}

interface SortedRun {
  values: Float64Array;
  weights?: Float64Array;
}

function mergeRuns(a: SortedRun, b: SortedRun): SortedRun {
  const values = new Float64Array(a.values.length + b.values.length);
  const weights = a.weights && new Float64Array(values.length);
  for (let i = 0, j = 0; i + j < values.length;) {
    const fromA = j === b.values.length || (i < a.values.length && a.values[i] <= b.values[j]);
    if (weights) weights[i + j] = fromA ? a.weights![i] : b.weights![j];
    values[i + j] = fromA ? a.values[i++] : b.values[j++];
  }
  return { values, weights };
}
