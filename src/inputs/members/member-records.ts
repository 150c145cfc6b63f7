import type { Schemes, SettingsOf } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { meaningOfName, type Table } from '../tables';
import { snakeCase } from '../tables/headings';
import { type Sex, sexOf } from '../mortality/sex';
import { type Increases, increasesInCell, increasesOfForm, maxKinds } from '../cashflows/increases';
import { amount, pensionIn, readTranches, type Tranche } from './pensions';

export { memberColumns } from './member-columns';

export type MemberSettings = SettingsOf<Schemes['members']>;

/** A row's pension with one kind of increase, with the scheme's settings filled in. */
export interface Member {
  row: number;
  sex: Sex;
  /** At the nearest birthday. */
  age: number;
  /** Until the pension starts. */
  wait: number;
  /** Whether the pension follows salary until then. */
  active: boolean;
  /** Whether the pension has yet to start. With no status, one past retirement age is taken to be in payment. */
  retires: boolean;
  /** A year, today, for all the lives that the row counts. */
  pension: number;
  spouseFraction: number;
  increases: Increases;
}

const statuses = {
  active: /^(?:a|act|actives?|employees?|contributing|in service)$/,
  deferred:
    /^(?:d|def|deferreds?|preserved|(?:deferred|preserved) pension(?:ers?)?|(?:deferred|terminated) vested|vested terminated)$/,
  pensioner:
    /^(?:p|pen|(?:(?:current|retired|ill health) )?pensioners?|retired|retirees?|(?:pension(?:er)? )?in payment)$/,
  dependant: /^(?:dep|(?:depend[ae]nt|spouse|widow(?:er| er)?)s?(?: pension(?:ers?)?)?|beneficiary)$/,
};

/** A row has a member for each kind of increase in its pension. Those of a later sheet follow on. */
export function readMembers(table: Table, settings: MemberSettings): Member[] {
  if (!table.parts) return readSheet(table, settings);
  let before = 0;
  return table.parts.flatMap((part) => {
    const members = readSheet(part, settings);
    for (const member of members) member.row += before;
    before += part.rowCount;
    return members;
  });
}

function readSheet(table: Table, settings: MemberSettings): Member[] {
  const numbers: Table['numbers'] = (column, options) =>
    table.has(column) ? table.numbers(column, options) : new Float64Array(table.rowCount).fill(options!.blank!);
  const sexes = words(table, 'sex', sexOf, 'M or F');
  const ages = agesOf(table, settings.valuation_date);
  const status = statusesOf(table);
  const tranches = readTranches(table);
  const pension = Float64Array.from(ages, (_, row) => pensionIn(tranches, row));
  const pensionColumn = tranches[0]?.header ?? 'pension';
  const salary = numbers('salary', { blank: NaN, bounds: amount });
  const service = numbers('service', { blank: NaN, bounds: { unit: 'years', min: 0, max: 70 } });
  const accrual = numbers('accrual', { blank: settings.accrual, bounds: { unit: 'number', above: 0, max: 0.2 } });
  const retirement = numbers('retirement_age', {
    blank: settings.retirement_age,
    bounds: { unit: 'years', min: 15, max: 100, whole: true },
  });
  const count = numbers('count', {
    blank: table.fromRange && table.has('count') ? 0 : 1,
    bounds: { unit: 'number', min: 0, max: 1e9 },
  });
  const increases = increasesOf(table, increasesOfForm(settings.increases));

  if (status.length === 0 && ages.some((age, row) => age < retirement[row] && !(salary[row] > 0))) {
    table.note('It has no status column, so a member below retirement age with no salary is taken to be deferred.');
  }

  if (ages.some((age) => age < 16)) table.note("A member is under 16. Every pension is paid for life, a child's too.");
  doubtSlips(table, pension, salary, service);

  if (salary.some((value, row) => value > 0 && pension[row] > 0)) {
    table.note('Where a row has both a pension and a salary, the pension is taken as all that has been earned.');
  }

  const earned = pension.map((given, row) =>
    !given && salary[row] > 0 ? accrual[row] * service[row] * salary[row] : given,
  );
  const spouse = spouseFractions(table, earned, settings.spouse_fraction);
  const members: Member[] = [];
  ages.forEach((age, row) => {
    const fromSalary = !pension[row] && salary[row] > 0;
    const standing = status[row] ?? (salary[row] > 0 ? 'active' : 'deferred');
    const inPayment = standing === 'pensioner' || standing === 'dependant';
    if (fromSalary && inPayment)
      throw table.fault(row, pensionColumn, `A ${standing} needs a pension. Give the yearly amount.`);
    if (fromSalary && !(service[row] <= age)) {
      throw table.fault(
        row,
        'service',
        'A salary needs the years of service so far, which cannot exceed the age. Give them.',
      );
    }
    if (!fromSalary && (Number.isNaN(pension[row]) || (pension[row] === 0 && table.fromRange))) {
      throw table.fault(row, pensionColumn, 'The member has no pension. Give one, or a salary and service.');
    }
    if (count[row] === 0 && table.fromRange)
      throw table.fault(row, 'count', 'It is blank or 0. Give the number of such members.');
    const member = {
      row,
      sex: sexes[row],
      age,
      wait: inPayment ? 0 : Math.max(retirement[row] - age, 0),
      active: standing === 'active',
      retires: !inPayment && (age < retirement[row] || standing === 'active' || row in status),
      pension: count[row] * earned[row],
      spouseFraction: standing === 'dependant' ? 0 : spouse[row],
      increases: increases(row),
    };
    if (fromSalary || !pension[row] || !tranches.some((tranche) => tranche.increases)) members.push(member);
    else members.push(...byTranche(member, tranches, count[row]));
  });
  return members;
}

