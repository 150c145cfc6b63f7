// Small steps that several economies take on a block's columns. `out` may be one of the inputs.
import type { Column } from '../../numerics/kernels/block';
import { addScaled, expColumn, linear } from '../../numerics/kernels/columns';

export const rateFromForce = (out: Column, force: Column = out): Column => linear(out, 1, expColumn(out, force), -1);

/** The rate that comes of earning `real` on top of inflation. */
export const onTopOf = (out: Column, inflation: Column, real: number): Column => linear(out, 1 + real, inflation, real);

/** A first-order autoregression; `sd` is that of its shocks. */
export interface Autoregression {
  mean: number;
  persistence: number;
  sd: number;
}

export function autoregress(out: Column, last: Column, { mean, persistence, sd }: Autoregression, z: Column): Column {
  return addScaled(linear(out, persistence, linear(out, 1, last, -mean), mean), sd, z);
}
