import { over } from '../../numerics/kernels/path-values';
import type { FundingModel } from './funding';

export const payAsYouGo: FundingModel = ({ block, program, scheme, due }) => {
  const rate = block.column();
  return {
    value: () => undefined,
    rate: (year) => program.assign(rate, over(due(year), scheme.payroll[year])),
    holds: () => 1,
  };
};
