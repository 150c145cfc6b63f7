import type { Form } from '../../../../dsl';
import { isBuiltIn } from '../../../../dsl/settings';
import { InputError } from '../../../errors';
import { type OpenTable, readTable, type Table } from '../../../inputs/tables';
import { loadLifeTable } from '../../../inputs/mortality/life-table';
import type { Sex } from '../../../inputs/mortality/sex';
import { ageFault, agesCovered, checkImprovements, loadScale, type Mortality, survival } from '../survival';
import type { CashflowTable } from '../../../inputs/cashflows/cashflow-table';
import { increasesOfForm } from '../../../inputs/cashflows/increases';
import { type Member, memberColumns, type MemberSettings, readMembers } from '../../../inputs/members/member-records';
import { firstYearOf } from '../../../inputs/cashflows/payment-years';
import { assumedCashflows, type Group, type Membership } from './member-benefits';
import { followsPrices, lastPaymentYear, type Revaluation } from './schedule';

/** The middle of the three years that the built-in tables cover. */
const onsBaseYear = 2023;

/** The expected payments to a closed scheme's members and their spouses, and the membership that they come from. */
export async function memberCashflows(
  settings: MemberSettings,
  openTable: OpenTable,
): Promise<CashflowTable & { membership: Membership }> {
  const mortality = {
    males: await mortalityOf('male', settings, openTable),
    females: await mortalityOf('female', settings, openTable),
  };
  const table = await readTable(openTable(settings.members, 'scheme.members'), memberColumns);
  const membership: Membership = {
    groups: gather(table, settings, mortality),
    timing: settings.timing,
    deferment: settings.deferment,
    revaluation: revaluationOf(settings.revaluation),
    assumedInflation: settings.assumed_inflation,
    realSalaryGrowth: settings.real_salary_growth,
    commutation: settings.commutation,
    commutationFactor: settings.commutation_factor ?? 0,
  };
  doubtUnread(table, settings, membership);
  const columns = assumedCashflows(membership);
  const length = lastPaymentYear(columns) + 1;
  if (length <= 0) throw new InputError(`${table.name}: No member is ever paid. Check the pensions and the mortality.`);
  return {
    firstYear: firstYearOf(settings.valuation_date),
    columns: columns.map((column) => ({ ...column, amounts: column.amounts.slice(0, length) })),
    membership,
  };
}

/** Settings that were changed, but that this table leaves with no effect. */
function doubtUnread(table: Table, settings: MemberSettings, { groups }: Membership): void {
  const { name, index } = increasesOfForm(settings.increases);
  const changed = { increases: name !== 'lpi_0_5' || index === 'cpi', spouse_fraction: settings.spouse_fraction > 0 };
  for (const setting of ['increases', 'spouse_fraction'] as const) {
    if (!changed[setting] || !table.has(setting)) continue;
    table.doubt('no_effect', `Its ${setting} column leaves the setting ${setting} with no effect. Remove one of them.`);
  }
  const { proportion_married: married } = settings;
  if (married > 0 && married < 1 && groups.every(({ spousePension }) => spousePension === 0)) {
    const fix = 'Remove it, or give a spouse_fraction.';
    table.doubt('no_effect', `No member leaves a spouse's pension, so proportion_married has no effect. ${fix}`);
  }
}

function revaluationOf({ form, args }: Form): Revaluation {
  const cumulative = form.endsWith('cumulative');
  const increases = increasesOfForm({ form, args: cumulative ? [0, ...args] : args });
  return followsPrices(increases) ? { ...increases, cumulative } : increases;
}

type Life = Pick<Member, 'sex' | 'age'>;

const spouseOf = ({ sex, age }: Life, { spouse_age_gap }: MemberSettings): Life =>
  sex === 'males' ? { sex: 'females', age: age - spouse_age_gap } : { sex: 'males', age: age + spouse_age_gap };

function gather(table: Table, settings: MemberSettings, mortality: Record<Sex, Mortality>): Group[] {
  const curves = new Map<string, number[]>();
  const alive = ({ sex, age }: Life): number[] => {
    if (!curves.has(sex + age)) curves.set(sex + age, survival(mortality[sex], age));
    return curves.get(sex + age)!;
  };
  const groups = new Map<string, Group>();
  readMembers(table, settings).forEach((member) => {
    const { row, sex, age, wait, active, retires, increases, pension, spouseFraction } = member;
    const outside = ageFault(mortality[sex], age);
    if (outside) throw table.fault(row, table.has('age') ? 'age' : 'date_of_birth', `Age ${outside}`);
    const spousePension = pension * spouseFraction * settings.proportion_married;
    // A spouse older than the table cannot outlive anyone, and so is paid nothing.
    const spouse = spouseOf(member, settings);
    if (spousePension > 0 && spouse.age < agesCovered(mortality[spouse.sex])[0]) {
      throw table.fault(row, 'spouse_fraction', `The spouse's age of ${ageFault(mortality[spouse.sex], spouse.age)}`);
    }
    const key = `${sex} ${age} ${wait} ${active} ${retires} ${increases.name}`;
    if (!groups.has(key)) {
      const none = { pension: 0, spousePension: 0 };
      groups.set(key, {
        increases,
        wait,
        active,
        retires,
        alive: alive(member),
        spouseAlive: [],
        ...none,
        onCpi: none,
      });
    }
    const group = groups.get(key)!;
    if (spousePension > 0) group.spouseAlive = alive(spouse);
    for (const total of increases.index === 'cpi' ? [group, group.onCpi] : [group]) {
      total.pension += pension;
      total.spousePension += spousePension;
    }
  });
  return [...groups.values()];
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
