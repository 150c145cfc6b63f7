import { annuityDue } from '../../numerics/annuities';
import { pow } from '../../numerics/elementary';
import type { FundingModel } from './funding';

/**
 * A valuation's loss is the part of the deficit that the instalments still due will not meet. Instalments are shares
 * of payroll, and carry interest over the delay.
 */
export const amortiseLosses: FundingModel = ({
  block,
  program,
  funding,
  scheme,
  perPayroll,
  assets,
  normalRate,
  rules,
}) => {
  const { period, delay, interest, valuation_every: every } = funding.settings;
  const ahead = delay + period;
  const due = block.columns(block.years + Math.max(ahead, delay + every));
  const rates = block.columns(block.years + delay + every);
  const loss = block.column();
  const discount = Array.from({ length: ahead }, (_, term) => pow(1 + interest, -term));
  const instalment = pow(1 + interest, delay) / annuityDue(period, interest);
  const normal = rules.column('normal_rate');
  const minimum = rules.column('minimum_rate');
  return {
    value(year) {
      if (year === 0) for (const column of due) program.step('fill', column, 0);
      program.combine(
        loss,
        program.combine(loss, scheme.liability[year], 'subtract', assets),
        'multiply',
        perPayroll[year],
      );
      discount.forEach((factor, term) => program.step('addScaled', loss, -factor, due[year + term]));
      program.linear(loss, instalment, loss);
      for (let paid = year + delay; paid < year + ahead; paid++) program.combine(due[paid], due[paid], 'add', loss);
      for (let paid = year + delay; paid < year + delay + every; paid++) {
        program.combine(rates[paid], program.combine(rates[paid], normal, 'add', due[paid]), 'greatest', minimum);
      }
    },
    rate: (year) => (year < delay ? normalRate : rates[year]),
    holds: () => 1,
  };
};
