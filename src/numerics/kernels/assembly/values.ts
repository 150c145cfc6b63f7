// Present values. Each loop carries several independent sums, since one alone would wait on its own last step.
import { atLeast, atMost, bytes, held, mulAdd, pair, splat, storeEight } from './lanes';

/** Σ amounts[k] v^k. */
export function presentValue(out: usize, amounts: usize, count: i32, discount: usize, length: i32): void {
  for (let at: usize = 0; at < bytes(length); at += 32) {
    const v0 = v128.load(discount + at);
    const v1 = v128.load(discount + at, 16);
    const square0 = f64x2.mul(v0, v0);
    const square1 = f64x2.mul(v1, v1);
    const fourth0 = f64x2.mul(square0, square0);
    const fourth1 = f64x2.mul(square1, square1);
    let sum0 = splat(0);
    let sum1 = sum0;
    let term = amounts + bytes(count);
    for (const whole = amounts + bytes(count & ~3); term > whole;) {
      term -= 8;
      sum0 = mulAdd(sum0, v0, v128.load64_splat(term));
      sum1 = mulAdd(sum1, v1, v128.load64_splat(term));
    }
    // Four terms a turn, of which only the last step waits on the turn before.
    while (term > amounts) {
      term -= 32;
      const a = v128.load64_splat(term);
      const b = v128.load64_splat(term, 8);
      const c = v128.load64_splat(term, 16);
      const d = v128.load64_splat(term, 24);
      sum0 = mulAdd(sum0, fourth0, mulAdd(mulAdd(d, v0, c), square0, mulAdd(b, v0, a)));
      sum1 = mulAdd(sum1, fourth1, mulAdd(mulAdd(d, v1, c), square1, mulAdd(b, v1, a)));
    }
    v128.store(out + at, sum0);
    v128.store(out + at, sum1, 16);
  }
}

/**
 * `cohorts` holds a column for each age, oldest first: the pension that the cohort would draw had none of it died.
 * `survival` is the chance of living from retirement to each of those ages. `annuity` is that at retirement.
 */
export function valuePensions(
  value: usize,
  outgo: usize,
  annuity: usize,
  cohorts: usize,
  survival: usize,
  ages: i32,
  discount: usize,
  length: i32,
): void {
  const stride = bytes(length);
  for (let at: usize = 0; at < stride; at += 32) {
    const v0 = v128.load(discount + at);
    const v1 = v128.load(discount + at, 16);
    let factor0 = splat(0);
    let factor1 = factor0;
    let value0 = factor0;
    let value1 = factor0;
    let paid0 = factor0;
    let paid1 = factor0;
    let cohort = cohorts + at;
    for (let age = survival; age < survival + bytes(ages); age += 8, cohort += stride) {
      const alive = v128.load64_splat(age);
      const pension0 = v128.load(cohort);
      const pension1 = v128.load(cohort, 16);
      factor0 = mulAdd(factor0, v0, alive);
      factor1 = mulAdd(factor1, v1, alive);
      value0 = mulAdd(pension0, factor0, value0);
      value1 = mulAdd(pension1, factor1, value1);
      paid0 = mulAdd(pension0, alive, paid0);
      paid1 = mulAdd(pension1, alive, paid1);
    }
    v128.store(value + at, value0);
    v128.store(value + at, value1, 16);
    v128.store(outgo + at, paid0);
    v128.store(outgo + at, paid1, 16);
    v128.store(annuity + at, factor0);
    v128.store(annuity + at, factor1, 16);
  }
}

/** payment / (growth + margin)^term, the power by repeated squaring. */
export function discounted(out: usize, payment: usize, growth: usize, margin: f64, term: i32, length: i32): void {
  const extra = splat(margin);
  for (let at: usize = 0; at < bytes(length); at += 32) {
    let square0 = f64x2.add(v128.load(growth + at), extra);
    let square1 = f64x2.add(v128.load(growth + at, 16), extra);
    let power0 = splat(1);
    let power1 = power0;
    for (let bits = term; bits > 0; bits >>= 1) {
      if (bits & 1) {
        power0 = f64x2.mul(power0, square0);
        power1 = f64x2.mul(power1, square1);
      }
      square0 = f64x2.mul(square0, square0);
      square1 = f64x2.mul(square1, square1);
    }
    v128.store(out + at, f64x2.div(v128.load(payment + at), power0));
    v128.store(out + at, f64x2.div(v128.load(payment + at, 16), power1), 16);
  }
}

/**
 * payment / √(earlier × later), where later is (growth + margin)^term and `earlier` holds the same for the term before.
 * It is left holding later.
 */
export function discountedMidYear(
  out: usize,
  payment: usize,
  earlier: usize,
  growth: usize,
  margin: f64,
  term: i32,
  length: i32,
): void {
  const extra = splat(margin);
  for (let at: usize = 0; at < bytes(length); at += 32) {
    let square0 = f64x2.add(v128.load(growth + at), extra);
    let square1 = f64x2.add(v128.load(growth + at, 16), extra);
    let power0 = splat(1);
    let power1 = power0;
    for (let bits = term; bits > 0; bits >>= 1) {
      if (bits & 1) {
        power0 = f64x2.mul(power0, square0);
        power1 = f64x2.mul(power1, square1);
      }
      square0 = f64x2.mul(square0, square0);
      square1 = f64x2.mul(square1, square1);
    }
    const mean0 = f64x2.sqrt(f64x2.mul(power0, v128.load(earlier + at)));
    const mean1 = f64x2.sqrt(f64x2.mul(power1, v128.load(earlier + at, 16)));
    v128.store(out + at, f64x2.div(v128.load(payment + at), mean0));
    v128.store(out + at, f64x2.div(v128.load(payment + at, 16), mean1), 16);
    v128.store(earlier + at, power0);
    v128.store(earlier + at, power1, 16);
  }
}

