import { definedContribution as kind } from '../../../dsl/settings/schemes/defined-contribution';
import { linear } from '../../numerics/kernels/columns';
import { compound } from './compound';
import type { SchemeModel } from './scheme';

/** The member's salary starts at 1 and stands as the payroll; the price of the target pension is the liability. */
export const definedContribution: SchemeModel<typeof kind, { targetPrice: number }> = {
  kind,
  prepare: ({ target, annuity }) => ({ targetPrice: target * annuity }),
  outline: () => ({ takesBasis: false }),
  needs: () => ['wage_growth'],
  openingFund: (settings) => settings.fund,
  valuationYield: () => 0,
  project({ targetPrice }, { series }, _basis, out) {
    compound(out.payroll, series.wage_growth);
    out.liability.forEach((column, year) => linear(column, targetPrice, out.payroll[year]));
  },
};
