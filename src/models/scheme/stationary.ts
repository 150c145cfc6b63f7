import type { SettingsOf } from '../../../dsl/settings/declare';
import { stationary as kind } from '../../../dsl/settings/schemes/stationary';
import type { SchemeModel } from './scheme';

export const stationary: SchemeModel<typeof kind, Omit<SettingsOf<typeof kind>, 'funding_level'>> = {
  kind,
  prepare: ({ liability, benefits, valuation_rate }) => ({ liability, benefits, valuation_rate }),
  outline: ({ liability, benefits, valuation_rate }) => ({
    takesBasis: false,
    balancingRate: benefits - (liability * valuation_rate) / (1 + valuation_rate),
  }),
  needs: () => [],
  openingFund: (settings, liability) => settings.funding_level * liability,
  valuationYield: (scheme) => scheme.valuation_rate,
  project(scheme, _economy, _basis, out) {
    for (const column of out.liability) column.fill(scheme.liability);
    for (const column of out.outgo) column.fill(scheme.benefits);
    for (const column of out.payroll) column.fill(1);
  },
};
