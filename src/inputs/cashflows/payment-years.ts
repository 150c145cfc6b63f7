// Which year of the projection each row of payments falls in.
import type { Table } from '../tables';
import { snakeCase, unitOf } from '../tables/headings';
import { areDates, periodsInYear, termFrom, timesOf } from './periods';

export const earliestCalendarYear = 1900;

/** A date this near an anniversary, in years, is as good as on it. */
const NEAR = 0.1;
/** Rows closer than this, in years, are not yearly. */
const SHORTEST_YEAR = 0.75;
const FEW_DAYS = 0.015;

/** The columns that can say when a row is paid. */
export const timeColumns = ['year', 'year_ending', 'month', 'quarter'];

export const timeAliases = {
  year: ['years', 'yr', 't', 'time', 'calendar_year', 'projection_year', 'scheme_year'],
  month: ['months'],
  quarter: ['quarters', 'qtr'],
};

const day = String.raw`(?:_(?:\d\d?(?:st|th)?_)?(?:jan|feb|ma[ry]|apr|ju[nl]|aug|sep|oct|nov|dec)[a-z]*(?:_\d\d?)?|_date)?`;
const timeHeading = new RegExp(
  `^(?:(?:scheme|financial|fiscal|plan|projection|calendar|payment|tax)_)?(year|yr|period|month|quarter)(?:_(?:(ending|ended|end|to)|beginning|starting|commencing|start|from|number|no))?${day}$`,
);

export function guessTimeColumn(heading: string): string | undefined {
  const name = snakeCase(heading);
  const [, unit, ending] = timeHeading.exec(name) ?? [];
  if (unit in periodsInYear) return unit;
  if (ending || /^(?:y_?e|fye|end_of_year)$/.test(name)) return 'year_ending';
  // A unit may take the place of the first heading.
  const isCorner = (unitOf(heading)?.shift ?? 0) > 0;
  return unit || isCorner || /^(?:(?:payment|due|cash_?flow)_)?date(?:_due|_paid|_of_payment)?$|^term$|^fy$/.test(name)
    ? 'year'
    : undefined;
}

export interface Calendar {
  valuationDate?: string;
  /** Whether a year's payments are made during it, and not at its start. */
  midYear?: boolean;
}

export interface PaymentYears {
  column: string;
  /** For each row: a calendar year, or one that is counted from 0. */
  years: number[];
  /** Each row's time in years, where the rows are closer than yearly. */
  terms?: number[];
  /** Whether the table itself puts its payments after the start of their year. */
  duringYear?: boolean;
}

export function paymentYears(table: Table, calendar: Calendar): PaymentYears {
  const given = timeColumns.filter((name) => table.has(name));
  const { valuationDate, midYear } = calendar;
  // Beside the end of each year, a count may start from 0 or from 1.
  const column =
    given.find((name) => name.startsWith('year') && table.stated(name)) ??
    (midYear && table.has('year_ending') ? 'year_ending' : given[0]);
  const times = timesOf(table, column);
  if (times) {
    const start = typeof times[0] === 'string' ? (valuationDate ?? (times as string[]).toSorted()[0]) : undefined;
    const terms = times.map((time) => (typeof time === 'string' ? termFrom(start!, time) : time));
    const steps = terms.toSorted((a, b) => a - b).map((term, i, all) => term - all[i - 1]);
    if (column in periodsInYear || steps.some((step) => step > 0 && step < SHORTEST_YEAR)) {
      if (start && !valuationDate) noteNoDate(table);
      return { column, terms, duringYear: true, years: yearsAround(table, column, terms, start) };
    }
    if (!start && column === 'year' && terms.every((term) => term % 1 === 0.5)) {
      return { column, duringYear: true, years: terms.map(Math.floor) };
    }
  }
  return { column, years: column === 'year' ? yearsBeginning(table, calendar) : yearsEnding(table, valuationDate) };
}

/** Where the first row is not due now, each marks the end of its period, and an anniversary ends a year. */
function yearsAround(table: Table, column: string, terms: number[], start: string | undefined): number[] {
  const paid = terms.findIndex((term) => term < -FEW_DAYS);
  if (paid >= 0) throw alreadyPaid(table, paid, column, start!);
  const nudge = terms.some((term) => term < FEW_DAYS) ? FEW_DAYS : -FEW_DAYS;
  table.note('Its payments are added up for each year from now.');
  return terms.map((term) => firstYearOf(start) + Math.floor(term + nudge));
}

const noteNoDate = (table: Table): void =>
  table.note('Its first payments are taken as due now. If they are not, give the scheme a valuation_date.');

const yearsNamed = (texts: string[], pattern: RegExp): number[] | undefined =>
  texts.every((text) => pattern.test(text)) ? texts.map((text) => Number(pattern.exec(text)![1])) : undefined;

/** As in `2026/27`, which begins in 2026 whatever its heading. */
const spanningYears = (texts: string[]): number[] | undefined =>
  yearsNamed(texts, /^(?:fy ?)?(\d{4}) ?[-/–] ?(?:\d\d){1,2}$/i);

