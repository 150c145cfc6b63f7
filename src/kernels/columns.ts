// Arithmetic on a block's columns. `out` may be one of the inputs.
import type { Column } from './block';
import { kernels } from './instance';

export function expColumn(out: Column, x: Column = out): Column {
  kernels.exp(out.byteOffset, x.byteOffset, out.length);
  return out;
}

/** NaN where x is not positive. */
export function logColumn(out: Column, x: Column = out): Column {
  kernels.log(out.byteOffset, x.byteOffset, out.length);
  return out;
}
