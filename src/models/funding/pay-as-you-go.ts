import type { FundingModel } from './funding';

export const payAsYouGo: FundingModel = ({ block, program, scheme }) => {
  const rate = block.column();
  return {
    value: () => undefined,
    rate: (year) => program.combine(rate, scheme.outgo[year], 'divide', scheme.payroll[year]),
    holds: () => 1,
  };
};
