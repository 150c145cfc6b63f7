// Lane-by-lane arithmetic. A truth is 1 or 0.
import { atLeast, atMost, bytes, mulAdd, splat } from './lanes';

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

function pair(operator: Operator, a: v128, b: v128): v128 {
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
  for (let at: usize = 0; at < bytes(length); at += 32) {
    v128.store(out + at, pair(operator, v128.load(a + at), v128.load(b + at)));
    v128.store(out + at, pair(operator, v128.load(a + at, 16), v128.load(b + at, 16)), 16);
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

export function choose(out: usize, truth: usize, yes: usize, no: usize, length: i32): void {
  for (let at: usize = 0; at < bytes(length); at += 16) {
    const mask = f64x2.ne(v128.load(truth + at), splat(0));
    v128.store(out + at, v128.bitselect(v128.load(yes + at), v128.load(no + at), mask));
  }
}

export function linear(out: usize, slope: f64, x: usize, constant: f64, length: i32): void {
  const a = splat(slope);
  const b = splat(constant);
  for (let at: usize = 0; at < bytes(length); at += 16) v128.store(out + at, mulAdd(a, v128.load(x + at), b));
}

export function addScaled(out: usize, weight: f64, x: usize, length: i32): void {
  const w = splat(weight);
  for (let at: usize = 0; at < bytes(length); at += 16) {
    v128.store(out + at, mulAdd(w, v128.load(x + at), v128.load(out + at)));
  }
}

export function clip(out: usize, x: usize, floor: f64, cap: f64, length: i32): void {
  const low = splat(floor);
  const high = splat(cap);
  for (let at: usize = 0; at < bytes(length); at += 16) {
    v128.store(out + at, atMost(atLeast(v128.load(x + at), low), high));
  }
}

export function anyTrue(truth: usize, paths: i32): bool {
  let bits: u64 = 0;
  for (let at: usize = 0; at < bytes(paths); at += 8) bits |= load<u64>(truth + at);
  return bits !== 0;
}
