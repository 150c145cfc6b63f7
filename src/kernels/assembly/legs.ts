// A fixed mix under spread funding. Over a leg, from one valuation to the next, the deficit is linear in the rate:
//   deficit' = deficit × grown + drift - rate × paid
// so the years of a leg are worked through once for an allocation, and each normal rate then takes one step a leg.
// For each four paths in turn, `legs` holds every leg's gain, grown, paid and drift, side by side.
import { atLeast, bytes, mulAdd, splat } from './lanes';

const LEG_BYTES: usize = 128;

export function planLegs(
  legs: usize,
  allocation: f64,
  share: f64,
  every: i32,
  years: i32,
  liability: usize,
  payroll: usize,
  perPayroll: usize,
  outgo: usize,
  matching: usize,
  premium: usize,
  length: i32,
): void {
  const stride = bytes(length);
  const span = stride * <usize>every;
  const count = <usize>((years + every - 1) / every);
  const mix = splat(allocation);
  for (let lane: usize = 0; lane < stride; lane += 16) {
    const last = lane + stride * <usize>years;
    let leg = legs + (lane >> 5) * count * LEG_BYTES + (lane & 16);
    for (let start = lane; start < last; start += span, leg += LEG_BYTES) {
      const end = min(start + span, last);
      let grown = splat(1);
      let paid = splat(0);
      let unfunded = v128.load(liability + start);
      for (let at = start; at < end; at += stride) {
        const growth = mulAdd(mix, v128.load(premium + at), v128.load(matching + at));
        grown = f64x2.mul(grown, growth);
        paid = f64x2.mul(f64x2.add(paid, v128.load(payroll + at)), growth);
        unfunded = f64x2.mul(f64x2.sub(unfunded, v128.load(outgo + at)), growth);
      }
      v128.store(leg, f64x2.mul(splat(share), v128.load(perPayroll + start)));
      v128.store(leg, grown, 32);
      v128.store(leg, paid, 64);
      v128.store(leg, f64x2.sub(v128.load(liability + end), unfunded), 96);
    }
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
  normalRate: f64,
  minimumRate: f64,
  length: i32,
): void {
  const normal = splat(normalRate);
  const floor = splat(minimumRate - normalRate);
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
