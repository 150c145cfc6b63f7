import type { Schemes, SettingsOf } from '../../../dsl/settings';
import { InputError } from '../../errors';
import type { Expected, Table } from '../tables';
import { quote } from '../tables/grid';
import { type Sex, sexOf } from '../mortality/sex';
import { type Increases, increasesInCell, increasesOfForm, maxKinds } from '../cashflows/increases';

export type MemberSettings = SettingsOf<Schemes['members']>;

/** One row of the table, with the scheme's settings filled in. */
export interface Member {
  sex: Sex;
  /** At the nearest birthday. */
  age: number;
  /** Until the pension starts. */
  wait: number;
  /** Whether the pension follows salary until then. */
  active: boolean;
  /** A year, today, for all the lives that the row counts. */
  pension: number;
  spouseFraction: number;
  increases: Increases;
}

export const memberColumns: Expected = {
  required: ['sex'],
  optional:
    'status age date_of_birth pension salary service accrual retirement_age increases spouse_fraction count'.split(' '),
  aliases: {
    sex: ['gender'],
    status: ['member_status', 'member_type', 'type'],
    date_of_birth: ['dob', 'birth_date', 'born'],
    pension: ['annual_pension', 'accrued_pension', 'current_pension'],
    salary: ['pensionable_salary', 'pensionable_pay', 'annual_salary'],
    service: ['pensionable_service', 'past_service', 'years_of_service', 'service_years'],
    accrual: ['accrual_rate'],
    retirement_age: ['nra', 'npa', 'normal_retirement_age', 'normal_pension_age'],
    increases: ['increase', 'pension_increases', 'pension_increase', 'escalation', 'indexation'],
    spouse_fraction: ['spouses_fraction', 'spouse', 'spouse_proportion', 'dependant_fraction'],
    count: ['lives', 'members', 'number_of_members', 'headcount'],
  },
  lookalikes: {
    status: /(?<!marital_)status|category/,
    pension: /pension(?!able|er|_(?:no|number|id|ref|age))/,
    retirement_age: /ret.*age|^nrd$|normal_ret/,
    increases: /increase|escalat|indexat|^lpi/,
    spouse_fraction: /(?:spouse|dependa?e?nt|widow).*(?:frac|pension|perc|prop|share|rate)|revers/,
    count: /^n$|^weight|(?:number|no)_of_(?:lives|mem)/,
  },
};

const statuses = {
  active: /^(?:a|act|actives?)$/i,
  deferred: /^(?:d|def|deferreds?|preserved)$/i,
  pensioner: /^(?:p|pen|pensioners?|retired)$/i,
  dependant: /^(?:depend[ae]nts?|spouses?|widow(?:er)?s?)$/i,
};

const amount = { unit: 'amount', min: 0, max: 1e15 } as const;

export function readMembers(table: Table, settings: MemberSettings): Member[] {
  const numbers: Table['numbers'] = (column, options) =>
    table.has(column) ? table.numbers(column, options) : new Float64Array(table.rowCount).fill(options!.blank!);
  const sexes = words(table, 'sex', sexOf, 'M or F');
  const ages = agesOf(table, settings.valuation_date);
  const status = table.has('status')
    ? words(table, 'status', statusOf, 'active, deferred, pensioner or dependant')
    : [];
  const pension = numbers('pension', { blank: NaN, bounds: amount });
  const salary = numbers('salary', { blank: NaN, bounds: amount });
  const service = numbers('service', { blank: NaN, bounds: { unit: 'years', min: 0, max: 70 } });
  const accrual = numbers('accrual', { blank: settings.accrual, bounds: { unit: 'number', above: 0, max: 0.2 } });
  const retirement = numbers('retirement_age', {
    blank: settings.retirement_age,
    bounds: { unit: 'years', min: 15, max: 100, whole: true },
  });
  // A blank in a range may arrive as 0, so here it must mean the same as 0.
  const spouse = numbers('spouse_fraction', {
    blank: table.has('spouse_fraction') ? 0 : settings.spouse_fraction,
    bounds: { unit: 'rate', min: 0, max: 1 },
  });
  if (table.has('spouse_fraction')) refuseSpouseFlags(table, spouse);
  const count = numbers('count', {
    blank: table.fromRange && table.has('count') ? 0 : 1,
    bounds: { unit: 'number', min: 0, max: 1e9 },
  });
  const increases = increasesOf(table, increasesOfForm(settings.increases));

  if (status.length === 0 && ages.some((age, row) => age < retirement[row] && !(salary[row] > 0))) {
    table.note('It has no status column, so a member below retirement age with no salary is taken to be deferred.');
  }

  const child = ages.findIndex((age) => age < 16);
  if (child >= 0) table.note(`A member is aged ${ages[child]}. Every pension is paid for life, a child's too.`);

  if (salary.some((value, row) => value > 0 && pension[row] > 0)) {
    table.note('Where a row has both a pension and a salary, the pension is taken as all that has been earned.');
  }

  return ages.map((age, row) => {
    const fromSalary = !pension[row] && salary[row] > 0;
    const standing = status[row] ?? (salary[row] > 0 ? 'active' : 'deferred');
    const inPayment = standing === 'pensioner' || standing === 'dependant';
    if (fromSalary && inPayment)
      throw table.fault(row, 'pension', `A ${standing} needs a pension. Give the yearly amount.`);
    if (fromSalary && !(service[row] <= age)) {
      throw table.fault(
        row,
        'service',
        'A salary needs the years of service so far, which cannot exceed the age. Give them.',
      );
    }
    if (!fromSalary && (Number.isNaN(pension[row]) || (pension[row] === 0 && table.fromRange))) {
      throw table.fault(
        row,
        'pension',
        'The member has no pension. Give one, or a salary and service, or remove the row.',
      );
    }
    if (count[row] === 0 && table.fromRange)
      throw table.fault(row, 'count', 'It is blank or 0. Give a count, or remove the row.');
    return {
      sex: sexes[row],
      age,
      wait: inPayment ? 0 : Math.max(retirement[row] - age, 0),
      active: standing === 'active',
      pension: count[row] * (fromSalary ? accrual[row] * service[row] * salary[row] : pension[row]),
      spouseFraction: standing === 'dependant' ? 0 : spouse[row],
      increases: increases(row),
    };
  });
}

