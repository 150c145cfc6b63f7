import { type Schemes, schemes } from '../../../dsl/settings';
import { loadLifeTable } from '../../inputs/mortality/life-table';
import { combine, linear } from '../../numerics/kernels/columns';
import { kernels } from '../../numerics/kernels/instance';
import { compound } from './compound';
import { survivalFrom } from './final-salary/prepare';
import type { SchemeModel } from './scheme';

/** The target pension for a salary of 1: its price, or its expected payments and the yield that discounts them. */
type TargetPension = { price: number } | { payments: number[]; yield: 'real_yield' | 'nominal_yield' };

/** The member's salary starts at 1 and stands as the payroll; the price of the target pension is the liability. */
export const definedContribution: SchemeModel<Schemes['defined_contribution'], TargetPension> = {
  kind: schemes.defined_contribution,
  async prepare({ target, annuity, mortality, retirement_age, increases }, openTable) {
    if (annuity !== 'market') return { price: target * annuity };
    const survival = survivalFrom(await loadLifeTable(mortality, 'scheme.mortality', openTable), retirement_age);
    return {
      payments: survival.map((alive) => target * alive),
      yield: increases === 'prices' ? 'real_yield' : 'nominal_yield',
    };
  },
  outline: () => ({ takesBasis: false }),
  needs: (target) => ('price' in target ? ['wage_growth'] : ['wage_growth', target.yield]),
  openingFund: (settings) => settings.fund,
  valuationYield: () => 0,
  project(target, { block, series }, _basis, out) {
    compound(out.payroll, series.wage_growth);
    if ('price' in target)
      return out.liability.forEach((column, year) => linear(column, target.price, out.payroll[year]));
    const [payments, one, discount] = [block.hold(target.payments), block.column(1), block.column()];
    out.liability.forEach((column, year) => {
      combine(discount, one, 'divide', linear(discount, 1, series[target.yield][year], 1));
      kernels.presentValue(column.byteOffset, payments.byteOffset, payments.length, discount.byteOffset, column.length);
      combine(column, column, 'multiply', out.payroll[year]);
    });
  },
};
