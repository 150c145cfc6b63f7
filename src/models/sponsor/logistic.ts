import type { logistic, SettingsOf } from '../../../dsl/settings';
import type { Column } from '../../numerics/kernels/block';
import { clip, combine, expColumn, linear, logColumn } from '../../numerics/kernels/columns';
import { exp } from '../../numerics/elementary';

/** The constants that may be estimated from the economy. */
export type SponsorConstants = Record<'alpha' | 'delta' | 'interest', number>;

export type Sponsor = Omit<SettingsOf<typeof logistic>, keyof SponsorConstants> & SponsorConstants;

/** Turns each year's growth of the sponsor's index into its chance of failing (Ngwira 2004, 8.4). */
export function failureChances(
  { probability = 0.02, p1, p0, alpha, delta }: Sponsor,
  indexGrowth: Column[],
  one: Column,
): Column[] {
  const odds = p1 === undefined ? 1 / probability - 1 : exp(p1);
  for (const column of indexGrowth) {
    // A geared index can lose everything, which has no logarithm.
    logColumn(clip(column, column, 1e-300, Infinity));
    expColumn(linear(column, alpha, column, -alpha * delta));
    combine(column, one, 'divide', linear(column, odds, column, 1 + p0));
  }
  return indexGrowth;
}
