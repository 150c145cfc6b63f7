// Columns are passed as byte addresses, and their lengths are multiples of 8. Most loops take 8 paths a turn and
// store them last: one vector a turn spends more on addresses, and on waiting for stores, than on arithmetic.

export function splat(x: f64): v128 {
  return f64x2.splat(x);
}

const slot = memory.data(8, 8);

/** A number for a loop to keep in a register. V8 would build a plain constant afresh on every turn. */
export function held(x: f64): v128 {
  store<f64>(slot, x);
  return v128.load64_splat(slot);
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

export function total(x: v128): f64 {
  return f64x2.extract_lane(x, 0) + f64x2.extract_lane(x, 1);
}

export function bytes(length: i32): usize {
  return (<usize>length) << 3;
}

/** The first, second, third or fourth pair of paths from `address`. */
export function pair(address: usize, which: usize): v128 {
  return v128.load(address + 16 * which);
}

export function storeEight(address: usize, a: v128, b: v128, c: v128, d: v128): void {
  v128.store(address, a);
  v128.store(address, b, 16);
  v128.store(address, c, 32);
  v128.store(address, d, 48);
}
