// Small steps that several economies take on a block's columns. `out` may be one of the inputs.
import type { Column } from '../../kernels/block';
import { expColumn } from '../../kernels/columns';

export function rateFromForce(out: Column, force: Column = out): void {
  expColumn(out, force);
  for (let path = 0; path < out.length; path++) out[path] -= 1;
}

/** The rate that comes of earning `real` on top of inflation. */
export function onTopOf(out: Column, inflation: Column, real: number): void {
  for (let path = 0; path < out.length; path++) out[path] = real + inflation[path] * (1 + real);
}

export function addScaled(out: Column, weight: number, x: Column): void {
  for (let path = 0; path < out.length; path++) out[path] += weight * x[path];
}

/** A first-order autoregression; `sd` is that of its shocks. */
export interface Autoregression {
  mean: number;
  persistence: number;
  sd: number;
}

export function autoregress(out: Column, last: Column, { mean, persistence, sd }: Autoregression, z: Column): void {
  for (let path = 0; path < out.length; path++) out[path] = mean + persistence * (last[path] - mean) + sd * z[path];
}
