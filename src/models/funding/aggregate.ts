import type { FundingModel } from './funding';
import { heldRate } from './held-rate';

export const aggregate: FundingModel = (context) => {
  const { program, scheme, fund, terms } = context;
  const { benefits, salaries } = scheme.future!;
  const minimum = terms.column('minimum_rate');
  return heldRate(context, (out, year) => {
    program.combine(out, program.combine(out, benefits[year], 'subtract', fund), 'divide', salaries[year]);
    program.combine(out, out, 'greatest', minimum);
  });
};
