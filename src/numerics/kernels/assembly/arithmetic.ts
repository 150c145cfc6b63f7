// Lane-by-lane arithmetic. A truth is 1 or 0.
import { atLeast, atMost, bytes, mulAdd, pair, splat, storeEight } from './lanes';

const enum Operator {
  Add,
  Subtract,
  Multiply,
  Divide,
  Min,
  Max,
  Less,
  AtMost,
  Equal,
}

function apply(operator: Operator, left: usize, right: usize, which: usize): v128 {
  const a = pair(left, which);
  const b = pair(right, which);
  if (operator === Operator.Add) return f64x2.add(a, b);
  if (operator === Operator.Subtract) return f64x2.sub(a, b);
  if (operator === Operator.Multiply) return f64x2.mul(a, b);
  if (operator === Operator.Divide) return f64x2.div(a, b);
  if (operator === Operator.Min) return atMost(a, b);
  if (operator === Operator.Max) return atLeast(a, b);
  if (operator === Operator.Less) return v128.and(f64x2.lt(a, b), splat(1));
  if (operator === Operator.AtMost) return v128.and(f64x2.le(a, b), splat(1));
  return v128.and(f64x2.eq(a, b), splat(1));
}

/** Inlined into each export below, so the choice of operator is made when it is compiled. */
function each(operator: Operator, out: usize, a: usize, b: usize, length: i32): void {
  for (let at: usize = 0; at < bytes(length); at += 64) {
    const x = a + at;
    const y = b + at;
    storeEight(
      out + at,
      apply(operator, x, y, 0),
      apply(operator, x, y, 1),
      apply(operator, x, y, 2),
      apply(operator, x, y, 3),
    );
  }
}

export function add(out: usize, a: usize, b: usize, length: i32): void {
  each(Operator.Add, out, a, b, length);
}
export function subtract(out: usize, a: usize, b: usize, length: i32): void {
  each(Operator.Subtract, out, a, b, length);
}
export function multiply(out: usize, a: usize, b: usize, length: i32): void {
  each(Operator.Multiply, out, a, b, length);
}
export function divide(out: usize, a: usize, b: usize, length: i32): void {
  each(Operator.Divide, out, a, b, length);
}
export function least(out: usize, a: usize, b: usize, length: i32): void {
  each(Operator.Min, out, a, b, length);
}
export function greatest(out: usize, a: usize, b: usize, length: i32): void {
  each(Operator.Max, out, a, b, length);
}
export function less(out: usize, a: usize, b: usize, length: i32): void {
  each(Operator.Less, out, a, b, length);
}
export function lessOrEqual(out: usize, a: usize, b: usize, length: i32): void {
  each(Operator.AtMost, out, a, b, length);
}
export function equal(out: usize, a: usize, b: usize, length: i32): void {
  each(Operator.Equal, out, a, b, length);
}

function chosen(truth: usize, yes: usize, no: usize, which: usize): v128 {
  return v128.bitselect(pair(yes, which), pair(no, which), f64x2.ne(pair(truth, which), splat(0)));
}

export function choose(out: usize, truth: usize, yes: usize, no: usize, length: i32): void {
  for (let at: usize = 0; at < bytes(length); at += 64) {
    const t = truth + at;
    const y = yes + at;
    const n = no + at;
    storeEight(out + at, chosen(t, y, n, 0), chosen(t, y, n, 1), chosen(t, y, n, 2), chosen(t, y, n, 3));
  }
}

export function linear(out: usize, slope: f64, x: usize, constant: f64, length: i32): void {
  const a = splat(slope);
  const b = splat(constant);
  for (let at: usize = 0; at < bytes(length); at += 64) {
    const from = x + at;
    storeEight(
      out + at,
      mulAdd(a, pair(from, 0), b),
      mulAdd(a, pair(from, 1), b),
      mulAdd(a, pair(from, 2), b),
      mulAdd(a, pair(from, 3), b),
    );
  }
}

export function addScaled(out: usize, weight: f64, x: usize, length: i32): void {
  const w = splat(weight);
  for (let at: usize = 0; at < bytes(length); at += 64) {
    const from = x + at;
    const to = out + at;
    storeEight(
      to,
      mulAdd(w, pair(from, 0), pair(to, 0)),
      mulAdd(w, pair(from, 1), pair(to, 1)),
      mulAdd(w, pair(from, 2), pair(to, 2)),
      mulAdd(w, pair(from, 3), pair(to, 3)),
    );
  }
}

/** Multiplies by 1 + rate. */
export function grow(out: usize, rate: usize, length: i32): void {
  const one = splat(1);
  for (let at: usize = 0; at < bytes(length); at += 16) {
    v128.store(out + at, f64x2.mul(v128.load(out + at), f64x2.add(one, v128.load(rate + at))));
  }
}

export function clip(out: usize, x: usize, floor: f64, cap: f64, length: i32): void {
  const low = splat(floor);
  const high = splat(cap);
  for (let at: usize = 0; at < bytes(length); at += 64) {
    const from = x + at;
    storeEight(
      out + at,
      atMost(atLeast(pair(from, 0), low), high),
      atMost(atLeast(pair(from, 1), low), high),
      atMost(atLeast(pair(from, 2), low), high),
      atMost(atLeast(pair(from, 3), low), high),
    );
  }
}

export function fill(out: usize, value: f64, length: i32): void {
  const x = splat(value);
  for (let at = out; at < out + bytes(length); at += 64) storeEight(at, x, x, x, x);
}

export function copy(out: usize, x: usize, length: i32): void {
  for (let at: usize = 0; at < bytes(length); at += 64) {
    const from = x + at;
    storeEight(out + at, pair(from, 0), pair(from, 1), pair(from, 2), pair(from, 3));
  }
}

export function anyTrue(truth: usize, paths: i32): bool {
  let bits: u64 = 0;
  for (let at: usize = 0; at < bytes(paths); at += 8) bits |= load<u64>(truth + at);
  return bits !== 0;
}
