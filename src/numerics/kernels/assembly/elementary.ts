import { atLeast, atMost, bytes, held, mulAdd } from './lanes';

// ln 2 in two parts, so that a whole multiple of the first is exact.
const LN2_HIGH: f64 = 0.6931471803691238;
const LN2_LOW: f64 = 1.9082149292705877e-10;
/** Adding this leaves a small whole number in the low bits; with 1023 more, it is a double's exponent. */
const ROUNDER: f64 = 6755399441055744;

// Coefficients are loaded from tables, since building a vector constant takes several instructions at each use.
// prettier-ignore
const EXP = memory.data<f64>([1.0 / 2, 1.0 / 6, 1.0 / 24, 1.0 / 120, 1.0 / 720, 1.0 / 5040, 1.0 / 40320, 1.0 / 362880,
  1.0 / 3628800, 1.0 / 39916800, 1.0 / 479001600, 1.0 / 6227020800]);
// prettier-ignore
const LOG = memory.data<f64>([2.0 / 3, 2.0 / 5, 2.0 / 7, 2.0 / 9, 2.0 / 11, 2.0 / 13, 2.0 / 15, 2.0 / 17, 2.0 / 19, 2.0 / 21]);
// prettier-ignore
const SINE = memory.data<f64>([-1.0 / 6, 1.0 / 120, -1.0 / 5040, 1.0 / 362880, -1.0 / 39916800, 1.0 / 6227020800,
  -1.0 / 1307674368000, 1.0 / 355687428096000]);

/** Two terms of a series, from the coefficient `first`. */
function line(x: v128, series: usize, first: usize): v128 {
  return mulAdd(x, v128.load64_splat(series + 8 * first + 8), v128.load64_splat(series + 8 * first));
}

/** Four terms, in two halves that the processor can work on at once. */
function cubic(x: v128, square: v128, series: usize, first: usize): v128 {
  return mulAdd(square, line(x, series, first + 2), line(x, series, first));
}

/** Room for the widest block. A long chain of steps is quicker in two passes, each short enough to overlap itself. */
const between = memory.data(256 * 8, 16);

/** The Taylor series to the 13th power, after taking out a power of 2. */
export function exp(out: usize, x: usize, length: i32): void {
  const lowest = held(-709);
  const highest = held(710);
  const perTwo = held(Math.LOG2E);
  const rounder = held(ROUNDER + 1023);
  const lessHigh = held(-LN2_HIGH);
  const lessLow = held(-LN2_LOW);
  const one = held(1);
  for (let at: usize = 0; at < bytes(length); at += 16) {
    const value = atMost(atLeast(v128.load(x + at), lowest), highest);
    const rounded = mulAdd(value, perTwo, rounder);
    const twos = f64x2.sub(rounded, rounder);
    v128.store(out + at, mulAdd(twos, lessLow, mulAdd(twos, lessHigh, value)));
    v128.store(between + at, i64x2.shl(rounded, 52));
  }
  for (let at: usize = 0; at < bytes(length); at += 16) {
    const r = v128.load(out + at);
    const r2 = f64x2.mul(r, r);
    const r4 = f64x2.mul(r2, r2);
    const terms = mulAdd(r4, mulAdd(r4, cubic(r, r2, EXP, 8), cubic(r, r2, EXP, 4)), cubic(r, r2, EXP, 0));
    v128.store(out + at, f64x2.mul(f64x2.add(mulAdd(r2, terms, r), one), v128.load(between + at)));
  }
}

/** ln m = 2 atanh((m - 1) / (m + 1)), with m between √½ and √2. NaN where x is not positive and finite. */
export function log(out: usize, x: usize, length: i32): void {
  const smallest = held(f64.MIN_NORMAL_VALUE);
  const infinity = held(Infinity);
  const one = held(1);
  const upFromRoot = i64x2.sub(one, held(Math.SQRT1_2));
  const rounder = held(ROUNDER);
  const bias = held(ROUNDER + 1023);
  const high = held(LN2_HIGH);
  const low = held(LN2_LOW);
  for (let at: usize = 0; at < bytes(length); at += 16) {
    const value = v128.load(x + at);
    const illegal = v128.not(v128.and(f64x2.ge(value, smallest), f64x2.lt(value, infinity)));
    const twosBiased = i64x2.shr_u(i64x2.add(value, upFromRoot), 52);
    const m = i64x2.add(i64x2.sub(value, i64x2.shl(twosBiased, 52)), one);
    v128.store(out + at, f64x2.div(f64x2.sub(m, one), f64x2.add(m, one)));
    v128.store(between + at, v128.or(f64x2.sub(i64x2.add(twosBiased, rounder), bias), illegal));
  }
  for (let at: usize = 0; at < bytes(length); at += 16) {
    const s = v128.load(out + at);
    const twos = v128.load(between + at);
    const z = f64x2.mul(s, s);
    const z2 = f64x2.mul(z, z);
    const z4 = f64x2.mul(z2, z2);
    const series = mulAdd(z4, mulAdd(z4, line(z, LOG, 8), cubic(z, z2, LOG, 4)), cubic(z, z2, LOG, 0));
    const rest = mulAdd(f64x2.mul(s, z), series, f64x2.mul(twos, low));
    v128.store(out + at, mulAdd(twos, high, f64x2.add(f64x2.add(s, s), rest)));
  }
}

/** For |x| up to π/4. */
export function sine(x: v128): v128 {
  const z = f64x2.mul(x, x);
  const z2 = f64x2.mul(z, z);
  const series = mulAdd(f64x2.mul(z2, z2), cubic(z, z2, SINE, 4), cubic(z, z2, SINE, 0));
  return mulAdd(f64x2.mul(x, z), series, x);
}
