import { assigns } from '../rules/readings';
import type { FundingModel } from './funding';

/** The model, paying no more than the `maximum_rate` of the latest valuation. */
export const capped =
  (model: FundingModel): FundingModel =>
  (context) => {
    const { block, program, funding, rules } = context;
    const policy = model(context);
    if (funding.settings.maximum_rate === Infinity && !assigns(funding.rules, 'maximum_rate')) return policy;
    const [rate, maximum] = [block.column(), rules.column('maximum_rate')];
    return { ...policy, rate: (year) => program.combine(rate, policy.rate(year), 'least', maximum) };
  };
