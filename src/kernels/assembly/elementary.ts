import { atLeast, atMost, bytes, mulAdd, splat } from './lanes';

// ln 2 in two parts, so that a whole multiple of the first is exact.
const LN2_HIGH: f64 = 0.6931471803691238;
const LN2_LOW: f64 = 1.9082149292705877e-10;
/** Adding this leaves a small whole number in the low bits. */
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

/** The Taylor series to the 13th power, after taking out a power of 2. */
function exponential(value: v128): v128 {
  const x = atMost(atLeast(value, splat(-709)), splat(710));
  const rounded = mulAdd(x, splat(Math.LOG2E), splat(ROUNDER));
  const twos = f64x2.sub(rounded, splat(ROUNDER));
  const r = mulAdd(twos, splat(-LN2_LOW), mulAdd(twos, splat(-LN2_HIGH), x));
  const r2 = f64x2.mul(r, r);
  const r4 = f64x2.mul(r2, r2);
  const terms = mulAdd(r4, mulAdd(r4, cubic(r, r2, EXP, 8), cubic(r, r2, EXP, 4)), cubic(r, r2, EXP, 0));
  const series = f64x2.add(mulAdd(r2, terms, r), splat(1));
  return f64x2.mul(series, i64x2.shl(i64x2.add(rounded, i64x2.splat(1023)), 52));
}

/** For positive normal numbers: ln m = 2 atanh((m - 1) / (m + 1)), with m between √½ and √2. */
function logarithm(x: v128): v128 {
  const twosBiased = i64x2.shr_u(i64x2.add(x, i64x2.sub(splat(1), splat(Math.SQRT1_2))), 52);
  const m = i64x2.add(i64x2.sub(x, i64x2.shl(twosBiased, 52)), splat(1));
  const twos = f64x2.sub(i64x2.add(twosBiased, splat(ROUNDER)), splat(ROUNDER + 1023));
  const s = f64x2.div(f64x2.sub(m, splat(1)), f64x2.add(m, splat(1)));
  const z = f64x2.mul(s, s);
  const z2 = f64x2.mul(z, z);
  const z4 = f64x2.mul(z2, z2);
  const series = mulAdd(z4, mulAdd(z4, line(z, LOG, 8), cubic(z, z2, LOG, 4)), cubic(z, z2, LOG, 0));
  const rest = mulAdd(f64x2.mul(s, z), series, f64x2.mul(twos, splat(LN2_LOW)));
  return mulAdd(twos, splat(LN2_HIGH), f64x2.add(f64x2.add(s, s), rest));
}

export function exp(out: usize, x: usize, length: i32): void {
  for (let at: usize = 0; at < bytes(length); at += 16) v128.store(out + at, exponential(v128.load(x + at)));
}

/** NaN where x is not positive and finite. */
export function log(out: usize, x: usize, length: i32): void {
  for (let at: usize = 0; at < bytes(length); at += 16) {
    const value = v128.load(x + at);
    const legal = v128.and(f64x2.ge(value, splat(f64.MIN_NORMAL_VALUE)), f64x2.lt(value, splat(Infinity)));
    v128.store(out + at, v128.bitselect(logarithm(value), splat(NaN), legal));
  }
}

/** For |x| up to π/4. */
export function sine(x: v128): v128 {
  const z = f64x2.mul(x, x);
  const z2 = f64x2.mul(z, z);
  const series = mulAdd(f64x2.mul(z2, z2), cubic(z, z2, SINE, 4), cubic(z, z2, SINE, 0));
  return mulAdd(f64x2.mul(x, z), series, x);
}
