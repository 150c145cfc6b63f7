import { combine } from '../../kernels/columns';
import type { FundingModel } from './funding';

export const payAsYouGo: FundingModel = ({ block, scheme }) => {
  const rate = block.column();
  return {
    value: () => undefined,
    rate: (year) => combine(rate, scheme.outgo[year], 'divide', scheme.payroll[year]),
    holds: () => 1,
  };
};
