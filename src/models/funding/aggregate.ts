import { combine } from '../../kernels/columns';
import type { FundingModel } from './funding';
import { heldRate } from './held-rate';

export const aggregate: FundingModel = (context) => {
  const { scheme, fund, terms } = context;
  const { benefits, salaries } = scheme.future!;
  const minimum = terms.column('minimum_rate');
  return heldRate(context, (out, year) => {
    combine(out, combine(out, benefits[year], 'subtract', fund), 'divide', salaries[year]);
    combine(out, out, 'greatest', minimum);
  });
};
