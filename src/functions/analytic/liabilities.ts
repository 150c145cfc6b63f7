import { showNumber } from '../../../dsl/settings';
import { averageLiabilities, type AverageMember } from '../../models/analytic/frontier/liabilities';
import { InputError } from '../../errors';
import type { Arguments } from '../arguments';
import { namedValues, type Parameter, type WorksheetFunction } from '../declare';
import { yearlyRate } from './common';

const years = { type: 'number', unit: 'years', min: 0, max: 120 } as const;
const headcount = { type: 'number', unit: 'number', min: 0, max: 1e9, optional: true } as const;
const amount = { type: 'number', unit: 'amount', min: 0, max: 1e15, optional: true } as const;

const members = (kind: 'active' | 'deferred', salary: string): Parameter[] => [
  { name: `${kind}s`, help: `The number of ${kind} members.`, ...headcount },
  { name: `${kind}_service`, help: 'Their average past service.', ...years, plausible: [0, 50], optional: true },
  { name: `${kind}_salary`, help: salary, ...amount },
  { name: `${kind}_age`, help: 'Their average age.', ...years, plausible: [16, 80], optional: true },
];

/** The values of settings that go together: all of them, or zeros if none is given. */
function group(args: Arguments, names: readonly string[]): number[] {
  const given = names.find((name) => args.has(name));
  const missing = names.filter((name) => !args.has(name));
  if (given && missing.length > 0) throw new InputError(`${given} is given, so give ${missing.join(' and ')} too.`);
  return names.map((name) => args.optionalNumber(name) ?? 0);
}

function memberOf(args: Arguments, kind: 'active' | 'deferred'): AverageMember {
  const [count, service, salary, age] = group(args, [`${kind}s`, `${kind}_service`, `${kind}_salary`, `${kind}_age`]);
  const retirementAge = args.number('retirement_age');
  if (age > retirementAge) {
    throw new InputError(
      `${kind}_age is ${showNumber(age)}, but must not be above retirement_age, ${showNumber(retirementAge)}.`,
    );
  }
  return { count, service, salary, age };
}

export const averageLiability: WorksheetFunction = {
  name: 'AVERAGELIABILITY',
  family: 'Portfolios against liabilities',
  help: "A quick projected-unit valuation from the scheme's average members.",
  parameters: [
    { name: 'discount_rate', help: 'The nominal valuation rate.', type: 'number', ...yearlyRate },
    { name: 'salary_growth', help: 'The nominal yearly growth of salaries.', type: 'number', ...yearlyRate },
    {
      name: 'inflation',
      help: 'The yearly increase in pensions, deferred and in payment.',
      type: 'number',
      ...yearlyRate,
    },
  ],
  pairs: [
    {
      name: 'accrual',
      help: 'The pension earned each year, as a share of final salary, such as 1/80.',
      type: 'number',
      unit: 'rate',
      above: 0,
      max: 0.1,
      plausible: [0.005, 0.05],
      default: 1 / 60,
    },
    { name: 'retirement_age', help: 'The age at which pensions start.', ...years, plausible: [45, 80], default: 65 },
    { name: 'life_expectancy', help: 'Years of pension from retirement.', ...years, plausible: [1, 45], default: 20 },
    ...members('active', 'Their average salary.'),
    ...members('deferred', 'Their average leaving salary, revalued to today.'),
    { name: 'pensioners', help: 'The number of pensioners.', ...headcount },
    { name: 'pension', help: 'Their average pension.', ...amount },
    {
      name: 'pensioner_life_expectancy',
      help: 'Their average years of pension to come.',
      ...years,
      plausible: [1, 45],
      optional: true,
    },
    {
      name: 'expenses',
      help: 'Running costs, as a share of payroll.',
      type: 'number',
      unit: 'rate',
      min: 0,
      max: 0.2,
      plausible: [0, 0.09],
      default: 0,
    },
    {
      name: 'salary_annuity',
      help: 'The present value of a salary of 1 over the next year; if omitted, 1 / (1 + discount_rate).',
      type: 'number',
      unit: 'number',
      min: 0.5,
      max: 2,
      optional: true,
    },
  ],
  columns: ['name', 'value'],
  example:
    'AVERAGELIABILITY(5.5%, 3.7%, 2.7%, "actives", 900, "active_service", 15, "active_salary", 30000, "active_age", 45)',
  run(args) {
    if (!['actives', 'deferreds', 'pensioners'].some((name) => args.has(name))) {
      throw new InputError(
        'There are no members. Give actives, deferreds or pensioners as settings, such as "actives", 900.',
      );
    }
    const [count, pension, lifeExpectancy] = group(args, ['pensioners', 'pension', 'pensioner_life_expectancy']);
    const discountRate = args.number('discount_rate');
    const result = averageLiabilities({
      discountRate,
      salaryGrowth: args.number('salary_growth'),
      inflation: args.number('inflation'),
      accrual: args.number('accrual'),
      retirementAge: args.number('retirement_age'),
      lifeExpectancy: args.number('life_expectancy'),
      actives: memberOf(args, 'active'),
      deferreds: memberOf(args, 'deferred'),
      pensioners: { count, pension, lifeExpectancy },
      salaryAnnuity: args.optionalNumber('salary_annuity') ?? 1 / (1 + discountRate),
      expenses: args.number('expenses'),
    });
    return namedValues({
      active_liability: result.active,
      deferred_liability: result.deferred,
      pensioner_liability: result.pensioner,
      total_liability: result.total,
      ...(args.has('actives') && {
        standard_rate: result.standardRate,
        active_liability_to_payroll: result.activeToPayroll,
      }),
    });
  },
};
