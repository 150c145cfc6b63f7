import { atLeast, bytes, held, pair, splat, total } from './lanes';

const enum View {
  Value,
  PositivePart,
  IsPositive,
  PositiveSquared,
}

function seen(view: View, x: v128, tolerance: v128, one: v128): v128 {
  if (view === View.Value) return x;
  if (view === View.IsPositive) return v128.and(f64x2.gt(x, tolerance), one);
  const part = atLeast(x, splat(0));
  return view === View.PositivePart ? part : f64x2.mul(part, part);
}

function sum(view: View, x: usize, tolerance: f64, count: i32): f64 {
  const noise = held(tolerance);
  const one = held(1);
  let sum0 = splat(0);
  let sum1 = sum0;
  let at = x;
  for (; at < x + bytes(count & ~7); at += 64) {
    sum0 = f64x2.add(sum0, f64x2.add(seen(view, pair(at, 0), noise, one), seen(view, pair(at, 1), noise, one)));
    sum1 = f64x2.add(sum1, f64x2.add(seen(view, pair(at, 2), noise, one), seen(view, pair(at, 3), noise, one)));
  }
  for (; at < x + bytes(count); at += 8) sum0 = f64x2.add(sum0, seen(view, v128.load64_zero(at), noise, one));
  return total(f64x2.add(sum0, sum1));
}

/** Writes the sum of a view of `count` values. */
export function tally(out: usize, view: View, x: usize, tolerance: f64, count: i32): void {
  if (view === View.Value) store<f64>(out, sum(View.Value, x, tolerance, count));
  else if (view === View.PositivePart) store<f64>(out, sum(View.PositivePart, x, tolerance, count));
  else if (view === View.IsPositive) store<f64>(out, sum(View.IsPositive, x, tolerance, count));
  else store<f64>(out, sum(View.PositiveSquared, x, tolerance, count));
}

/** Copies the values that are at least `cutoff`, and returns how many there are. It has no branch to mispredict. */
export function keepAtLeast(out: usize, x: usize, cutoff: f64, count: i32): i32 {
  let to = out;
  for (let at = x; at < x + bytes(count); at += 8) {
    const value = load<f64>(at);
    store<f64>(to, value);
    to += bytes(<i32>(value >= cutoff));
  }
  return <i32>((to - out) >> 3);
}
