import type { Block, Column } from '../../numerics/kernels/block';
import type { Basis } from './basis';
import type { SchemeColumns, SchemeModel } from './scheme';

interface WantedColumns {
  scheme: { prepared: unknown };
  basis: Basis;
  furtherBases: readonly Basis[];
  hedge: boolean;
  /** Whether a hedge's value and durations are wanted as well as its growth. */
  hedgeDurations?: boolean;
  futureService: boolean;
}

/** The columns for a scheme to fill, one after another in memory. */
export function allocateSchemeColumns(block: Block, wanted: WantedColumns, model: SchemeModel): SchemeColumns {
  const series = (): Column[] => block.columns(block.years + 1);
  const { hasExpenses } = model.outline(wanted.scheme.prepared);
  const reserveOn = (basis: Basis): Column[] | undefined =>
    hasExpenses && basis.reservesExpenses ? series() : undefined;
  return {
    liability: series(),
    reserve: reserveOn(wanted.basis),
    payroll: series(),
    outgo: series(),
    expenses: hasExpenses ? series() : undefined,
    valuations: wanted.furtherBases.map((basis) => ({
      basis,
      liability: series(),
      reserve: reserveOn(basis),
      duration: series(),
    })),
    hedge: wanted.hedge
      ? {
          cash: series(),
          interest: series(),
          inflation: series(),
          ...(wanted.hedgeDurations && {
            value: series(),
            interestDuration: series(),
            inflationDuration: series(),
            stressed: series(),
          }),
        }
      : undefined,
    future: wanted.futureService ? { benefits: series(), salaries: series() } : undefined,
    deflator: model.inRealTerms && series(),
  };
}
