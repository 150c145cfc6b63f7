// A fixed mix under spread funding. Over a leg, from one valuation to the next, the deficit is linear in the rate:
//   deficit' = deficit × grown + drift - rate × paid
// so the years of a leg are worked through once for an allocation, and each normal rate then takes one step a leg.
// For each four paths in turn, `legs` holds every leg's gain, grown, paid and drift, side by side.
import { FLOWS, growthOf, outgoOf, payrollOf } from './fund';
import { atLeast, bytes, mulAdd, pair, splat, storeEight } from './lanes';

const LEG_BYTES: usize = 128;

/** Works through one leg. `leg` is its place for the first four paths, and `count` the number of legs. */
export function planLeg(
  leg: usize,
  count: i32,
  allocation: usize,
  flows: usize,
  years: i32,
  gain: usize,
  opening: usize,
  closing: usize,
  length: i32,
): void {
  const stride = 4 * bytes(length);
  const mix = v128.load64_splat(allocation);
  for (let at: usize = 0; at < bytes(length); at += 32, leg += LEG_BYTES * <usize>count) {
    let grown0 = splat(1);
    let grown1 = grown0;
    let paid0 = splat(0);
    let paid1 = paid0;
    let unfunded0 = pair(opening + at, 0);
    let unfunded1 = pair(opening + at, 1);
    for (let year = flows + (at >> 6) * FLOWS + (at & 32), left = years; left > 0; year += stride, left--) {
      const growth0 = growthOf(year, 0, mix);
      const growth1 = growthOf(year, 1, mix);
      grown0 = f64x2.mul(grown0, growth0);
      grown1 = f64x2.mul(grown1, growth1);
      paid0 = f64x2.mul(f64x2.add(paid0, payrollOf(year, 0)), growth0);
      paid1 = f64x2.mul(f64x2.add(paid1, payrollOf(year, 1)), growth1);
      unfunded0 = f64x2.mul(f64x2.sub(unfunded0, outgoOf(year, 0)), growth0);
      unfunded1 = f64x2.mul(f64x2.sub(unfunded1, outgoOf(year, 1)), growth1);
    }
    const drift0 = f64x2.sub(pair(closing + at, 0), unfunded0);
    const drift1 = f64x2.sub(pair(closing + at, 1), unfunded1);
    storeEight(leg, pair(gain + at, 0), pair(gain + at, 1), grown0, grown1);
    storeEight(leg + 64, paid0, paid1, drift0, drift1);
  }
}

/** `weights` holds each leg's weight in the excess contribution, then its weight in the cost. */
export function runLegs(
  deficit: usize,
  excess: usize,
  cost: usize,
  legs: usize,
  weights: usize,
  count: i32,
  openingDeficit: f64,
  normalRate: usize,
  minimumRate: f64,
  length: i32,
): void {
  const normal = v128.load64_splat(normalRate);
  const floor = f64x2.sub(splat(minimumRate), normal);
  const zero = splat(0);
  const end = weights + bytes(2 * count);
  let leg = legs;
  for (let at: usize = 0; at < bytes(length); at += 32) {
    let deficit0 = splat(openingDeficit);
    let deficit1 = deficit0;
    let excess0 = zero;
    let excess1 = zero;
    let cost0 = zero;
    let cost1 = zero;
    for (let weight = weights; weight < end; weight += 16, leg += LEG_BYTES) {
      const extra0 = atLeast(f64x2.mul(deficit0, v128.load(leg)), floor);
      const extra1 = atLeast(f64x2.mul(deficit1, v128.load(leg, 16)), floor);
      const toExcess = v128.load64_splat(weight);
      excess0 = mulAdd(atLeast(extra0, zero), toExcess, excess0);
      excess1 = mulAdd(atLeast(extra1, zero), toExcess, excess1);
      const rate0 = f64x2.add(extra0, normal);
      const rate1 = f64x2.add(extra1, normal);
      const toCost = v128.load64_splat(weight, 8);
      cost0 = mulAdd(rate0, toCost, cost0);
      cost1 = mulAdd(rate1, toCost, cost1);
      deficit0 = f64x2.sub(
        mulAdd(deficit0, v128.load(leg, 32), v128.load(leg, 96)),
        f64x2.mul(rate0, v128.load(leg, 64)),
      );
      deficit1 = f64x2.sub(
        mulAdd(deficit1, v128.load(leg, 48), v128.load(leg, 112)),
        f64x2.mul(rate1, v128.load(leg, 80)),
      );
    }
    v128.store(deficit + at, deficit0);
    v128.store(deficit + at, deficit1, 16);
    v128.store(excess + at, excess0);
    v128.store(excess + at, excess1, 16);
    v128.store(cost + at, cost0);
    v128.store(cost + at, cost1, 16);
  }
}