const numberedYears = (table: Table, column: string): number[] =>
  yearsNamed(table.texts(column), /^(?:year|yr|y) ?(\d{1,4})$/i) ?? [
    ...table.numbers(column, { bounds: { unit: 'years', min: 0, max: 9999, whole: true } }),
  ];

/** Only the year counts here, so the order of day and month need not be known. */
const yearsOfDates = (table: Table, column: string): number[] =>
  yearsNamed(table.texts(column), /^\d\d?[-/.]\d\d?[-/.](\d{4})$/) ??
  table.dates(column).map((date) => Number(date.slice(0, 4)));

function yearsBeginning(table: Table, { valuationDate, midYear }: Calendar): number[] {
  const texts = table.texts('year');
  if (!areDates(texts)) return spanningYears(texts) ?? numberedYears(table, 'year');
  if (valuationDate === undefined) {
    noteNoDate(table);
    return yearsOfDates(table, 'year');
  }
  const terms = table.dates('year').map((date) => termFrom(valuationDate, date));
  const paid = terms.findIndex((term) => term < -NEAR);
  if (paid >= 0) throw alreadyPaid(table, paid, 'year', valuationDate);
  // A payment halfway between two anniversaries goes to the earlier. The rest are counted from the first, so that a
  // leap day cannot tip one of them the other way.
  const first = Math.floor(terms[0] + (midYear ? NEAR : 0.5 - NEAR));
  const years = terms.map((term) => first + Math.round(term - terms[0]));
  if (terms.some((term, row) => Math.abs(term - years[row] - (midYear ? 0.5 : 0)) > NEAR)) {
    const place = midYear ? 'middle of its year from' : 'nearest anniversary of';
    table.note(`Each payment is moved to the ${place} the valuation_date, ${valuationDate}.`);
  }
  return years.map((year) => firstYearOf(valuationDate) + year);
}

function yearsEnding(table: Table, valuationDate: string | undefined): number[] {
  const column = 'year_ending';
  const texts = table.texts(column);
  const spanning = spanningYears(texts);
  if (spanning) return spanning;
  const dated = areDates(texts);
  if (valuationDate === undefined) {
    const ends = dated ? yearsOfDates(table, column) : numberedYears(table, column);
    if (ends.includes(0)) throw table.fault(ends.indexOf(0), column, 'The first year ends at 1, not 0. Correct it.');
    const isCalendarYear = /dec|31\D12|12\D31/i.test(table.label(column) + texts[0]);
    return ends.map((end) => end - Number(end < earliestCalendarYear || !isCalendarYear));
  }
  // Year 0 ends on the day before the first anniversary, or on it.
  const lastEnded = Number(valuationDate.slice(0, 4)) - Number(valuationDate.endsWith('01-01'));
  const terms = dated
    ? table.dates(column).map((date) => termFrom(valuationDate, date))
    : numberedYears(table, column).map((end) => (end < earliestCalendarYear ? end : end - lastEnded));
  const years = terms.map((term) => Math.round(terms[0]) + Math.round(term - terms[0]));
  const paid = years.findIndex((year) => year < 1);
  if (paid >= 0) {
    const problem = `The year ending ${texts[paid]} is over, or mostly over, by the valuation_date, ${valuationDate}.`;
    throw table.fault(paid, column, `${problem} Correct the date, or start the table after it.`);
  }
  if (terms.some((term, row) => Math.abs(term - years[row]) > NEAR)) {
    table.note(`Each year is taken to end on the nearest anniversary of the valuation_date, ${valuationDate}.`);
  }
  return years.map((year) => firstYearOf(valuationDate) + year - 1);
}

export function alreadyPaid(table: Table, row: number, column: string, valuationDate: string): Error {
  const problem = `${table.texts(column)[row]} is before the valuation_date, ${valuationDate}.`;
  return table.fault(row, column, `${problem} Correct the date, or start the table after it.`);
}

/** The calendar year of year 0, where the table's earliest year is `first`. */
export function yearZero(first: number, valuationDate: string | undefined): number {
  if (valuationDate === undefined) return first >= earliestCalendarYear ? first : 0;
  return first === Number(valuationDate.slice(0, 4)) ? first : firstYearOf(valuationDate);
}

/** The calendar year of year 0, or 0 with no date. The end of one year is the start of the next. */
export const firstYearOf = (valuationDate: string | undefined): number =>
  valuationDate === undefined ? 0 : Number(valuationDate.slice(0, 4)) + Number(valuationDate.endsWith('12-31'));

/** Years 26, 27, … are more likely 2026 and 2027, or ages, than payments that start so far ahead. */
export function doubtShortYears(table: Table, { years }: PaymentYears): boolean {
  const first = years.reduce((a, b) => Math.min(a, b));
  if (first < 20 || first > 99 || !years.includes(first + 1)) return false;
  const problem = `Its years start at ${first}, so nothing is paid for the next ${first} years.`;
  table.doubt(
    'heading_mismatch',
    `${problem} If that is ${2000 + first}, write the years in full, or count them from 0.`,
  );
  return true;
}
