import { log } from './elementary';
import { bytes } from './lanes';
import { firstPath, words } from './random';
import { SCRAMBLES } from './scrambles';

/** Two words for each scramble, drawn for a year that no study has. */
const keys = memory.data(2 * 8 * 8, 16);
const KEY_YEAR: u32 = 0xffffffff;
/** Room for the widest block. */
const tails = memory.data(256 * 8, 16);

function reversed(word: u32): u32 {
  let x = bswap<u32>(word);
  x = ((x >> 4) & 0x0f0f0f0f) | ((x & 0x0f0f0f0f) << 4);
  x = ((x >> 2) & 0x33333333) | ((x & 0x33333333) << 2);
  return ((x >> 1) & 0x55555555) | ((x & 0x55555555) << 1);
}

/**
 * Owen's scramble by hashing (Burley 2020), of a word whose bits are reversed. Each step is one to one, and lets a bit
 * change only those above it.
 */
function scrambled(word: u32, shift: u32, multiplier: u32): u32 {
  let x = word ^ (word * 0x3d20adea);
  x = (x + shift) * (multiplier | 1);
  x ^= x * 0x05526c56;
  return x ^ (x * 0x53a22864);
}

/** The normal quantile at ½ + offset, to 7 figures (Wichura 1988). `logTail` is the log of the smaller tail. */
function quantile(offset: f64, logTail: f64): f64 {
  if (abs(offset) <= 0.425) {
    const r = 0.180625 - offset * offset;
    const above = ((59.10937472 * r + 159.29113202) * r + 50.434271938) * r + 3.3871327179;
    return (offset * above) / (((67.1875636 * r + 78.757757664) * r + 17.895169469) * r + 1);
  }
  const r = sqrt(-logTail) - 1.6;
  const above = ((0.17023821103 * r + 1.3067284816) * r + 2.75681539) * r + 1.4234372777;
  return copysign(above / ((0.12021132975 * r + 0.7370016425) * r + 1), offset);
}

/** Standard normal draws from one dimension of the scrambled points. */
export function sobolNormals(out: usize, length: i32, dimension: u32, directions: usize): void {
  words(keys, 16, KEY_YEAR, dimension, 0);
  for (let first = 0; first < length; first += SCRAMBLES) {
    let point: u32 = 0;
    for (let bits = (firstPath + first) / SCRAMBLES, at = directions; bits > 0; bits >>= 1, at += 8)
      if (bits & 1) point ^= <u32>load<f64>(at);
    point = reversed(point);
    for (let scramble = 0; scramble < SCRAMBLES; scramble++) {
      const key = keys + bytes(2 * scramble);
      const word = reversed(scrambled(point, load<u32>(key), load<u32>(key, 8)));
      const offset = (<f64>word + 0.5) / 4294967296 - 0.5;
      store<f64>(out + bytes(first + scramble), offset);
      store<f64>(tails + bytes(first + scramble), 0.5 - abs(offset));
    }
  }
  log(tails, tails, length);
  for (let at: usize = 0; at < bytes(length); at += 8)
    store<f64>(out + at, quantile(load<f64>(out + at), load<f64>(tails + at)));
}
