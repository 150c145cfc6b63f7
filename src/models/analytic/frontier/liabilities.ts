import { annuityDue } from '../../../numerics/annuities';
import { pow } from '../../../numerics/elementary';

export interface AverageMember {
  count: number;
  service: number;
  /** For a deferred member, the leaving salary revalued to today. */
  salary: number;
  age: number;
}

/** A scheme described by its average members (Board and Sutcliffe 2007, equations 1 to 5). Rates are nominal. */
export interface AverageScheme {
  discountRate: number;
  salaryGrowth: number;
  inflation: number;
  accrual: number;
  retirementAge: number;
  /** At retirement. */
  lifeExpectancy: number;
  actives: AverageMember;
  deferreds: AverageMember;
  pensioners: { count: number; pension: number; lifeExpectancy: number };
  /** The present value of a salary of 1 over the coming year. */
  salaryAnnuity: number;
  expenses: number;
}

export interface Liabilities {
  active: number;
  deferred: number;
  pensioner: number;
  total: number;
  standardRate: number;
  activeToPayroll: number;
}

export function averageLiabilities(scheme: AverageScheme): Liabilities {
  const { discountRate, salaryGrowth, inflation, actives, deferreds, pensioners } = scheme;
  const realRate = (1 + discountRate) / (1 + inflation) - 1;
  const annuity = (years: number): number => annuityDue(years, realRate) / (1 + realRate);
  const costOfYear = ({ age }: AverageMember, growth: number): number =>
    scheme.accrual *
    pow((1 + growth) / (1 + discountRate), scheme.retirementAge - age) *
    annuity(scheme.lifeExpectancy);
  const accrued = (member: AverageMember, growth: number): number =>
    member.count * member.salary * member.service * costOfYear(member, growth);

  const active = accrued(actives, salaryGrowth);
  const deferred = accrued(deferreds, inflation);
  const pensioner = pensioners.count * pensioners.pension * annuity(pensioners.lifeExpectancy);
  return {
    active,
    deferred,
    pensioner,
    total: active + deferred + pensioner,
    standardRate: costOfYear(actives, salaryGrowth) / scheme.salaryAnnuity + scheme.expenses,
    activeToPayroll: actives.service * costOfYear(actives, salaryGrowth),
  };
}
