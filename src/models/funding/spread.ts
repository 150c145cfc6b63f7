import type { FundingModel } from './funding';
import { heldRate } from './held-rate';

export const spread: FundingModel = (context) => {
  const { program, scheme, perPayroll, assets, rules } = context;
  const [normal, minimum, share] = ['normal_rate', 'minimum_rate', 'share_spread'].map((name) => rules.column(name));
  return heldRate(context, (out, year) =>
    program.step('spreadRate', out, normal, minimum, share, scheme.liability[year], assets, perPayroll[year]),
  );
};
