import type { FundingModel } from './funding';
import { heldRate } from './held-rate';

export const aggregate: FundingModel = (context) => {
  const { program, scheme, assets, rules } = context;
  const { benefits, salaries } = scheme.future!;
  const minimum = rules.column('minimum_rate');
  return heldRate(context, (out, year) => {
    program.combine(out, program.combine(out, benefits[year], 'subtract', assets), 'divide', salaries[year]);
    program.combine(out, out, 'greatest', minimum);
  });
};
