// Philox4x32-10 (Salmon, Moraes, Dror and Shaw 2011). The key is the seed. Paths come in eights, which share two
// counters (path / 4 and the next, year, factor, 0): even paths take the first counter's four words, odd the second's.
import { log, sine } from './elementary';
import { bytes, held, mulAdd, storeEight } from './lanes';

const TWO_TO_32: f64 = 4294967296;
const TWO_TO_52: f64 = 4503599627370496;
/** Room for half of the widest block. */
const logs = memory.data(128 * 8, 16);

let seed: u32 = 0;
export let firstPath: u32 = 0;

/** Says which paths the draws that follow are for, so that the same calls serve every block. */
export function selectPaths(newSeed: u32, newFirstPath: u32): void {
  seed = newSeed;
  firstPath = newFirstPath;
}

/** A round's new words 0 and 2, and its new words 1 and 3, of two counters. */
function evenWords(first: v128, second: v128, odd: v128, key: v128): v128 {
  return v128.xor(i32x4.shuffle(second, first, 1, 3, 5, 7), v128.xor(odd, key));
}

function oddWords(first: v128, second: v128): v128 {
  return i32x4.shuffle(second, first, 0, 2, 4, 6);
}

function storeWords(at: usize, even: v128, odd: v128): void {
  storeEight(
    at,
    i64x2.extend_low_i32x4_u(even),
    i64x2.extend_low_i32x4_u(odd),
    i64x2.extend_high_i32x4_u(even),
    i64x2.extend_high_i32x4_u(odd),
  );
}

/** Leaves each path's word in the low half of its place. Two eights go together, as each waits on its last round. */
export function words(out: usize, length: i32, year: u32, factor: u32, from: u32): void {
  const multipliers = v128.load(memory.data<u32>([0xd2511f53, 0xd2511f53, 0xcd9e8d57, 0xcd9e8d57]));
  const keyStep = v128.load(memory.data<u32>([0x9e3779b9, 0x9e3779b9, 0xbb67ae85, 0xbb67ae85]));
  const end = out + bytes(length);
  let counter = from >> 2;
  for (let at = out; at < end; at += 128, counter += 4) {
    let evenA = i32x4(counter, counter + 1, factor, factor);
    let evenB = i32x4(counter + 2, counter + 3, factor, factor);
    let oddA = i32x4(year, year, 0, 0);
    let oddB = oddA;
    let key = i32x4(seed, seed, 0, 0);
    for (let round = 0; round < 10; round++) {
      const firstA = i64x2.extmul_low_i32x4_u(evenA, multipliers);
      const secondA = i64x2.extmul_high_i32x4_u(evenA, multipliers);
      const firstB = i64x2.extmul_low_i32x4_u(evenB, multipliers);
      const secondB = i64x2.extmul_high_i32x4_u(evenB, multipliers);
      evenA = evenWords(firstA, secondA, oddA, key);
      evenB = evenWords(firstB, secondB, oddB, key);
      oddA = oddWords(firstA, secondA);
      oddB = oddWords(firstB, secondB);
      key = i32x4.add(key, keyStep);
    }
    storeWords(at, evenA, oddA);
    if (at + 64 < end) storeWords(at + 64, evenB, oddB);
  }
}

/** word + ½, given 2^52 and 2^52 - ½. */
function centred(word: v128, twoTo52: v128, lessHalf: v128): v128 {
  return f64x2.sub(v128.or(word, twoTo52), lessHalf);
}

/** (word + ½) / 2^32, for `count` pairs of words that are `spacing` bytes apart. */
function fractions(out: usize, from: usize, spacing: usize, count: i32): void {
  const twoTo52 = held(TWO_TO_52);
  const lessHalf = held(TWO_TO_52 - 0.5);
  const scale = held(1 / TWO_TO_32);
  for (let at = out; at < out + bytes(2 * count); at += 16, from += spacing) {
    v128.store(at, f64x2.mul(centred(v128.load(from), twoTo52, lessHalf), scale));
  }
}

export function uniforms(out: usize, length: i32, year: u32, factor: u32): void {
  words(out, length, year, factor, firstPath);
  fractions(out, out, 16, length >> 1);
}

/** Box and Muller's pairs: one word gives the radius; the next gives two signs and an angle in the first quadrant. */
export function normals(out: usize, length: i32, year: u32, factor: u32): void {
  words(out, length, year, factor, firstPath);
  fractions(logs, out, 32, length >> 2);
  log(logs, logs, length >> 1);
  const twoTo52 = held(TWO_TO_52);
  const lessHalf = held(TWO_TO_52 - 0.5);
  const scale = held((2 * Math.PI) / TWO_TO_32);
  const back = held(-Math.PI / 4);
  const one = held(1);
  for (let at: usize = 0; at < bytes(length); at += 32) {
    const word = v128.load(out + at, 16);
    // Measured from π/4, where the series is short; the turn back takes the √2 out of the radius.
    const sin = sine(mulAdd(centred(i64x2.shr_u(i64x2.shl(word, 34), 34), twoTo52, lessHalf), scale, back));
    const cos = f64x2.sqrt(f64x2.sub(one, f64x2.mul(sin, sin)));
    const radius = f64x2.sqrt(f64x2.neg(v128.load(logs + (at >> 1))));
    const firstSign = i64x2.shl(i64x2.shr_u(word, 31), 63);
    const secondSign = i64x2.shl(i64x2.shr_u(word, 30), 63);
    v128.store(out + at, v128.xor(f64x2.mul(radius, f64x2.sub(cos, sin)), firstSign));
    v128.store(out + at, v128.xor(f64x2.mul(radius, f64x2.add(cos, sin)), secondSign), 16);
  }
}
