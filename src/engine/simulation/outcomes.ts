import type { QuantityName } from '../../../dsl/settings';
import type { Column } from '../../numerics/kernels/block';
import type { ProjectionContext } from './context';
import { fixedMixProjection, type FixedMixProjection, isFixedMix } from './fixed-mix';
import type { outcomes } from './quantities/outcomes';
import type { ChooseStrategy } from './strategy';
import { YearlyProjection } from './yearly';

/** The projection keeps these two itself, so as to charge several years in one step. */
export const isCharged = (outcome: Outcome): outcome is 'excess' | 'cost' => outcome === 'excess' || outcome === 'cost';

/** A quantity's value at the horizon. */
export type Outcome = keyof typeof outcomes | QuantityName | 'excess' | 'cost';

/**
 * Writes the context's program, and gives the columns that hold `wanted` after each run. Where only their sums are
 * needed, a column may be that one number. No outcome's bits depend on which others are asked for.
 */
export function projectOutcomes(
  context: ProjectionContext,
  wanted: readonly Outcome[],
  needed: 'by path' | 'summed',
): { columns: Column[]; choose: ChooseStrategy } {
  let yearly: YearlyProjection | undefined;
  let fixedMix: FixedMixProjection | undefined;
  const isQuick = isFixedMix(context.study);
  const columns = wanted.map((outcome) => {
    if (isQuick && (outcome === 'final_deficit' || (isCharged(outcome) && needed === 'summed')))
      return (fixedMix ??= fixedMixProjection(context))[outcome];
    yearly ??= new YearlyProjection(context);
    return isCharged(outcome) ? yearly[outcome] : yearly.quantities.column({ name: outcome });
  });
  yearly?.write();
  return {
    columns,
    choose(packed, from) {
      fixedMix?.choose(packed, from);
      yearly?.choose(packed, from);
    },
  };
}
