import { atLeast, bytes, mulAdd, splat } from './lanes';

const enum View {
  Value,
  PositivePart,
  IsPositive,
  PositiveSquared,
}

function seen(view: View, x: v128, tolerance: v128): v128 {
  if (view === View.Value) return x;
  if (view === View.IsPositive) return v128.and(f64x2.gt(x, tolerance), splat(1));
  const part = atLeast(x, splat(0));
  return view === View.PositivePart ? part : f64x2.mul(part, part);
}

function total(x: v128): f64 {
  return f64x2.extract_lane(x, 0) + f64x2.extract_lane(x, 1);
}

/** Measured from the first path's value, so that paths that are all alike have no variance at all. */
function moments(view: View, out: usize, x: usize, tolerance: f64, paths: i32, length: i32): void {
  for (let at = bytes(paths); at < bytes(length); at += 8) store<f64>(x + at, load<f64>(x));
  const noise = splat(tolerance);
  const origin = seen(view, v128.load64_splat(x), noise);
  let sum0 = splat(0);
  let sum1 = sum0;
  let squares0 = sum0;
  let squares1 = sum0;
  for (let at = x; at < x + bytes(length); at += 64) {
    const a = f64x2.sub(seen(view, v128.load(at), noise), origin);
    const b = f64x2.sub(seen(view, v128.load(at, 16), noise), origin);
    const c = f64x2.sub(seen(view, v128.load(at, 32), noise), origin);
    const d = f64x2.sub(seen(view, v128.load(at, 48), noise), origin);
    sum0 = f64x2.add(sum0, f64x2.add(a, b));
    sum1 = f64x2.add(sum1, f64x2.add(c, d));
    squares0 = f64x2.add(squares0, mulAdd(a, a, f64x2.mul(b, b)));
    squares1 = f64x2.add(squares1, mulAdd(c, c, f64x2.mul(d, d)));
  }
  const offset = total(f64x2.add(sum0, sum1));
  store<f64>(out, f64x2.extract_lane(origin, 0) * paths + offset);
  store<f64>(out, total(f64x2.add(squares0, squares1)) - (offset * offset) / paths, 8);
}

/** Writes the sum over a block's paths of a view of x, then the sum of squared deviations from their mean. */
export function tally(out: usize, view: View, x: usize, tolerance: f64, paths: i32, length: i32): void {
  if (view === View.Value) moments(View.Value, out, x, tolerance, paths, length);
  else if (view === View.PositivePart) moments(View.PositivePart, out, x, tolerance, paths, length);
  else if (view === View.IsPositive) moments(View.IsPositive, out, x, tolerance, paths, length);
  else moments(View.PositiveSquared, out, x, tolerance, paths, length);
}
