import { showNumber } from '../../../dsl/settings';
import { longestPeriod, workablePeriods } from '../../models/analytic/funding/periods';
import type { StationaryScheme } from '../../models/analytic/funding/moments';
import { InputError } from '../../errors';
import type { Arguments } from '../arguments';
import type { Parameter } from '../declare';

export { proportion } from '../../../dsl/settings';

/** Bounds tight enough that 5 typed for 5% is refused, with the fix. */
export const yearlyRate = { unit: 'rate', min: -0.5, max: 0.5, plausible: [-0.05, 0.2] } as const;
export const volatility = { unit: 'rate', min: 0, below: 1, plausible: [0, 0.6] } as const;
export const fundingLevel = { unit: 'rate', min: 0.0001, max: 10, plausible: [0.2, 3] } as const;
/** The standard deviation of a risky asset's return. */
export const riskyVolatility = { ...volatility, smallest: 0.004 } as const;
export const correlation = { unit: 'number', min: -1, max: 1 } as const;

export const spreadPeriod: Parameter & { type: 'number' } = {
  name: 'period',
  help: 'Years over which a deficit is paid off.',
  type: 'number',
  unit: 'years',
  min: 1,
  max: longestPeriod('spread'),
  plausible: [1, 100],
};

export const percent = (value: number): string => showNumber(Number(value.toPrecision(4)), 'rate');

export const counted = (count: number, noun = 'value'): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** A row or column of at most `most` values. */
export function shortList<T extends number | string = number>(args: Arguments, name: string, most: number): T[] {
  const values = args.list<T>(name);
  if (values.length > most) throw new InputError(`${name} has ${values.length} values, and the limit is ${most}.`);
  return values;
}

/** A row or column that must be as long as the argument `other`. */
export function matchingList(args: Arguments, name: string, other: string): number[] {
  const [values, { length }] = [args.list(name), args.list(other)];
  if (values.length !== length) {
    throw new InputError(
      `${name} has ${counted(values.length)}, but ${other} has ${length}. Give ranges of the same size.`,
    );
  }
  return values;
}

/** Why a period gives no moments, and the periods that do. */
export function missingMoments(scheme: StationaryScheme, period: number, otherFixes: string): string {
  const fault = `With a period of ${showNumber(period)}, the long-run variance does not exist: the fund's swings grow without limit.`;
  const periods = workablePeriods(scheme).map((moments) => moments.period);
  if (periods.length === 0) {
    return `${fault} No whole period up to ${longestPeriod(scheme.method)} works; lower ${otherFixes}.`;
  }
  const starts = periods.filter((whole, i) => periods[i - 1] !== whole - 1);
  const ends = periods.filter((whole, i) => periods[i + 1] !== whole + 1);
  const runs = starts.map((start, i) => (start === ends[i] ? `of ${start}` : `from ${start} to ${ends[i]}`));
  return `${fault} Give a period ${runs.join(' or ')}.`;
}
