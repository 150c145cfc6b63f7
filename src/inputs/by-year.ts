// A setting that is one rate for all years, or a table with a rate for each.
import type { TableSource } from '../../dsl';
import { type Bounds, type Setting, showNumber } from '../../dsl/settings';
import { earliestCalendarYear } from './cashflows/payment-years';
import { type OpenTable, readTable } from './tables';

/** A rate for each year from `firstYear`, which is a calendar year or is counted from 0. */
export interface RatesByYear {
  firstYear: number;
  rates: number[];
}

interface ByYearLayout {
  /** The dotted name of the setting, and its declaration, whose bounds hold for each row. */
  setting: string;
  declared: Setting;
  /** The heading of the rates, and others that mean the same. */
  headings: [string, ...string[]];
  /** How the years between two rows are filled. */
  between: 'interpolate' | 'hold';
}

const LONGEST_SPAN = 200;

export async function readRatesByYear(
  source: TableSource,
  openTable: OpenTable,
  layout: ByYearLayout,
): Promise<RatesByYear> {
  const [heading, ...aliases] = layout.headings;
  const bounds = layout.declared as Bounds;
  const table = await readTable(openTable(source, layout.setting), {
    required: ['year', heading],
    aliases: { year: ['years', 'calendar_year', 'from'], [heading]: [...aliases, 'rate'] },
    others: 'refuse',
  });
  const given = table.numbers(heading, { bounds: { ...bounds, plausible: undefined } });
  const [low, high] = bounds.plausible ?? [-Infinity, Infinity];
  const odd = given.find((rate) => rate < low || rate > high);
  if (odd !== undefined) {
    const [rate, from, to] = [odd, low, high].map((value) => showNumber(value, 'rate'));
    const problem = `A ${heading} of ${rate} is outside the usual ${from} to ${to}.`;
    table.doubt('implausible', `${problem} If the figures are in per cent, head them ${heading} (%).`);
  }
  const years = table.numbers('year', { bounds: { unit: 'years', min: 0, max: 9999, whole: true } });
  const [first, ...rest] = [...years.keys()].sort((a, b) => years[a] - years[b]);
  const rates = [given[first]];
  for (const row of rest) {
    const [last, steps] = [rates.at(-1)!, years[row] - years[first] - rates.length + 1];
    if (steps === 0) throw table.fault(row, 'year', `${years[row]} is repeated. Keep one row for each year.`);
    if (years[row] - years[first] > LONGEST_SPAN) {
      const problem = `${years[row]} is more than ${LONGEST_SPAN} years after ${years[first]}.`;
      throw table.fault(row, 'year', `${problem} Count every year from 0, or give every one as a calendar year.`);
    }
    const slope = layout.between === 'interpolate' ? (given[row] - last) / steps : 0;
    for (let step = 1; step < steps; step++) rates.push(last + slope * step);
    rates.push(given[row]);
  }
  if (rates.length > years.length) {
    const rule = layout.between === 'interpolate' ? 'moves in equal steps' : 'stays as it last was';
    table.note(`In the years that have no row, the ${heading} ${rule}.`);
  }
  return { firstYear: years[first], rates };
}

export const usesCalendar = ({ firstYear }: RatesByYear): boolean => firstYear >= earliestCalendarYear;

/** The rate from `year` to `year` + 1, where year 0 is `calendarStart`. The first and last rates hold outside the table. */
export function rateIn(table: RatesByYear, year: number, calendarStart: number): number {
  const row = year + (usesCalendar(table) ? calendarStart : 0) - table.firstYear;
  return table.rates[Math.min(Math.max(row, 0), table.rates.length - 1)];
}