const byTranche = (member: Member, tranches: Tranche[], count: number): Member[] =>
  tranches
    .filter(({ amounts }) => amounts[member.row] > 0)
    .map(({ amounts, increases = member.increases }) => ({
      ...member,
      pension: count * amounts[member.row],
      increases,
    }));

function doubtSlips(table: Table, pension: Float64Array, salary: Float64Array, service: Float64Array): void {
  const unpaid = pension.findIndex((given, row) => given === 0 && !(salary[row] > 0));
  const unserved = table.fromRange
    ? service.findIndex((years, row) => years === 0 && salary[row] > 0 && !pension[row])
    : -1;
  // Among words, a 0 in a range is a blank.
  const increases = table.fromRange && table.has('increases') ? table.texts('increases') : [];
  const unraised = increases.some((text) => /^\p{L}/u.test(text)) ? increases.indexOf('0') : -1;
  if (unpaid >= 0)
    table.doubtCell('blank_as_zero', unpaid, 'pension', 'It is 0, so the member is paid nothing. Give the pension.');
  if (unserved >= 0)
    table.doubtCell(
      'blank_as_zero',
      unserved,
      'service',
      'It is blank or 0, so the member is paid nothing. Give the years.',
    );
  if (unraised >= 0)
    table.doubtCell(
      'blank_as_zero',
      unraised,
      'increases',
      'It is blank or 0, and is read as no increases. Write fixed, or the increases.',
    );

  const period =
    /\b(?:(?:month|week)ly (?:pensions?|amounts?|payments?|salar(?:y|ies))(?! (?:extract|report|run|data|payroll))|(?:are|per) (?:month|week)(?:ly)?)\b/i;
  const said = table.captions.map((line) => period.exec(line)?.[0]).find(Boolean);
  if (said && table.has('pension') && !table.stated('pension') && !/annu|year|p\.?a\b/i.test(table.label('pension'))) {
    const fix = `If they are monthly, write ${table.block('pension', 'monthly_pension')}; if yearly, write pension there.`;
    table.doubt('unread_figures', `It says "${said}", but pensions are read as yearly amounts. ${fix}`);
  }
}

/** With no column, a sheet that is named for a status gives it. */
function statusesOf(table: Table): string[] {
  if (table.has('status')) return words(table, 'status', statusOf, 'active, deferred, pensioner or dependant');
  const status = table.tab.length > 3 ? statusOf(table.tab) : undefined;
  if (status) table.note(`It has no status column, so every member is taken to be ${status}, as the sheet is named.`);
  return status ? new Array<string>(table.rowCount).fill(status) : [];
}

/** A blank in a range may arrive as 0, so here it must mean the same as 0. */
function spouseFractions(table: Table, pensions: Float64Array, usual: number): Float64Array {
  if (table.has('spouse_fraction')) {
    const fractions = table.numbers('spouse_fraction', { blank: 0, bounds: { unit: 'rate', min: 0, max: 1 } });
    refuseSpouseFlags(table, fractions);
    if (table.has('spouse_pension')) table.note("Ignored the spouses' pensions, as their fractions are given.");
    return fractions;
  }
  if (!table.has('spouse_pension')) return pensions.map(() => usual);
  const columns = table.headers.filter((header) => meaningOfName(header) === 'spouse_pension');
  const tranches = columns.map((header) => ({ header, amounts: table.numbers(header, { blank: 0, bounds: amount }) }));
  const fractions = pensions.map((pension, row) => (pension > 0 ? pensionIn(tranches, row) / pension : 0));
  if (fractions.some(Boolean) && fractions.every((fraction) => fraction < 0.05)) {
    const fix = `If it holds shares, write ${table.block('spouse_pension', 'spouse_fraction')}.`;
    throw table.headerFault('spouse_pension', `Its figures are too small to be the spouses' pensions. ${fix}`);
  }
  const high = fractions.findIndex((fraction) => fraction > 1);
  if (high < 0) return fractions;
  throw table.fault(high, 'spouse_pension', "It is more than the member's own pension. Correct one of the two.");
}

function refuseSpouseFlags(table: Table, fractions: Float64Array): void {
  const isFlags = fractions.includes(1) && fractions.every(Number.isInteger);
  if (!isFlags || !/^spouse\W*$/i.test(table.label('spouse_fraction'))) return;
  const problem = 'It holds only 0 and 1, so it could say whether there is a spouse, or give them the whole pension.';
  throw table.headerFault('spouse_fraction', `${problem} Head it spouse_fraction, and give shares such as 50%.`);
}

function statusOf(text: string): string | undefined {
  const plain = snakeCase(text.slice(0, 60))
    .replaceAll('_', ' ')
    .replace(/ members?$/, '');
  return Object.entries(statuses).find(([, pattern]) => pattern.test(plain))?.[0];
}

/** What each cell means. Cells that say the same are worked out once. */
function words<T>(table: Table, column: string, meaningOf: (text: string) => T | undefined, expected: string): T[] {
  const meanings = new Map<string, T | undefined>();
  return table.texts(column).map((text, row) => {
    if (!meanings.has(text)) meanings.set(text, meaningOf(text));
    const meaning = meanings.get(text);
    if (meaning !== undefined) return meaning;
    throw table.fault(row, column, `It is ${text ? 'not known' : 'blank'}. Write ${expected}.`);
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
    throw table.headerFault(
      'sex',
      'The header has no age or date_of_birth. Add one, or name its column in a columns block.',
    );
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
      throw table.fault(row, 'date_of_birth', 'It is after the valuation_date. Correct one of the two.');
    }
    if (Math.abs(ages[row] - age) > 1) {
      throw table.fault(
        row,
        'age',
        `It is more than a year from the age that the date of birth gives. Correct it, or write ${table.block('age', 'ignore')}.`,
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
