// Payments that are listed by month or by quarter.
import type { Table } from '../tables';
import { isDateLike, toDate } from '../tables/dates';

export const YEAR_MILLISECONDS = 365.25 * 86_400_000;

export const periodsInYear: Readonly<Record<string, number>> = { month: 12, quarter: 4 };

export const areDates = (texts: string[]): boolean => texts.every((text) => isDateLike(text) || Number(text) > 30_000);

export const termFrom = (start: string, date: string): number =>
  (Date.parse(date) - Date.parse(start)) / YEAR_MILLISECONDS;

/** The middle of a month or quarter that is written as `Apr 2026`, `2026-04` or `2026 Q2`. */
function middleOf(text: string): string | undefined {
  const quarter = /^(?:(\d{4})\W*q([1-4])|q([1-4])\W*(\d{4}))$/i.exec(text);
  const month = /^(?:(\d{4})[-/ m](\d\d?)|(\d\d?)[-/](\d{4}))$/i.exec(text);
  if (quarter) return toDate(`${quarter[1] ?? quarter[4]}-${3 * Number(quarter[2] ?? quarter[3]) - 1}-15`, 'day first');
  if (month) return toDate(`${month[1] ?? month[4]}-${month[2] ?? month[3]}-15`, 'day first');
  return /^[a-z]{3}/i.test(text) ? toDate(`15 ${text}`, 'day first')?.replace(/^(?=\d\d-)/, '20') : undefined;
}

const countIn = (text: string): number => Number(/^(?:m|month|q|quarter)? ?(\d{1,4})$/i.exec(text)?.[1]);

/** Each row's date, or its time from now in years, as closely as the table gives them. */
export function timesOf(table: Table, column: string): string[] | number[] | undefined {
  let texts = table.texts(column);
  const period = Object.keys(periodsInYear).find((name) => name !== column && table.has(name));
  if (period && column === 'year' && new Set(texts).size < texts.length) {
    const [perYear, within] = [periodsInYear[period], table.texts(period)];
    if (texts.every((text) => Number(text) < 1000)) {
      const times = texts.map((text, row) => Number(text) + (((countIn(within[row]) - 1) % perYear) + 0.5) / perYear);
      return times.some(Number.isNaN) ? undefined : times;
    }
    texts = texts.map((year, row) => {
      const count = countIn(within[row]);
      return count ? `${year} ${period === 'quarter' ? 'q' : ''}${count}` : `${within[row]} ${year}`;
    });
  } else if (column in periodsInYear && texts.every((text) => countIn(text) < 1900)) {
    const counts = texts.map(countIn);
    const first = counts.includes(0) ? 0 : 1;
    return counts.map((count) => (count - first + 0.5) / periodsInYear[column]);
  }
  const middles = texts.map(middleOf);
  if (middles.every((date) => date !== undefined)) return middles;
  // Dates that each have a year of their own need no order of day and month yet.
  const years = new Set(texts.map((text) => /\d{4}$/.exec(text)?.[0]));
  if (areDates(texts))
    return years.size === texts.length && column.startsWith('year') ? undefined : table.dates(column);
  return texts.every((text) => /^\d{1,3}(?:[.,]\d+)?$/.test(text)) ? [...table.numbers(column)] : undefined;
}