function refuseSpouseFlags(table: Table, fractions: Float64Array): void {
  const isFlags = fractions.includes(1) && fractions.every(Number.isInteger);
  if (!isFlags || !/^spouse\W*$/i.test(table.label('spouse_fraction'))) return;
  const problem = 'It holds only 0 and 1, so it could say whether there is a spouse, or give them the whole pension.';
  throw table.headerFault('spouse_fraction', `${problem} Head it spouse_fraction, and give shares such as 50%.`);
}

const statusOf = (text: string): string | undefined =>
  Object.entries(statuses).find(([, words]) => words.test(text))?.[0];

/** What each cell means. Cells that say the same are worked out once. */
function words<T>(table: Table, column: string, meaningOf: (text: string) => T | undefined, expected: string): T[] {
  const meanings = new Map<string, T | undefined>();
  return table.texts(column).map((text, row) => {
    if (!meanings.has(text)) meanings.set(text, meaningOf(text));
    const meaning = meanings.get(text);
    if (meaning !== undefined) return meaning;
    throw table.fault(row, column, `${text ? `${quote(text)} is not known` : 'It is blank'}. Write ${expected}.`);
  });
}

function increasesOf(table: Table, usual: Increases): (row: number) => Increases {
  if (!table.has('increases')) return () => usual;
  const kinds = words(
    table,
    'increases',
    (text) => increasesInCell(text, table.inPerCent('increases')),
    `fixed, indexed, a rate such as 3%, or a floor and cap as in lpi_0_5${table.inPerCent('increases') ? '. If the cells are formatted as percentages, take the % out of the header' : ''}`,
  );
  const names = new Set<string>();
  const surplus = kinds.findIndex(({ name }) => names.add(name).size > maxKinds);
  if (surplus < 0) return (row) => kinds[row];
  throw table.fault(surplus, 'increases', `It is past the limit of ${maxKinds} kinds of increase. Merge some of them.`);
}

/** A date of birth wins over an age, which may have been worked out for another day. */
function agesOf(table: Table, valuationDate: string | undefined): number[] {
  if (!table.has('age') && !table.has('date_of_birth')) {
    throw table.headerFault('sex', 'The header has no age or date_of_birth. Add one of them.');
  }
  if (!table.has('age') && valuationDate === undefined) {
    const message = `${table.name} has dates of birth, so the scheme needs a date. Add one, as in valuation_date: 2026-03-31.`;
    throw new InputError(message, { setting: 'scheme.members' });
  }
  const births = table.has('date_of_birth') && valuationDate ? table.dates('date_of_birth', valuationDate) : [];
  const ages = table.has('age')
    ? table.numbers('age', { blank: NaN, bounds: { unit: 'years', above: 0, max: 130 } })
    : [];
  return Array.from({ length: table.rowCount }, (_, row) => {
    if (!births[row]) {
      if (ages[row] > 0) return Math.round(ages[row]);
      throw table.fault(
        row,
        table.has('age') ? 'age' : 'date_of_birth',
        'It is blank. Give an age or a date of birth.',
      );
    }
    const age = ageNearest(births[row], valuationDate!);
    if (births[row] > valuationDate!) {
      throw table.fault(row, 'date_of_birth', `${births[row]} is after the valuation_date. Correct one of the two.`);
    }
    if (Math.abs(ages[row] - age) > 1) {
      throw table.fault(
        row,
        'age',
        `It is ${ages[row]}, but the date of birth gives ${age}. Correct it, or remove the column.`,
      );
    }
    return age;
  });
}

function ageNearest(birth: string, date: string): number {
  const months = (day: string): number => 12 * Number(day.slice(0, 4)) + Number(day.slice(5, 7));
  const complete = months(date) - months(birth) - Number(date.slice(8) < birth.slice(8));
  return Math.floor((complete + 6) / 12);
}
