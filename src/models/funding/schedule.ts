import type { FundingModel } from './funding';

export const schedule: FundingModel = ({ block, program, funding, terms }) => {
  const rate = block.column();
  const normal = terms.column('normal_rate');
  const share = terms.column('share_paid');
  return {
    value: () => undefined,
    rate(year) {
      program.linear(rate, year < funding.settings.years ? 1 : 0, normal, funding.payments[year] ?? 0);
      return program.combine(rate, rate, 'multiply', share);
    },
    holds: () => 1,
  };
};
