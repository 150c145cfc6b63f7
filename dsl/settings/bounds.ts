import type { Bounds, Kind } from './declare';

/** A number as a user would type it, without the noise of binary fractions. */
export function showNumber(value: number, unit: Bounds['unit'] = 'number'): string {
  const tidy = (x: number): string => String(Number(x.toPrecision(10)));
  return unit === 'rate' ? `${tidy(value * 100)}%` : tidy(value);
}

export function withinBounds(value: number, { min, max, above, below, whole }: Bounds): boolean {
  return (
    Number.isFinite(value) &&
    value >= (min ?? -Infinity) &&
    value <= (max ?? Infinity) &&
    value > (above ?? -Infinity) &&
    value < (below ?? Infinity) &&
    (!whole || Number.isInteger(value))
  );
}

/** What the bounds allow, as a phrase: "a whole number from 1 to 120". */
export function describeBounds({ unit, min, max, above, below, whole }: Bounds): string {
  const noun = whole
    ? 'a whole number'
    : unit === 'rate'
      ? 'a percentage'
      : unit === 'amount'
        ? 'an amount'
        : 'a number';
  const show = (value: number): string => showNumber(value, unit);
  if (min !== undefined && max !== undefined) return `${noun} from ${show(min)} to ${show(max)}`;
  const limits = [
    min !== undefined && `of at least ${show(min)}`,
    above !== undefined && `above ${show(above)}`,
    max !== undefined && `of at most ${show(max)}`,
    below !== undefined && `below ${show(below)}`,
  ].filter(Boolean);
  return [noun, limits.join(' and ')].join(' ').trim();
}

export interface BoundsFault {
  message: string;
  fix: string;
  replacement?: string;
}

/** Why `value` will not do for the setting or argument `name`, if it will not. */
export function boundsFault(name: string, value: number, bounds: Bounds): BoundsFault | undefined {
  if (withinBounds(value, bounds)) return undefined;
  const expected = describeBounds(bounds);
  if (!Number.isFinite(value)) return { message: `${name} is not a finite number.`, fix: `Give ${expected}.` };
  if (bounds.unit === 'rate' && Math.abs(value) >= 0.1 && withinBounds(value / 100, bounds)) {
    const replacement = `${showNumber(value)}%`;
    const message = `${name} is ${showNumber(value)}, which is ${showNumber(value, 'rate')}, but must be ${expected}; did you mean ${replacement}?`;
    return { message, fix: `Write ${replacement}.`, replacement };
  }
  const message = `${name} is ${showNumber(value, bounds.unit)}, but must be ${expected}.`;
  return { message, fix: 'Give a value within those limits.' };
}

function isUsual(value: number, { plausible: [low, high] = [-Infinity, Infinity], smallest = 0 }: Bounds): boolean {
  // A figure with many digits was calculated, not mistyped.
  const isTiny =
    value !== 0 && Math.abs(value) < smallest && Math.abs(Number(value.toPrecision(3)) / value - 1) < 1e-12;
  return value >= low && value <= high && !isTiny;
}

/** Why a legal value is probably a slip, if it is. `percent` says whether it was typed with %, where that is known. */
export function unusualFault(name: string, value: number, bounds: Bounds, percent?: boolean): BoundsFault | undefined {
  if (isUsual(value, bounds)) return undefined;
  const show = (x: number): string => showNumber(x, bounds.unit);
  const [low, high] = bounds.plausible ?? [-Infinity, Infinity];
  const isTiny = value >= low && value <= high;
  const why = isTiny ? 'very small' : `outside the usual ${show(low)} to ${show(high)}`;
  const message = `${name} is ${show(value)}, which is ${why}.`;
  const meant = [percent !== true && value / 100, percent !== false && value * 100].find(
    (other) => other !== false && bounds.unit === 'rate' && isUsual(other, bounds) && withinBounds(other, bounds),
  );
  if (!meant) return { message, fix: bounds.harmless ?? 'Check that it is what you meant.' };
  return { message, fix: `Write ${show(meant)} if that is what you meant.`, replacement: show(meant) };
}

/** Any share of a whole may be meant, but one below 1% has probably been divided by 100 twice. */
export const proportion = { unit: 'rate', min: 0, max: 1, smallest: 0.01 } as const;

/** What the unit `contribution` stands for under a scheme. */
export function contributionBounds({ contributions }: Kind): Bounds {
  return contributions === 'share'
    ? { unit: 'rate', min: -1, max: 1, plausible: [-0.5, 0.75] }
    : { unit: 'amount', smallest: 0 };
}

/**
 * Where contributions are amounts, a percentage is a mistake. A cell passes 15% as 0.15, so a fraction from a cell is
 * refused too.
 */
export function percentageForAmount(name: string, value: number): BoundsFault {
  return {
    message: `${name} is ${showNumber(value, 'rate')}, but this scheme has no payroll, so contributions are yearly amounts.`,
    fix: 'Give an amount in the units of the cash flows, such as 5m. An amount below 1 must be typed in the scenario.',
  };
}
