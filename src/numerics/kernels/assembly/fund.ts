// The fund, year by year.
import { atLeast, bytes, mulAdd, pair, splat, storeEight } from './lanes';

/** The bytes that four paths take in a year's flows. */
const FLOWS: usize = 128;

/**
 * Packs what moves the fund in a year side by side, four paths at a time, so that one address finds all of it. The
 * mix grows by matching + allocation × premium. Each year's flows follow the last's.
 */
export function packFlows(
  flows: usize,
  payroll: usize,
  outgo: usize,
  matching: usize,
  premium: usize,
  length: i32,
): void {
  for (let at: usize = 0; at < bytes(length); at += 16) {
    const to = flows + (at >> 5) * FLOWS + (at & 16);
    v128.store(to, v128.load(payroll + at));
    v128.store(to, v128.load(outgo + at), 32);
    v128.store(to, v128.load(matching + at), 64);
    v128.store(to, v128.load(premium + at), 96);
  }
}

export function payrollOf(flows: usize, which: usize): v128 {
  return pair(flows, which);
}

export function outgoOf(flows: usize, which: usize): v128 {
  return pair(flows, 2 + which);
}

export function growthOf(flows: usize, which: usize, allocation: v128): v128 {
  return mulAdd(allocation, pair(flows, 6 + which), pair(flows, 4 + which));
}

function extraRate(share: usize, liability: usize, fund: usize, perPayroll: usize, which: usize): v128 {
  const deficit = f64x2.sub(pair(liability, which), pair(fund, which));
  return f64x2.mul(deficit, f64x2.mul(pair(share, which), pair(perPayroll, which)));
}

function floored(extra: v128, normal: usize, minimum: usize, which: usize): v128 {
  return atLeast(f64x2.add(extra, pair(normal, which)), pair(minimum, which));
}

export function spreadRate(
  out: usize,
  normal: usize,
  minimum: usize,
  share: usize,
  liability: usize,
  fund: usize,
  perPayroll: usize,
  length: i32,
): void {
  for (let at: usize = 0; at < bytes(length); at += 64) {
    const s = share + at;
    const l = liability + at;
    const f = fund + at;
    const p = perPayroll + at;
    const n = normal + at;
    const m = minimum + at;
    storeEight(
      out + at,
      floored(extraRate(s, l, f, p, 0), n, m, 0),
      floored(extraRate(s, l, f, p, 1), n, m, 1),
      floored(extraRate(s, l, f, p, 2), n, m, 2),
      floored(extraRate(s, l, f, p, 3), n, m, 3),
    );
  }
}

/** Adds a rate that is paid for some years to the running excess and cost. */
export function charge(
  excess: usize,
  cost: usize,
  rate: usize,
  normal: usize,
  excessWeight: f64,
  costWeight: f64,
  length: i32,
): void {
  const threshold = v128.load64_splat(normal);
  const toExcess = splat(excessWeight);
  const toCost = splat(costWeight);
  const zero = splat(0);
  for (let at: usize = 0; at < bytes(length); at += 16) {
    const paid = v128.load(rate + at);
    v128.store(excess + at, mulAdd(atLeast(f64x2.sub(paid, threshold), zero), toExcess, v128.load(excess + at)));
    v128.store(cost + at, mulAdd(paid, toCost, v128.load(cost + at)));
  }
}

function yearOn(fund: v128, rate: v128, allocation: v128, flows: usize, which: usize): v128 {
  const net = f64x2.sub(f64x2.mul(rate, payrollOf(flows, which)), outgoOf(flows, which));
  return f64x2.mul(f64x2.add(fund, net), growthOf(flows, which, allocation));
}

/** Rolls the fund on while its rate and allocation hold. More than four paths at a time would not fit in registers. */
export function advance(fund: usize, rate: usize, allocation: usize, flows: usize, years: i32, length: i32): void {
  const stride = 4 * bytes(length);
  const span = stride * <usize>years;
  for (let at: usize = 0; at < bytes(length); at += 32, flows += FLOWS) {
    let fund0 = pair(fund + at, 0);
    let fund1 = pair(fund + at, 1);
    const rate0 = pair(rate + at, 0);
    const rate1 = pair(rate + at, 1);
    const share0 = pair(allocation + at, 0);
    const share1 = pair(allocation + at, 1);
    let year = flows;
    do {
      fund0 = yearOn(fund0, rate0, share0, year, 0);
      fund1 = yearOn(fund1, rate1, share1, year, 1);
      year += stride;
    } while (year < flows + span);
    v128.store(fund + at, fund0);
    v128.store(fund + at, fund1, 16);
  }
}
