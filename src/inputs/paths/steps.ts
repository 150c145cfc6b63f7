// What the labels of a table of paths number: paths, years, or parts of a year.
import type { TitledMatrix } from '../tables/matrix';
import { pathHeading } from '../tables/rectangle';

export const MAX_YEARS = 200;

/** The whole number in a label such as `12`, `Year 12` or `12y`, or the year in a date. A month or quarter has none. */
export function numberIn(label: string): number {
  if (/^\d/.test(label) && Number.isInteger(Number(label))) return Number(label);
  const named = /^(?!m|q)[\p{L}\s_=#]*(\d+)[\s_]*(?:y|years?)?$/iu.exec(label);
  return Number((named ?? /(?<!\d)((?:19|2[0-2])\d\d)(?!\d)/.exec(label))?.[1]);
}

export const shortSteps = { month: 12, quarter: 4 } as const;
export type ShortStep = keyof typeof shortSteps;

/** The step that a heading such as `Month` or `Path \ Quarter` names, if it is less than a year. */
export function shortStepIn(heading: string): ShortStep | undefined {
  if (/(?<![a-z])(?:months?|mths?)(?![a-z])/i.test(heading)) return 'month';
  return /(?<![a-z])(?:quarters?|qtrs?)(?![a-z])/i.test(heading) ? 'quarter' : undefined;
}

export interface TimeSteps {
  /** NaN for a label that has none. */
  numbers: Float64Array;
  short?: ShortStep;
}

/** Months 0, 12, 24 and so on are years. */
export function inLongestSteps(numbers: Float64Array, short: ShortStep | undefined): TimeSteps {
  const areYears = short && numbers.every((number) => number % shortSteps[short] === 0);
  return areYears ? { numbers: numbers.map((number) => number / shortSteps[short]) } : { numbers, short };
}

/** The steps that some labels number, such as `Year 3` or `M3`. Bare numbers count what their `heading` says. */
export function readSteps(labels: readonly string[], heading: string): TimeSteps {
  const marked = labels.map((label) => /^(m|months?|mth|q|quarters?|qtr)[\s_]*(\d+)$/i.exec(label));
  if (marked.every((match) => match !== null)) {
    return inLongestSteps(
      Float64Array.from(marked, (match) => Number(match[2])),
      /^m/i.test(marked[0][1]) ? 'month' : 'quarter',
    );
  }
  const short = labels.some((label) => /y/i.test(label)) ? undefined : shortStepIn(heading);
  return inLongestSteps(Float64Array.from(labels, numberIn), short);
}

const isPath = (label: string): boolean => /^(?:path|scenario|scen|sim|simulation|trial|run)[\s_#]*\d+$/i.test(label);
const isTime = (label: string): boolean => /^(?:year|yr|month|quarter|time|t)[\s_=]*\d+$/i.test(label);
const isCalendar = (label: string): boolean => numberIn(label) >= 1900 && numberIn(label) <= 2200;

/** Whether a table of one series has its years down the side and its paths across the top. Undefined if it may have. */
export function yearsRunDown({ corner, header = [], labels = [], rows }: TitledMatrix): boolean | undefined {
  if (header.length > 0 && header.every(isPath)) return true;
  if (labels.length === 0 || header.some(isTime) || isCalendar(header[0] ?? '')) return false;
  if (labels.every(isTime) || (labels.every(isCalendar) && !pathHeading.test(corner))) return true;
  // A corner such as "Year" may head the column below it, or the row beside it.
  if (!/^(?:years?|months?|quarters?|time)\b/i.test(corner) || labels.some(isPath)) return false;
  if (/path|scenario|sim|trial/i.test(corner)) return true;
  const [down, across] = [labels[0], header[0] ?? ''].map(numberIn);
  if (across === 0 && down !== 0) return false;
  // The start is the same on every path.
  if (down === 0 && across !== 0 && new Set(rows[0]).size === 1) return true;
  return labels.length > MAX_YEARS ? false : header.length > MAX_YEARS || undefined;
}
