// The headings of member data.
import { canonicalName, increasesNamed, increaseWords, servicePeriods } from '../cashflows/increases';
import type { Expected } from '../tables';
import { snakeCase } from '../tables/headings';

const yearly = '(?:_amount)?(?:_(?:p_?a|per_annum|per_year|a_year))?';
const today = '(?:_at_(?:the_)?valuation(?:_date)?)?';
const spouse = '(?:contingent_)?(?:spouse|depend[ae]nt|widow|partner)s?';

/** Each is a whole heading, less any `member` at its start. */
const wordings = Object.entries({
  sex: '(?:sex|gender|m_f)(?:_code|_m_f)?',
  status: '(?:(?:current|benefit|pension)_)?status(?:_code)?|category|type',
  date_of_birth: 'd_?o_?b|date_of_birth|birth_?day|birth_?date',
  age: `(?:(?:current|attained)_)?age(?:_(?:last|nearest)(?:_birthday)?)?${today}`,
  pension: `(?:(?:total|annual|current|accrued|deferred|revalued|gross|yearly)_)*pension(?:_in_payment)?${yearly}${today}`,
  monthly_pension: 'monthly_pension|pension_(?:monthly|per_month|a_month|p_?c?_?m)',
  salary: `(?:(?:annual|current|final|pensionable)_)*(?:salary|pensionable_(?:pay|earnings))${yearly}`,
  service: '(?:(?:total|past|accrued|pensionable|years_of|years)_)*service(?:_(?:in_)?(?:years|yrs))?',
  retirement_age: '(?:normal_)?(?:ret|retirement|pension)_age',
  increases: '(?:pension_)?(?:increases?|escalation|indexation)(?:_(?:type|basis|rate|in_payment))?',
  spouse_fraction: `${spouse}(?:_pension)?_(?:fraction|proportion|percentage|share)`,
  spouse_pension: `${spouse}_pension${yearly}`,
  count: '(?:number|no)_of_(?:lives|members)',
}).map(([meaning, pattern]): [string, RegExp] => [meaning, new RegExp(`^(?:member(?:s|ship)?_)?(?:${pattern})$`)]);

/** A part of a pension is `tranche`, or as in `pension_lpi_0_5` where its heading gives its increases. */
function guess(heading: string, stated: boolean): string | undefined {
  const name = snakeCase(heading);
  const plain = wordings.find(([, pattern]) => pattern.test(name));
  if (plain) return plain[0];
  if (/spouse|depend|widow|(?:^|_)pension_(?:increase|escalat)/.test(name)) return undefined;
  const isPart = name.search(servicePeriods) >= 0 || /gmp|excess|tranche/.test(name);
  const kind = increasesNamed(heading, stated);
  if (kind && (stated || isPart || name.includes('pension'))) return `pension_${canonicalName(kind)}`;
  const isBare = increaseWords(heading).every((word) => /^\d$/.test(word)) && !/increas|escalat/.test(name);
  return isPart && isBare ? 'tranche' : undefined;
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
  guess,
  offered: ['pension_fixed', 'pension_lpi_0_5', 'pension_cpi_lpi_0_2.5', 'monthly_pension', 'spouse_pension'],
  isAmount: (meaning) => /pension|^tranche|^salary/.test(meaning),
  givenBy: { spouse_fraction: /^spouse_pension/, increases: /^pension_/ },
  personal: true,
  severalSheets: true,
  lookalikes: {
    status: /(?<!marital_)status|category/,
    pension: /pension(?!able|er|_(?:no|number|id|ref|age|start|date))/,
    retirement_age: /ret.*age|^nrd$|normal_ret/,
    increases: /increase|escalat|indexat|^lpi/,
    spouse_fraction: /(?:spouse|dependa?e?nt|widow).*(?:frac|pension|perc|prop|share|rate)|revers/,
    count: /^n$|^weight|(?:number|no)_of_(?:lives|mem)/,
  },
};
