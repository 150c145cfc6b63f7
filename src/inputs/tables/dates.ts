import type { GridCell } from './grid';

import type { dateOrders } from './read-context';

export type DateOrder = (typeof dateOrders)[number];

const months = 'january february march april may june july august september october november december'.split(' ');
const dayLength = 86_400_000;

/** The ISO date of a spreadsheet's serial number, from March 1900 to the year 2299. */
export function serialDate(serial: number): string | undefined {
  if (!(serial >= 61 && serial < 146_099)) return undefined;
  return new Date((Math.floor(serial + 1e-6) - 25_569) * dayLength).toISOString().slice(0, 10);
}

function isoDate(year: string, month: string | number, day: string): string | undefined {
  const [y, m, d] = [year.length === 2 ? 2000 + Number(year) : Number(year), Number(month), Number(day)];
  const inMonth = d >= 1 && (d <= 28 || Date.UTC(y, m - 1, d) < Date.UTC(y, m, 1));
  if (y < 1800 || m < 1 || m > 12 || !inMonth) return undefined;
  return `${year}-${String(m).padStart(2, '0')}-${String(d).padStart(2, '0')}`;
}

/** Drops a time, a weekday and the `st` of `1st`. */
const withoutTrimmings = (text: string): string =>
  text
    .toLowerCase()
    .replace(/^'|(?:t|,?\s+)\d\d?:\d\d(?::\d\d(?:\.\d+)?)?\s*(?:[ap]m|z|utc|[-+]\d\d:?\d\d)?$/g, '')
    .replace(/^(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,?\s+|(?<=\d)(?:st|nd|rd|th)\b/g, '');

/** A cell as `year-mm-dd`, where the year may have two digits. `order` matters only to dates such as 01/02/2024. */
export function toDate(cell: GridCell, order: DateOrder): string | undefined {
  const written = String(cell);
  if (written.length > 60) return undefined;
  const text = /[^-/.\d]/.test(written) ? withoutTrimmings(written) : written;
  const yearFirst = /^(\d{4})[-/.](\d\d?)[-/.](\d\d?)$/.exec(text) ?? /^(\d{4})(\d\d)(\d\d)$/.exec(text);
  if (yearFirst) return isoDate(yearFirst[1], yearFirst[2], yearFirst[3]);
  if (/^\d+(?:[.,]\d+)?$/.test(text)) return serialDate(Number(text.replace(',', '.')));

  const figures = /^(\d\d?)([-/.]) ?(\d\d?)\2 ?(\d{4}|\d\d)$/.exec(text);
  if (figures) {
    const [, first, mark, second, year] = figures;
    // No country writes the month first with full stops.
    return order === 'day first' || mark === '.' ? isoDate(year, second, first) : isoDate(year, first, second);
  }
  const named = /^(?:(\d\d?)[-/.\s]*([a-z]{3,})|([a-z]{3,})[-/.\s]+(\d\d?)(?!\d))[-/.,\s]*(\d{4}|\d\d)$/.exec(text);
  if (!named) return undefined;
  const month = months.findIndex((name) => name.startsWith(named[2] ?? named[3])) + 1;
  return isoDate(named[5], month, named[1] ?? named[4]);
}

/** Whether a cell is written as a date, and not merely a number that could be one. */
export const isDateLike = (cell: GridCell): boolean =>
  typeof cell === 'string' &&
  /\d\D+\d+\D+\d|\d\D+[a-z]\D*\d|[a-z]\W+\d+\D+\d/i.test(cell.slice(0, 60)) &&
  (toDate(cell, 'day first') ?? toDate(cell, 'month first')) !== undefined;

/** `58-03-12` as `12 mar 58`, which any reader takes in one way. */
export function spellDate(date: string): string {
  const [year, month, day] = date.split('-');
  return year.length === 4 ? date : `${day} ${months[Number(month) - 1].slice(0, 3)} ${year}`;
}
