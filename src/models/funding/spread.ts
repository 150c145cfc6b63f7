import type { FundingModel } from './funding';
import { heldRate } from './held-rate';

export const spread: FundingModel = (context) => {
  const { program, scheme, perPayroll, fund, terms } = context;
  const [normal, minimum, share] = ['normal_rate', 'minimum_rate', 'share_spread'].map((name) => terms.column(name));
  return heldRate(context, (out, year) =>
    program.step('spreadRate', out, normal, minimum, share, scheme.liability[year], fund, perPayroll[year]),
  );
};
