// The column of a history that says which year each row is.
import type { Table } from '../tables';

const CALENDAR_YEAR = /(?<!\d)(?:1[6-9]|20)\d\d(?!\d)/;
/** As in 199012 or 19901231. */
const PACKED_DATE = /^((?:1[6-9]|20)\d\d)(?:0[1-9]|1[0-2])(?:[0-3]\d)?$/;
const SHORT_YEAR_MONTH = /^\p{L}{3,9}[-/ ]\d\d$/u;

const YEARLY = 'Give one row for each year, with the returns compounded over it.';

function yearsIn(table: Table): number[] {
  const texts = table.texts('year');
  const blank = texts.indexOf('');
  if (blank >= 0) throw table.fault(blank, 'year', 'It is blank. Give the year.');
  const found = texts.map((text) =>
    Number(/^\d{1,4}$/.exec(text)?.[0] ?? PACKED_DATE.exec(text)?.[1] ?? CALENDAR_YEAR.exec(text)?.[0]),
  );
  if (!found.some(Number.isNaN)) return found;
  if (texts.every((text) => SHORT_YEAR_MONTH.test(text))) {
    const isMonthly = new Set(texts.map((text) => text.slice(-2))).size < texts.length;
    throw table.fault(0, 'year', isMonthly ? `The rows are monthly. ${YEARLY}` : 'Its year has two digits. Give four.');
  }
  const word = texts.findIndex((text, row) => Number.isNaN(found[row]) && !/\d/.test(text));
  if (word >= 0) throw table.fault(word, 'year', `"${texts[word]}" is not a year. Give the year, or remove the row.`);
  return table.dates('year', '2069-01-01').map((date) => Number(date.slice(0, 4)));
}

/** Each row's year. None is repeated. */
export function readYears(table: Table): number[] {
  const years = yearsIn(table);
  const repeat = years.findIndex((year, row) => years.indexOf(year) < row);
  if (repeat < 0) {
    const counts = /month|quarter/i.exec(table.label('year'))?.[0].toLowerCase();
    if (counts && years.every((year) => year < 1600))
      throw table.headerFault('year', `The rows are ${counts}ly. ${YEARLY}`);
    return years;
  }
  const rows = Math.max(...[...new Set(years)].map((year) => years.filter((other) => other === year).length));
  const isStray = rows === 2 && new Set(years).size > 0.75 * years.length;
  if (isStray) throw table.fault(repeat, 'year', `${years[repeat]} is repeated. Give each year once.`);
  const often = rows > 12 ? 'more frequent than monthly' : rows > 4 ? 'monthly' : 'monthly, quarterly or half-yearly';
  throw table.fault(repeat, 'year', `The rows are ${often}: a year has up to ${rows} of them. ${YEARLY}`);
}
