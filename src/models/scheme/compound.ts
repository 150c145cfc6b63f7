import type { Column } from '../../numerics/kernels/block';
import { combine, fill, linear } from '../../numerics/kernels/columns';

/** Fills `out` with an index that starts at 1 and grows at each year's rate. */
export function compound(out: readonly Column[], rates: readonly Column[]): void {
  fill(out[0], 1);
  for (let year = 1; year < out.length; year++) {
    combine(out[year], linear(out[year], 1, rates[year], 1), 'multiply', out[year - 1]);
  }
}
