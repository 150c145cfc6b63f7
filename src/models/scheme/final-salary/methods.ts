import type { RateSeries } from '../../../../dsl/settings';
import { type Basis, interestGrowth, priceGrowth, yieldsNeeded } from '../basis';
import type { MethodValues, OpeningRates } from '../scheme';
import { type CareerRates, type MemberValues, valueCareer } from './career';
import type { FinalSalary } from './prepare';

export function methodsNeed(basis: Basis): RateSeries[] {
  const wages: RateSeries[] = basis.salaryGrowth === undefined ? ['wage_growth', 'inflation'] : [];
  return [...yieldsNeeded(basis, true), ...wages];
}

/** The basis's rates, given the day's yields and the economy's opening wage growth and inflation. */
export function careerRates(scheme: FinalSalary, basis: Basis, rates: OpeningRates, annuity: number): CareerRates {
  const revaluation = priceGrowth(basis, rates.nominal_yield, rates.real_yield);
  const salaries =
    basis.salaryGrowth === undefined
      ? (revaluation * (1 + rates.wage_growth)) / (1 + rates.inflation)
      : 1 + basis.salaryGrowth;
  return {
    interest: interestGrowth(basis, rates.nominal_yield),
    salaries,
    revaluation,
    pension: scheme.accrual * annuity,
  };
}

/** Sums a value over all active members, given each age's mean past service. */
function overActives(
  scheme: FinalSalary,
  values: MemberValues[],
  value: (member: MemberValues, service: number) => number,
): number {
  return values.reduce((sum, member, year) => sum + scheme.members[year] * value(member, scheme.service[year]), 0);
}

export function activesProspects(scheme: FinalSalary, rates: CareerRates): { benefits: number; salaries: number } {
  const values = valueCareer(scheme.career, rates);
  return {
    benefits: overActives(scheme, values, (member, service) => service * member.projectedUnit + member.futureService),
    salaries: overActives(scheme, values, (member) => member.futureSalaries),
  };
}

export function valueByMethods(scheme: FinalSalary, basis: Basis, rates: OpeningRates): MethodValues {
  const increase = scheme.fixedIncrease ?? priceGrowth(basis, rates.nominal_yield, rates.real_yield);
  const discount = increase / interestGrowth(basis, rates.nominal_yield);
  let annuity = 0;
  let pensioners = 0;
  for (const alive of scheme.survival.toReversed()) {
    annuity = alive + discount * annuity;
    pensioners += scheme.newPension * annuity;
  }

  const values = valueCareer(scheme.career, careerRates(scheme, basis, rates, annuity));
  const sum = (value: (member: MemberValues, service: number) => number): number => overActives(scheme, values, value);
  const method = (actives: number, rate: number): MethodValues['entry_age'] => ({
    liability: (actives + pensioners) * (1 + basis.loading),
    rate: rate * (1 + basis.loading),
  });
  const projected = sum((member, service) => service * member.projectedUnit);
  const futureService = sum((member) => member.futureService);
  const futureSalaries = sum((member) => member.futureSalaries);
  const entryRate = values[0].futureService / values[0].futureSalaries;
  return {
    current_unit: method(
      sum((member, service) => service * member.currentUnit),
      sum((member, service) => (service + 1) * member.currentUnitCost - service * member.currentUnit) / scheme.payroll,
    ),
    projected_unit: method(projected, sum((member) => member.projectedUnit) / scheme.payroll),
    entry_age: method(projected + futureService - entryRate * futureSalaries, entryRate),
    attained_age: method(projected, futureService / futureSalaries),
  };
}
