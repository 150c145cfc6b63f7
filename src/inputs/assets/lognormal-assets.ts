import type { TableInput } from '../tables';
import { assetNames } from './asset-table';
import { readAssumptions } from './assumptions';

/** With the arithmetic mean of its yearly return, and that return's standard deviation. */
export interface LognormalAsset {
  name: string;
  mean: number;
  sd: number;
}

/** Lognormal growth with mean m and deviation s has a median of m² / √(m² + s²), which is solved for m. */
function arithmeticMean(geometric: number, sd: number): number {
  const squared = (1 + geometric) * (1 + geometric);
  return Math.sqrt((squared + Math.sqrt(squared * (squared + 4 * sd * sd))) / 2) - 1;
}

export async function readLognormalAssets(input: TableInput, basis: 'nominal' | 'real'): Promise<LognormalAsset[]> {
  const { table, returns, sds, mean } = await readAssumptions(input, {
    returnNames: ['mean', 'geometric_return'],
    volatilityName: 'sd',
    plainReturns: ['mean', 'return', 'mean_return', 'expected_return'],
    over: [basis === 'real' ? 'inflation' : 'nothing'],
    otherwise: (over) =>
      over === 'inflation' || over === 'nothing'
        ? `Write returns: ${over === 'inflation' ? 'real' : 'nominal'}.`
        : 'Give whole returns, or use economy market.',
  });
  return assetNames(table).map((name, row) => ({
    name,
    mean: mean === 'geometric' ? arithmeticMean(returns[row], sds[row]) : returns[row],
    sd: sds[row],
  }));
}
