// Columns are passed as byte addresses, and their lengths are multiples of 8.

export function splat(x: f64): v128 {
  return f64x2.splat(x);
}

/** a b + c, rounded twice: a fused version would differ between processors. */
export function mulAdd(a: v128, b: v128, c: v128): v128 {
  return f64x2.add(f64x2.mul(a, b), c);
}

/** The greater of x and floor. A NaN in x stays a NaN, so that it is reported. */
export function atLeast(x: v128, floor: v128): v128 {
  return f64x2.pmax(x, floor);
}

export function atMost(x: v128, cap: v128): v128 {
  return f64x2.pmin(x, cap);
}

export function bytes(length: i32): usize {
  return (<usize>length) << 3;
}