/** Multiplies `level` by `growth`, kept between `low` and `high`. */
export function growBetween(level: usize, growth: usize, low: f64, high: f64, length: i32): void {
  const floor = splat(low);
  const cap = splat(high);
  for (let at: usize = 0; at < bytes(length); at += 64) {
    const from = growth + at;
    const to = level + at;
    storeEight(
      to,
      f64x2.mul(pair(to, 0), atMost(atLeast(pair(from, 0), floor), cap)),
      f64x2.mul(pair(to, 1), atMost(atLeast(pair(from, 1), floor), cap)),
      f64x2.mul(pair(to, 2), atMost(atLeast(pair(from, 2), floor), cap)),
      f64x2.mul(pair(to, 3), atMost(atLeast(pair(from, 3), floor), cap)),
    );
  }
}

/** Adds Σ weights[k] × columns[k] to `out`, for `count` columns that follow one another in memory. */
export function addWeighted(out: usize, columns: usize, weights: usize, count: i32, length: i32): void {
  const stride = bytes(length);
  for (let at: usize = 0; at < stride; at += 64) {
    let a = pair(out + at, 0);
    let b = pair(out + at, 1);
    let c = pair(out + at, 2);
    let d = pair(out + at, 3);
    let column = columns + at;
    for (let next = weights; next < weights + bytes(count); next += 8, column += stride) {
      const weight = v128.load64_splat(next);
      a = mulAdd(weight, pair(column, 0), a);
      b = mulAdd(weight, pair(column, 1), b);
      c = mulAdd(weight, pair(column, 2), c);
      d = mulAdd(weight, pair(column, 3), d);
    }
    storeEight(out + at, a, b, c, d);
  }
}

/**
 * The cubic through the four nearest of `points` values, which stand at first, first + step and so on. It is flat
 * outside the second and the last but one. There must be at least four.
 */
export function interpolate(
  out: usize,
  x: usize,
  values: usize,
  points: i32,
  first: f64,
  step: f64,
  length: i32,
): void {
  const origin = splat(first + step);
  const perStep = splat(1 / step);
  const end = splat(<f64>(points - 3));
  const lastStart = splat(<f64>(points - 4));
  const zero = held(0);
  const one = held(1);
  const half = held(0.5);
  const third = held(1.0 / 3);
  // Adding 2^52 leaves a whole number in the low bits.
  const rounder = held(4503599627370496);
  for (let at: usize = 0; at < bytes(length); at += 16) {
    const value = v128.load(x + at);
    const position = atMost(atLeast(f64x2.mul(f64x2.sub(value, origin), perStep), zero), end);
    // A NaN reads from the last place, and comes out as a NaN.
    const start = atMost(lastStart, f64x2.floor(position));
    const t = f64x2.sub(position, start);
    const index = f64x2.add(start, rounder);
    const left = values + bytes(i32x4.extract_lane(index, 0));
    const right = values + bytes(i32x4.extract_lane(index, 2));
    const y0 = v128.load64_lane(right, v128.load64_zero(left), 1);
    const y1 = v128.load64_lane(right + 8, v128.load64_zero(left + 8), 1);
    const y2 = v128.load64_lane(right + 16, v128.load64_zero(left + 16), 1);
    const y3 = v128.load64_lane(right + 24, v128.load64_zero(left + 24), 1);
    // Newton's form, about the second point.
    const slope = f64x2.sub(y2, y1);
    const bend = f64x2.sub(slope, f64x2.sub(y1, y0));
    const twist = f64x2.sub(f64x2.sub(f64x2.sub(y3, y2), slope), bend);
    const inner = mulAdd(f64x2.mul(f64x2.add(t, one), third), twist, bend);
    v128.store(out + at, mulAdd(t, mulAdd(f64x2.mul(f64x2.sub(t, one), half), inner, slope), y1));
  }
}

/** Adds Σ (first + k step) a[k] b[k] to `out`. The `count` columns of `a` follow one another in memory, as do `b`'s. */
export function addProducts(out: usize, a: usize, b: usize, count: i32, first: f64, step: f64, length: i32): void {
  const stride = bytes(length);
  for (let k = 0; k < count; k++, a += stride, b += stride) {
    const weight = splat(first + k * step);
    for (let at: usize = 0; at < stride; at += 64) {
      const x = a + at;
      const y = b + at;
      const to = out + at;
      storeEight(
        to,
        mulAdd(f64x2.mul(pair(x, 0), pair(y, 0)), weight, pair(to, 0)),
        mulAdd(f64x2.mul(pair(x, 1), pair(y, 1)), weight, pair(to, 1)),
        mulAdd(f64x2.mul(pair(x, 2), pair(y, 2)), weight, pair(to, 2)),
        mulAdd(f64x2.mul(pair(x, 3), pair(y, 3)), weight, pair(to, 3)),
      );
    }
  }
}
