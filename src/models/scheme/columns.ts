import type { Block, Column } from '../../numerics/kernels/block';
import type { Basis } from './basis';
import type { SchemeColumns, SchemeModel } from './scheme';

interface Wanted {
  furtherBases: readonly Basis[];
  hedge: boolean;
  futureService: boolean;
}

/** The columns for a scheme to fill, one after another in memory. */
export function allocateSchemeColumns(block: Block, wanted: Wanted, { inRealTerms }: SchemeModel): SchemeColumns {
  const series = (): Column[] => block.columns(block.years + 1);
  return {
    liability: series(),
    payroll: series(),
    outgo: series(),
    valuations: wanted.furtherBases.map((basis) => ({ basis, liability: series(), duration: series() })),
    hedge: wanted.hedge ? { cash: series(), interest: series(), inflation: series() } : undefined,
    future: wanted.futureService ? { benefits: series(), salaries: series() } : undefined,
    deflator: inRealTerms && series(),
  };
}
