// A fixed mix under spread funding. Over a period, from one valuation to the next, the deficit is linear in the rate.
// So is the extra rate that it calls for, which is the deficit times that valuation's gain:
//   extra' = extra × grown + drift - rate × paid
// The years of a period are therefore worked through once for an allocation, and each normal rate then takes one step
// a period. The gain at the horizon is 1, which leaves the deficit itself. In memory, a period holds grown, drift and
// paid for each pair of paths in turn, and the next period follows it.
import { growthOf, outgoOf, payrollOf } from './fund';
import { atLeast, bytes, held, mulAdd, pair, splat, storeEight, total } from './lanes';

/**
 * Works through one period. `ends` holds four columns: the
 * opening and closing liabilities, the closing gain, and that gain over the opening one.
 */
export function planPeriod(period: usize, allocation: usize, flows: usize, years: i32, ends: usize, length: i32): void {
  const column = bytes(length);
  const mix = v128.load64_splat(allocation);
  for (let at: usize = 0; at < column; at += 32, period += 96) {
    const opening = ends + at;
    let grown0 = pair(opening + 3 * column, 0);
    let grown1 = pair(opening + 3 * column, 1);
    let paid0 = splat(0);
    let paid1 = paid0;
    let unfunded0 = pair(opening, 0);
    let unfunded1 = pair(opening, 1);
    for (let year = flows + 4 * at, left = years; left > 0; year += 4 * column, left--) {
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
    storeEight(period, grown0, drift0, f64x2.mul(paid0, gain0), grown1);
    v128.store(period, drift1, 64);
    v128.store(period, f64x2.mul(paid1, gain1), 80);
  }
}

function afterPeriod(extra: v128, rate: v128, period: usize): v128 {
  return f64x2.sub(mulAdd(extra, pair(period, 0), pair(period, 1)), f64x2.mul(rate, pair(period, 2)));
}

/**
 * Leaves each path's deficit, and in `sums` the excess contribution and the cost, summed over the paths. `weights`
 * holds each period's weight in those two.
 */
export function runPeriods(
  deficit: usize,
  sums: usize,
  periods: usize,
  weights: usize,
  count: i32,
  openingExtra: f64,
  normalRate: usize,
  minimumRate: f64,
  paths: i32,
  length: i32,
): void {
  const normal = v128.load64_splat(normalRate);
  const floor = held(minimumRate - load<f64>(normalRate));
  const zero = held(0);
  const end = deficit + bytes(paths);

  // The first rate is the same on every path.
  const opening = held(openingExtra);
  const firstAllowed = atLeast(opening, floor);
  const firstRate = f64x2.add(firstAllowed, normal);
  let excess = f64x2.extract_lane(atLeast(firstAllowed, zero), 0) * paths * load<f64>(weights);
  let cost = f64x2.extract_lane(firstRate, 0) * paths * load<f64>(weights, 8);
  for (let at = deficit, period = periods; at < end; at += 16, period += 48)
    v128.store(at, afterPeriod(opening, firstRate, period));

  for (let index = 1; index < count; index++) {
    let excesses = zero;
    let rates = zero;
    // Each pair is added a turn late, so that a spare lane can be left out of the last.
    let above = zero;
    let rate = zero;
    for (let at = deficit, period = periods + bytes(3 * index * length); at < end; at += 16, period += 48) {
      excesses = f64x2.add(excesses, above);
      rates = f64x2.add(rates, rate);
      const extra = v128.load(at);
      const allowed = atLeast(extra, floor);
      above = atLeast(allowed, zero);
      rate = f64x2.add(allowed, normal);
      v128.store(at, afterPeriod(extra, rate, period));
    }
    const counted = i64x2(-1, paths & 1 ? 0 : -1);
    excess += total(f64x2.add(excesses, v128.and(above, counted))) * load<f64>(weights + bytes(2 * index));
    cost += total(f64x2.add(rates, v128.and(rate, counted))) * load<f64>(weights + bytes(2 * index), 8);
  }
  store<f64>(sums, excess);
  store<f64>(sums, cost, 8);
}
