import type { Career } from '../../../inputs/members/service-table';

export interface CareerRates {
  /** What 1 grows to in a year. */
  interest: number;
  salaries: number;
  revaluation: number;
  /** The value at retirement of a year's service on a salary of 1. */
  pension: number;
}

/** Present values for one member, at the start of a working year. */
export interface MemberValues {
  /** A year of past service, on today's salary and on the projected one. */
  currentUnit: number;
  projectedUnit: number;
  /** The coming year's service, on the salary that it ends with. */
  currentUnitCost: number;
  futureService: number;
  futureSalaries: number;
}

export function valueCareer({ salary, pensionable, stay, leave }: Career, rates: CareerRates): MemberValues[] {
  const values = new Array<MemberValues>(salary.length);
  const growth = rates.salaries / rates.interest;
  let deferred = rates.pension;
  let frozen = rates.pension;
  let projectedUnit = rates.pension * pensionable[salary.length];
  let futureService = 0;
  let futureSalaries = 0;
  for (let year = salary.length - 1; year >= 0; year--) {
    projectedUnit = growth * (stay[year] * projectedUnit + leave[year] * deferred * pensionable[year + 1]);
    futureService = projectedUnit + growth * stay[year] * futureService;
    futureSalaries = salary[year] + growth * stay[year] * futureSalaries;
    deferred *= rates.revaluation / rates.interest;
    frozen *= (stay[year] + leave[year]) / rates.interest;
    const currentUnitCost = frozen * pensionable[year + 1] * rates.salaries;
    values[year] = {
      currentUnit: frozen * pensionable[year],
      currentUnitCost,
      projectedUnit,
      futureService,
      futureSalaries,
    };
  }
  return values;
}
