// Which year of the projection each row of cash flows falls in.
import type { Table } from '../tables';
import { isDateLike } from '../tables/dates';

export const earliestCalendarYear = 1900;

const YEAR_MILLISECONDS = 365.25 * 86_400_000;
/** A date this near an anniversary, in years, is as good as on it. */
const NEAR = 0.1;

const yearsNamed = (texts: string[], pattern: RegExp): number[] | undefined =>
  texts.every((text) => pattern.test(text)) ? texts.map((text) => Number(pattern.exec(text)![1])) : undefined;

/** Years as in `Year 3` or `2026/27`, or from the dates of the payments. Undefined for plain numbers. */
export function yearsOf(table: Table, valuationDate: string | undefined): number[] | undefined {
  const texts = table.texts('year');
  const named = yearsNamed(texts, /^year ?(\d{1,3})$/i) ?? yearsNamed(texts, /^(\d{4})[-/–](?:\d\d){1,2}$/);
  if (named || !texts.every((text) => isDateLike(text) || Number(text) > 30_000)) return named;
  if (valuationDate !== undefined) return nearestAnniversaries(table, valuationDate);
  table.note('Its first payments are taken as due now. If they are not, give the scheme a valuation_date.');
  // Only the year counts here, so the order of day and month need not be known.
  return (
    yearsNamed(texts, /^\d\d?[-/.]\d\d?[-/.](\d{4})$/) ?? table.dates('year').map((date) => Number(date.slice(0, 4)))
  );
}

/** A payment halfway between two goes to the earlier, as the year's other payments do. */
function nearestAnniversaries(table: Table, valuationDate: string): number[] {
  const dates = table.dates('year');
  const terms = dates.map((date) => (Date.parse(date) - Date.parse(valuationDate)) / YEAR_MILLISECONDS);
  const paid = terms.findIndex((term) => term < -NEAR);
  if (paid >= 0) throw alreadyPaid(table, paid, dates[paid], valuationDate);
  // Counted from the first, so that a leap day cannot tip one payment the other way.
  const years = terms.map((term) => Math.floor(terms[0] + 0.5 - NEAR) + Math.round(term - terms[0]));
  if (terms.some((term, row) => Math.abs(term - years[row]) > NEAR)) {
    table.note(`Each payment is moved to the nearest anniversary of the valuation_date, ${valuationDate}.`);
  }
  return years.map((year) => firstYearOf(valuationDate) + year);
}

function alreadyPaid(table: Table, row: number, when: string | number, valuationDate: string): Error {
  const problem = `${when} is before the valuation_date, ${valuationDate}.`;
  return table.fault(row, 'year', `${problem} Remove the years already paid, or correct the date.`);
}

export function yearZero(table: Table, first: number, valuationDate: string | undefined): number {
  const isCalendar = first >= earliestCalendarYear;
  if (valuationDate === undefined) return isCalendar ? first : 0;
  const year = Number(valuationDate.slice(0, 4));
  if (isCalendar && first < year) throw alreadyPaid(table, 0, first, valuationDate);
  return first === year ? year : firstYearOf(valuationDate);
}

/** The calendar year of year 0, or 0 with no date. The end of one year is the start of the next. */
export const firstYearOf = (valuationDate: string | undefined): number =>
  valuationDate === undefined ? 0 : Number(valuationDate.slice(0, 4)) + Number(valuationDate.endsWith('12-31'));
