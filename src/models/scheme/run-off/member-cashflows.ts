import { isBuiltIn } from '../../../../dsl/settings';
import { InputError } from '../../../errors';
import { type OpenTable, readTable, type Table } from '../../../inputs/tables';
import { loadLifeTable } from '../../../inputs/mortality/life-table';
import type { Sex } from '../../../inputs/mortality/sex';
import { ageFault, agesCovered, checkImprovements, loadScale, type Mortality, survival } from '../survival';
import type { CashflowColumn, CashflowTable } from '../../../inputs/cashflows/cashflow-table';
import { increasesOfForm, yearlyIncrease } from '../../../inputs/cashflows/increases';
import { type Member, memberColumns, type MemberSettings, readMembers } from '../../../inputs/members/member-records';
import { firstYearOf } from '../../../inputs/cashflows/payment-years';

/** Members whose payments differ only in size. */
type Group = Member & { spousePension: number };

/** The middle of the three years that the built-in tables cover. */
const onsBaseYear = 2023;

/** The expected payments to a closed scheme's members and their spouses. */
export async function memberCashflows(settings: MemberSettings, openTable: OpenTable): Promise<CashflowTable> {
  const mortality = {
    males: await mortalityOf('male', settings, openTable),
    females: await mortalityOf('female', settings, openTable),
  };
  const table = await readTable(openTable(settings.members, 'scheme.members'), memberColumns);
  const groups = gather(table, settings, mortality);

  const curves = new Map<string, number[]>();
  const alive = ({ sex, age }: Life): number[] => {
    if (!curves.has(sex + age)) curves.set(sex + age, survival(mortality[sex], age));
    return curves.get(sex + age)!;
  };
  const columns = new Map<string, CashflowColumn>();
  for (const group of groups) {
    const { increases, wait, pension, spousePension } = group;
    if (!columns.has(increases.name)) columns.set(increases.name, { ...increases, amounts: [] });
    const { amounts } = columns.get(increases.name)!;
    const member = alive(group);
    const spouse = spousePension > 0 ? alive(spouseOf(group, settings)) : [];
    const growth = growthBeyondColumn(group, settings);
    for (let t = 0, size = 1; t < Math.max(member.length, spouse.length); t++) {
      const living = member[t] ?? 0;
      const paid = (t >= wait ? pension * living : 0) + spousePension * (1 - living) * (spouse[t] ?? 0);
      amounts[t] = (amounts[t] ?? 0) + size * paid;
      if (t < wait) size *= growth;
    }
  }

  const all = [...columns.values()].sort((a, b) => (a.name < b.name ? -1 : 1));
  const length = Math.max(...all.map(({ amounts }) => amounts.findLastIndex((amount) => amount > 0) + 1));
  if (length === 0)
    throw new InputError(`${table.name}: No member is ever paid. Check the pensions and the mortality.`);
  return {
    firstYear: firstYearOf(settings.valuation_date),
    columns: all.map((column) => ({ ...column, amounts: Array.from({ length }, (_, t) => column.amounts[t] ?? 0) })),
  };
}

/**
 * A column rises by its own increases from year 0, but until retirement a pension follows salary or revaluation. The
 * amounts make up the yearly difference, at the assumed rate of inflation.
 */
function growthBeyondColumn({ active, increases }: Member, settings: MemberSettings): number {
  const { assumed_inflation: inflation, real_salary_growth, revaluation } = settings;
  const growth = active
    ? (1 + inflation) * (1 + real_salary_growth)
    : 1 + yearlyIncrease(increasesOfForm(revaluation), inflation);
  return growth / (1 + yearlyIncrease(increases, inflation));
}

type Life = Pick<Member, 'sex' | 'age'>;

const spouseOf = ({ sex, age }: Life, { spouse_age_gap }: MemberSettings): Life =>
  sex === 'males' ? { sex: 'females', age: age - spouse_age_gap } : { sex: 'males', age: age + spouse_age_gap };

function gather(table: Table, settings: MemberSettings, mortality: Record<Sex, Mortality>): Iterable<Group> {
  const groups = new Map<string, Group>();
  readMembers(table, settings).forEach((member, row) => {
    const { sex, age, wait, active, increases, pension, spouseFraction } = member;
    const outside = ageFault(mortality[sex], age);
    if (outside) throw table.fault(row, table.has('age') ? 'age' : 'date_of_birth', `Age ${outside}`);
    const spousePension = pension * spouseFraction * settings.proportion_married;
    // A spouse older than the table cannot outlive anyone, and so is paid nothing.
    const spouse = spouseOf(member, settings);
    if (spousePension > 0 && spouse.age < agesCovered(mortality[spouse.sex])[0]) {
      throw table.fault(row, 'spouse_fraction', `The spouse's age of ${ageFault(mortality[spouse.sex], spouse.age)}`);
    }
    const key = `${sex} ${age} ${wait} ${active} ${increases.name}`;
    if (!groups.has(key)) groups.set(key, { ...member, pension: 0, spousePension: 0 });
    const group = groups.get(key)!;
    group.pension += pension;
    group.spousePension += spousePension;
  });
  return groups.values();
}

async function mortalityOf(sex: 'male' | 'female', settings: MemberSettings, openTable: OpenTable): Promise<Mortality> {
  const table = await loadLifeTable(settings[`${sex}_mortality`], `scheme.${sex}_mortality`, openTable, `${sex}s`);
  const mortality = { table, scaling: settings[`${sex}_scaling`], ageRating: settings[`${sex}_age_rating`] };
  const setting = `scheme.${sex}_improvements`;
  const scale = loadScale(settings[`${sex}_improvements`], setting, openTable);
  if (!scale) return mortality;
  // Beside a table of the user's own, base_year is that table's.
  const keepsOwnYear =
    isBuiltIn(settings[`${sex}_mortality`]) && ![settings.male_mortality, settings.female_mortality].every(isBuiltIn);
  // The settings' own check has made sure of a date, and of a base year for any other table.
  const improvements = {
    scale,
    baseYear: keepsOwnYear ? onsBaseYear : (settings.base_year ?? onsBaseYear),
    startYear: firstYearOf(settings.valuation_date),
  };
  checkImprovements(improvements, setting);
  return { ...mortality, improvements };
}
