// Present values. Each loop carries several independent sums, since one alone would wait on its own last step.
import { bytes, mulAdd, splat } from './lanes';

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
