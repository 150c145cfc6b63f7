// The fund, year by year. A series is passed as its first column; the next year's follows it.
import { atLeast, bytes, mulAdd, splat } from './lanes';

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
  for (let at: usize = 0; at < bytes(length); at += 16) {
    const deficit = f64x2.sub(v128.load(liability + at), v128.load(fund + at));
    const gain = f64x2.mul(v128.load(share + at), v128.load(perPayroll + at));
    v128.store(out + at, atLeast(mulAdd(deficit, gain, v128.load(normal + at)), v128.load(minimum + at)));
  }
}

/** Adds a rate that is paid for some years to the running excess and cost. */
export function charge(
  excess: usize,
  cost: usize,
  rate: usize,
  normal: f64,
  excessWeight: f64,
  costWeight: f64,
  length: i32,
): void {
  const threshold = splat(normal);
  const toExcess = splat(excessWeight);
  const toCost = splat(costWeight);
  const zero = splat(0);
  for (let at: usize = 0; at < bytes(length); at += 16) {
    const paid = v128.load(rate + at);
    v128.store(excess + at, mulAdd(atLeast(f64x2.sub(paid, threshold), zero), toExcess, v128.load(excess + at)));
    v128.store(cost + at, mulAdd(paid, toCost, v128.load(cost + at)));
  }
}

/** Rolls the fund on while its rate and allocation hold. The mix grows by matching + allocation × premium. */
export function advance(
  fund: usize,
  rate: usize,
  allocation: usize,
  payroll: usize,
  outgo: usize,
  matching: usize,
  premium: usize,
  years: i32,
  length: i32,
): void {
  const stride = bytes(length);
  const end = stride * <usize>years;
  for (let lane: usize = 0; lane < stride; lane += 32) {
    let fund0 = v128.load(fund + lane);
    let fund1 = v128.load(fund + lane, 16);
    const rate0 = v128.load(rate + lane);
    const rate1 = v128.load(rate + lane, 16);
    const share0 = v128.load(allocation + lane);
    const share1 = v128.load(allocation + lane, 16);
    for (let at = lane; at < end; at += stride) {
      const flow0 = f64x2.sub(f64x2.mul(rate0, v128.load(payroll + at)), v128.load(outgo + at));
      const flow1 = f64x2.sub(f64x2.mul(rate1, v128.load(payroll + at, 16)), v128.load(outgo + at, 16));
      fund0 = f64x2.mul(f64x2.add(fund0, flow0), mulAdd(share0, v128.load(premium + at), v128.load(matching + at)));
      fund1 = f64x2.mul(
        f64x2.add(fund1, flow1),
        mulAdd(share1, v128.load(premium + at, 16), v128.load(matching + at, 16)),
      );
    }
    v128.store(fund + lane, fund0);
    v128.store(fund + lane, fund1, 16);
  }
}

/** One year's chance that the sponsor fails, which it can only where there is a deficit. */
export function sponsorYear(
  loss: usize,
  solvent: usize,
  chance: usize,
  liability: usize,
  fund: usize,
  accumulation: f64,
  tolerance: f64,
  length: i32,
): void {
  const grown = splat(accumulation);
  const noise = splat(tolerance);
  for (let at: usize = 0; at < bytes(length); at += 16) {
    const deficit = f64x2.sub(v128.load(liability + at), v128.load(fund + at));
    const standing = v128.load(solvent + at);
    const fails = v128.and(f64x2.mul(standing, v128.load(chance + at)), f64x2.gt(deficit, noise));
    v128.store(loss + at, mulAdd(f64x2.mul(fails, deficit), grown, v128.load(loss + at)));
    v128.store(solvent + at, f64x2.sub(standing, fails));
  }
}
