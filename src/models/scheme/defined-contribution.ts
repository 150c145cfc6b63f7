import { type Schemes, schemes } from '../../../dsl/settings';
import { linear } from '../../numerics/kernels/columns';
import { compound } from './compound';
import type { SchemeModel } from './scheme';

/** The member's salary starts at 1 and stands as the payroll; the price of the target pension is the liability. */
export const definedContribution: SchemeModel<Schemes['defined_contribution'], { targetPrice: number }> = {
  kind: schemes.defined_contribution,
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
