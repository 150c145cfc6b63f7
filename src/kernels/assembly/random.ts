// Philox4x32-10 (Salmon, Moraes, Dror and Shaw 2011). The key is the seed. Paths come in eights, which share two
// counters (path / 4 and the next, year, factor, 0): even paths take the first counter's four words, odd the second's.
import { log, sine } from './elementary';
import { bytes, mulAdd, splat } from './lanes';

const TWO_TO_32: f64 = 4294967296;
const TWO_TO_52: f64 = 4503599627370496;
/** Room for half of the widest block. */
const logs = memory.data(64 * 8, 16);

/** Leaves each path's word in the low half of its place in the column. */
function words(out: usize, length: i32, seed: u32, firstPath: u32, year: u32, factor: u32): void {
  const multipliers = i32x4(0xd2511f53, 0xd2511f53, 0xcd9e8d57, 0xcd9e8d57);
  const keyStep = i32x4(0x9e3779b9, 0x9e3779b9, 0xbb67ae85, 0xbb67ae85);
  let counter = firstPath >> 2;
  for (let at = out; at < out + bytes(length); at += 64, counter += 2) {
    // Words 0 and 2 of both counters, then words 1 and 3.
    let even = i32x4(counter, counter + 1, factor, factor);
    let odd = i32x4(year, year, 0, 0);
    let key = i32x4(seed, seed, 0, 0);
    for (let round = 0; round < 10; round++) {
      const first = i64x2.extmul_low_i32x4_u(even, multipliers);
      const second = i64x2.extmul_high_i32x4_u(even, multipliers);
      even = v128.xor(i32x4.shuffle(second, first, 1, 3, 5, 7), v128.xor(odd, key));
      odd = i32x4.shuffle(second, first, 0, 2, 4, 6);
      key = i32x4.add(key, keyStep);
    }
    v128.store(at, i64x2.extend_low_i32x4_u(even));
    v128.store(at, i64x2.extend_low_i32x4_u(odd), 16);
    v128.store(at, i64x2.extend_high_i32x4_u(even), 32);
    v128.store(at, i64x2.extend_high_i32x4_u(odd), 48);
  }
}

/** (word + ½) / range. */
function fraction(word: v128, range: f64): v128 {
  return f64x2.mul(f64x2.sub(v128.or(word, splat(TWO_TO_52)), splat(TWO_TO_52 - 0.5)), splat(1 / range));
}

export function uniforms(out: usize, length: i32, seed: u32, firstPath: u32, year: u32, factor: u32): void {
  words(out, length, seed, firstPath, year, factor);
  for (let at = out; at < out + bytes(length); at += 16) v128.store(at, fraction(v128.load(at), TWO_TO_32));
}

/** Box and Muller's pairs: one word gives the radius; the next gives two signs and an angle in the first quadrant. */
export function normals(out: usize, length: i32, seed: u32, firstPath: u32, year: u32, factor: u32): void {
  words(out, length, seed, firstPath, year, factor);
  for (let at: usize = 0; at < bytes(length); at += 32) {
    v128.store(logs + (at >> 1), fraction(v128.load(out + at), TWO_TO_32));
  }
  log(logs, logs, length >> 1);
  for (let at: usize = 0; at < bytes(length); at += 32) {
    const word = v128.load(out + at, 16);
    // Measured from π/4, where the series is short; the turn back takes the √2 out of the radius.
    const turn = fraction(v128.and(word, i64x2.splat(0x3fffffff)), TWO_TO_32 / 4);
    const sin = sine(mulAdd(turn, splat(Math.PI / 2), splat(-Math.PI / 4)));
    const cos = f64x2.sqrt(f64x2.sub(splat(1), f64x2.mul(sin, sin)));
    const radius = f64x2.sqrt(f64x2.neg(v128.load(logs + (at >> 1))));
    const firstSign = i64x2.shl(i64x2.shr_u(word, 31), 63);
    const secondSign = i64x2.shl(i64x2.shr_u(word, 30), 63);
    v128.store(out + at, v128.xor(f64x2.mul(radius, f64x2.sub(cos, sin)), firstSign));
    v128.store(out + at, v128.xor(f64x2.mul(radius, f64x2.add(cos, sin)), secondSign), 16);
  }
}
