import { type Schemes, schemes, type SettingsOf } from '../../../dsl/settings';
import { linear } from '../../numerics/kernels/columns';
import type { SchemeModel } from './scheme';

export const stationary: SchemeModel<
  Schemes['stationary'],
  Omit<SettingsOf<Schemes['stationary']>, 'funding_level'>
> = {
  kind: schemes.stationary,
  inRealTerms: true,
  prepare: ({ liability, benefits, valuation_rate }) => ({ liability, benefits, valuation_rate }),
  outline: ({ liability, benefits, valuation_rate }) => ({
    takesBasis: false,
    balancingRate: benefits - (liability * valuation_rate) / (1 + valuation_rate),
  }),
  needs: () => [],
  openingFund: (settings, liability) => settings.funding_level * liability,
  valuationYield: (scheme) => scheme.valuation_rate,
  project(scheme, { series }, _basis, out) {
    for (const column of out.liability) column.fill(scheme.liability);
    for (const column of out.outgo) column.fill(scheme.benefits);
    for (const column of out.payroll) column.fill(1);
    // The payroll is the unit of account (Cairns 1994, 2.1). With no wages, prices stand in for it.
    const growth = series.wage_growth ?? series.inflation;
    out.deflator!.forEach((column, year) => (growth ? linear(column, 1, growth[year], 1) : column.fill(1)));
  },
};
