// Arithmetic on a block's columns. `out` may be one of the inputs.
import type { Column } from './block';
import { kernels } from './instance';
import type { Operator } from './signatures';

export function expColumn(out: Column, x: Column = out): Column {
  kernels.exp(out.byteOffset, x.byteOffset, out.length);
  return out;
}

/** NaN where x is not positive. */
export function logColumn(out: Column, x: Column = out): Column {
  kernels.log(out.byteOffset, x.byteOffset, out.length);
  return out;
}

export function combine(out: Column, a: Column, operator: Operator, b: Column): Column {
  kernels[operator](out.byteOffset, a.byteOffset, b.byteOffset, out.length);
  return out;
}

/** slope × x + constant. */
export function linear(out: Column, slope: number, x: Column, constant = 0): Column {
  kernels.linear(out.byteOffset, slope, x.byteOffset, constant, out.length);
  return out;
}

/** Adds weight × x to `out`. */
export function addScaled(out: Column, weight: number, x: Column): Column {
  kernels.addScaled(out.byteOffset, weight, x.byteOffset, out.length);
  return out;
}

export function clip(out: Column, x: Column, floor: number, cap: number): Column {
  kernels.clip(out.byteOffset, x.byteOffset, floor, cap, out.length);
  return out;
}

export function fill(out: Column, value: number): Column {
  kernels.fill(out.byteOffset, value, out.length);
  return out;
}

export function copy(out: Column, x: Column): Column {
  kernels.copy(out.byteOffset, x.byteOffset, out.length);
  return out;
}

/** Multiplies `out` by 1 + rate. */
export function grow(out: Column, rate: Column): Column {
  kernels.grow(out.byteOffset, rate.byteOffset, out.length);
  return out;
}
