import { quote, type Reporter } from '../diagnostics';
import {
  boundsFault,
  contributionBounds,
  describeBounds,
  percentageForAmount,
  showNumber,
  unusualFault,
} from '../settings/bounds';
import type { Bounds, Kind } from '../settings/declare';
import { textOf } from '../source';
import type { NumberTerm, Term } from './terms';

/** A setting's bounds, once the scheme has said what a contribution is. With no scheme, any number will do. */
export function boundsUnder<B extends Bounds>(bounds: B, scheme: Kind | undefined): B {
  return bounds.unit === 'contribution' && scheme ? { ...bounds, ...contributionBounds(scheme) } : bounds;
}

/** 0% is let through, because it is 0 in any unit. */
export function refusePercentage(
  name: string,
  quantity: NumberTerm,
  bounds: Bounds,
  scheme: Kind | undefined,
  report: Reporter,
): boolean {
  const refused =
    bounds.unit === 'contribution' && scheme?.contributions === 'amount' && quantity.percent && quantity.value !== 0;
  if (refused) report.add(quantity.span, 'percentage_for_amount', percentageForAmount(name, quantity.value));
  return refused;
}

export function checkNumber(
  name: string,
  quantity: NumberTerm,
  declared: Bounds,
  scheme: Kind | undefined,
  report: Reporter,
): number | undefined {
  const { value, span, percent } = quantity;
  if (refusePercentage(name, quantity, declared, scheme, report)) return undefined;
  const bounds = boundsUnder(declared, scheme);
  const fault = boundsFault(name, value, bounds);
  if (fault?.replacement && percent) {
    // 150% is too much, but it is no slip for 1.5%.
    const message = `${name} is ${showNumber(value, 'rate')}, but must be ${describeBounds(bounds)}.`;
    return report.add(span, 'out_of_bounds', { message, fix: 'Give a value within those limits.' });
  }
  if (fault) return report.add(span, 'out_of_bounds', fault);

  if (declared.unit === 'amount' && scheme?.contributions === 'amount' && percent && value !== 0) {
    const message = `${name} is an amount, so ${showNumber(value, 'rate')} is read as ${showNumber(value)}.`;
    report.add(span, 'implausible', { message, fix: 'Give it in the units of the cash flows, such as 950m.' });
  }
  const unusual = unusualFault(name, value, bounds, percent);
  if (unusual) report.add(span, bounds.harmless ? 'note' : 'implausible', unusual);
  return value;
}

/** The decimal places of a number as it would be typed. */
function decimals(value: number): number {
  const [digits, exponent] = Number(value.toPrecision(15)).toExponential().split('e');
  return Math.max(0, (digits.split('.')[1] ?? '').length - Number(exponent));
}

/** A range's values, each the very number that typing it would give. */
export function expandRange(
  name: string,
  { first, last, step, span }: Extract<Term, { term: 'range' }>,
  most: number,
  report: Reporter,
): NumberTerm[] | undefined {
  const steps = (last.value - first.value) / step.value;
  if (step.value === 0 || steps < 0) {
    const message = `The range ${quote(textOf(span))} never reaches its end.`;
    return report.add(span, 'bad_range', {
      message,
      fix: 'Go from the lowest value to the highest, with a step above 0.',
    });
  }
  const whole = Math.floor(steps + 1e-9);
  if (whole >= most) return report.overLimit(span, name, most, 'values', 'Take a larger step.');
  if (whole === 0 && steps > 0) {
    const replacement = last.percent && !step.percent ? `${showNumber(step.value)}%` : undefined;
    const message = `The step ${quote(textOf(step.span))} is longer than the whole range.`;
    return report.add(step.span, 'bad_range', {
      message,
      fix: replacement ? `Write ${replacement}.` : 'Take a smaller step.',
      replacement,
    });
  }
  const places = Math.max(decimals(first.value), decimals(step.value));
  const percent = first.percent || last.percent || step.percent;
  const values = Array.from({ length: whole + 1 }, (_, i): NumberTerm => {
    const value = first.value + i * step.value;
    return { term: 'number', value: (places <= 12 ? Number(value.toFixed(places)) : value) + 0, percent, span };
  });
  if (steps - whole < 1e-9) values[whole].value = last.value;
  else {
    const end = showNumber(values[whole].value, percent ? 'rate' : 'number');
    report.add(span, 'uneven_range', {
      message: `The range ${quote(textOf(span))} stops at ${end}, short of its end.`,
      fix: 'Choose a step that divides the range.',
    });
  }
  return values;
}
