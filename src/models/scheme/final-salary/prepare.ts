import type { Form } from '../../../../dsl';
import type { Schemes, SettingsOf } from '../../../../dsl/settings';
import { InputError } from '../../../errors';
import type { OpenTable } from '../../../inputs/tables/input';
import { type LifeTable, loadLifeTable } from '../../../inputs/mortality/life-table';
import { type Career, loadCareer } from '../../../inputs/members/service-table';

/** The stable membership that one entrant a year builds up, at a wage index of 1. Arrays run from the entry age. */
export interface FinalSalary {
  accrual: number;
  career: Career;
  members: number[];
  /** Mean past service. */
  service: number[];
  payroll: number;
  /** Pensions accrued by actives, and by each year's leavers, by years left to retirement. */
  accrued: number[];
  leavers: number[];
  newPension: number;
  /** From retirement to each later age at which anyone is alive. */
  survival: number[];
  /** The least and the most that 1 of pension grows to in a year. */
  floor: number;
  cap: number;
  /** Set where pensions do not follow prices. */
  fixedIncrease?: number;
  mortalityRisk: Form;
}

/** The chance of living from the retirement age to each age at which anyone is alive. */
export function survivalFrom(table: LifeTable, age: number): number[] {
  const lastAge = table.firstAge + table.q.length - 1;
  if (age < table.firstAge || age > lastAge) {
    const message = `The mortality table covers ages ${table.firstAge} to ${lastAge}, but pensions start at ${age}. Give a table that covers the retirement age.`;
    throw new InputError(message, { setting: 'scheme.mortality' });
  }
  const survival: number[] = [];
  let alive = 1;
  for (const q of table.q.slice(age - table.firstAge)) {
    if (alive > 0) survival.push(alive);
    alive *= 1 - q;
  }
  return survival;
}

function increaseLimits({ form, args }: Form): Pick<FinalSalary, 'floor' | 'cap' | 'fixedIncrease'> {
  if (form === 'prices') return { floor: 0, cap: Infinity };
  const [floor, cap] = [1 + args[0], 1 + args.at(-1)!];
  return floor < cap ? { floor, cap } : { floor, cap, fixedIncrease: floor };
}

export async function prepareFinalSalary(
  settings: SettingsOf<Schemes['final_salary']>,
  openTable: OpenTable,
): Promise<FinalSalary> {
  const { accrual } = settings;
  const career = await loadCareer(settings, openTable);
  const lifeTable = await loadLifeTable(settings.mortality, 'scheme.mortality', openTable);
  const { salary, pensionable, stay, leave } = career;

  // Those who withdraw are replaced at the same age, so they shorten mean service and leave the numbers alone.
  const members = [1];
  const service = [0];
  salary.forEach((_, year) => {
    members.push(members[year] * (stay[year] + leave[year]));
    service.push(((service[year] + 1) * stay[year]) / (stay[year] + leave[year]));
  });
  const accrued = members.map((count, year) => accrual * count * service[year] * pensionable[year]).reverse();
  const leavers = salary.map(
    (_, year) => accrual * members[year] * leave[year] * (service[year] + 1) * pensionable[year + 1],
  );

  return {
    accrual,
    career,
    members,
    service,
    payroll: salary.reduce((sum, pay, year) => sum + members[year] * pay, 0),
    accrued: [0, ...accrued.slice(1)],
    leavers: leavers.reverse(),
    newPension: accrued[0],
    survival: survivalFrom(lifeTable, settings.retirement_age),
    ...increaseLimits(settings.increases),
    mortalityRisk: settings.mortality_risk,
  };
}
