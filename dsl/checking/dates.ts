import { quote, type Reporter } from '../diagnostics';
import { textOf } from '../source';
import type { Term } from './terms';

const day = 86_400_000;
const serialEpoch = Date.UTC(1899, 11, 30);
const iso = (time: number): string => new Date(time).toISOString().slice(0, 10);

/** A date as ISO text. A serial date must fall from 1927 to 2173, so that a bare year is never taken for one. */
export function checkDate(name: string, term: Term, report: Reporter): string | undefined {
  const written = textOf(term.span);
  if (term.term === 'number' && term.value >= 10_000 && term.value < 100_000) {
    return iso(serialEpoch + Math.floor(term.value) * day);
  }
  const parts = 'text' in term ? /^([12]\d{3})-(\d\d?)-(\d\d?)$/.exec(term.text.trim()) : null;
  if (parts) {
    const [year, month, date] = parts.slice(1);
    const text = `${year}-${month.padStart(2, '0')}-${date.padStart(2, '0')}`;
    if (iso(Date.UTC(Number(year), Number(month) - 1, Number(date))) === text) return text;
  }
  return report.add(term.span, 'bad_date', {
    message: `${name} is ${quote(written)}, which is not ${parts ? 'a day of the calendar' : 'a date with its year first'}.`,
    fix: 'Write the year, the month and the day, as in 2026-03-31.',
  });
}
