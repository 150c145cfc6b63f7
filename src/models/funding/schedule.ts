import type { FundingModel } from './funding';

export const schedule: FundingModel = ({ block, program, funding, rules }) => {
  const rate = block.column();
  const normal = rules.column('normal_rate');
  const share = rules.column('share_paid');
  return {
    value: () => undefined,
    rate(year) {
      program.linear(rate, year < funding.settings.years ? 1 : 0, normal, funding.payments[year] ?? 0);
      return program.combine(rate, rate, 'multiply', share);
    },
    holds: () => 1,
  };
};
