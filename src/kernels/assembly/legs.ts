// A fixed mix under spread funding. Over a leg, from one valuation to the next, the deficit is linear in the rate,
// and so is the extra rate that it calls for, which is the deficit times that valuation's gain:
//   extra' = extra × grown + drift - rate × paid
// So the years of a leg are worked through once for an allocation, and each normal rate then takes one step a leg.
// The gain at the horizon is 1, which leaves the deficit itself. For each four paths in turn, `legs` holds every leg's
// grown, drift and paid, side by side.
import { FLOWS, growthOf, outgoOf, payrollOf } from './fund';
import { atLeast, bytes, mulAdd, pair, splat, storeEight } from './lanes';

const LEG_BYTES: usize = 96;

/**
 * Works through one of `count` legs; `leg` is its place for the first four paths. `ends` holds four columns: the
 * opening and closing liabilities, the closing gain, and that gain over the opening one.
 */
export function planLeg(
  leg: usize,
  count: i32,
  allocation: usize,
  flows: usize,
  years: i32,
  ends: usize,
  length: i32,
): void {
  const column = bytes(length);
  const mix = v128.load64_splat(allocation);
  for (let at: usize = 0; at < column; at += 32, leg += LEG_BYTES * <usize>count) {
    const opening = ends + at;
    let grown0 = pair(opening + 3 * column, 0);
    let grown1 = pair(opening + 3 * column, 1);
    let paid0 = splat(0);
    let paid1 = paid0;
    let unfunded0 = pair(opening, 0);
    let unfunded1 = pair(opening, 1);
    for (let year = flows + (at >> 6) * FLOWS + (at & 32), left = years; left > 0; year += 4 * column, left--) {
      const growth0 = growthOf(year, 0, mix);
      const growth1 = growthOf(year, 1, mix);
      grown0 = f64x2.mul(grown0, growth0);
      grown1 = f64x2.mul(grown1, growth1);
      paid0 = f64x2.mul(f64x2.add(paid0, payrollOf(year, 0)), growth0);
      paid1 = f64x2.mul(f64x2.add(paid1, payrollOf(year, 1)), growth1);
      unfunded0 = f64x2.mul(f64x2.sub(unfunded0, outgoOf(year, 0)), growth0);
      unfunded1 = f64x2.mul(f64x2.sub(unfunded1, outgoOf(year, 1)), growth1);
    }
    const gain0 = pair(opening + 2 * column, 0);
    const gain1 = pair(opening + 2 * column, 1);
    const drift0 = f64x2.mul(f64x2.sub(pair(opening + column, 0), unfunded0), gain0);
    const drift1 = f64x2.mul(f64x2.sub(pair(opening + column, 1), unfunded1), gain1);
    storeEight(leg, grown0, grown1, drift0, drift1);
    v128.store(leg, f64x2.mul(paid0, gain0), 64);
    v128.store(leg, f64x2.mul(paid1, gain1), 80);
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
  openingExtra: f64,
  normalRate: usize,
  minimumRate: f64,
  length: i32,
): void {
  const normal = v128.load64_splat(normalRate);
  const floor = f64x2.sub(splat(minimumRate), normal);
  const zero = splat(0);
  const end = weights + bytes(2 * count);
  // The first rate is the same on every path.
  const opening = splat(openingExtra);
  const firstPaid = atLeast(opening, floor);
  const firstRate = f64x2.add(firstPaid, normal);
  const firstExcess = f64x2.mul(atLeast(firstPaid, zero), v128.load64_splat(weights));
  const firstCost = f64x2.mul(firstRate, v128.load64_splat(weights, 8));
  let leg = legs;
  for (let at: usize = 0; at < bytes(length); at += 32) {
    let extra0 = afterLeg(opening, firstRate, leg, 0);
    let extra1 = afterLeg(opening, firstRate, leg, 1);
    let excess0 = firstExcess;
    let excess1 = firstExcess;
    let cost0 = firstCost;
    let cost1 = firstCost;
    leg += LEG_BYTES;
    for (let weight = weights + 16; weight < end; weight += 16, leg += LEG_BYTES) {
      const paid0 = atLeast(extra0, floor);
      const paid1 = atLeast(extra1, floor);
      const rate0 = f64x2.add(paid0, normal);
      const rate1 = f64x2.add(paid1, normal);
      extra0 = afterLeg(extra0, rate0, leg, 0);
      extra1 = afterLeg(extra1, rate1, leg, 1);
      const toExcess = v128.load64_splat(weight);
      excess0 = mulAdd(atLeast(paid0, zero), toExcess, excess0);
      excess1 = mulAdd(atLeast(paid1, zero), toExcess, excess1);
      const toCost = v128.load64_splat(weight, 8);
      cost0 = mulAdd(rate0, toCost, cost0);
      cost1 = mulAdd(rate1, toCost, cost1);
    }
    v128.store(deficit + at, extra0);
    v128.store(deficit + at, extra1, 16);
    v128.store(excess + at, excess0);
    v128.store(excess + at, excess1, 16);
    v128.store(cost + at, cost0);
    v128.store(cost + at, cost1, 16);
  }
}

function afterLeg(extra: v128, rate: v128, leg: usize, which: usize): v128 {
  return f64x2.sub(mulAdd(extra, pair(leg, which), pair(leg, 2 + which)), f64x2.mul(rate, pair(leg, 4 + which)));
}
