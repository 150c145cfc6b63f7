// Formulas over a block's columns. Building one computes nothing: `Program.assign` turns it into steps.
// Zeros and ones are folded away, so a feature that a study does not use costs it no step.
import type { Column } from './block';
import type { Operator } from './signatures';

export type Comparison = 'less' | 'lessOrEqual' | 'equal';

export type Operation =
  | { step: Operator | Comparison; operands: [PathValue, PathValue] }
  | { step: 'choose'; operands: [PathValue, PathValue, PathValue] }
  | { step: 'log'; operands: [PathValue] };

/** A value for every path. A truth is 1 or 0. */
export type PathValue = number | Column | Operation;

type Binary = (a: PathValue, b: PathValue) => PathValue;

const binary =
  (step: Operator | Comparison, ofNumbers: (a: number, b: number) => number | boolean): Binary =>
  (a, b) =>
    typeof a === 'number' && typeof b === 'number' ? Number(ofNumbers(a, b)) : { step, operands: [a, b] };

const add = binary('add', (a, b) => a + b);
const subtract = binary('subtract', (a, b) => a - b);
const multiply = binary('multiply', (a, b) => a * b);

export const plus: Binary = (a, b) => (a === 0 ? b : b === 0 ? a : add(a, b));
export const minus: Binary = (a, b) => (b === 0 ? a : a === b ? 0 : subtract(a, b));
export const times: Binary = (a, b) => (a === 0 || b === 0 ? 0 : a === 1 ? b : b === 1 ? a : multiply(a, b));
const divide = binary('divide', (a, b) => a / b);
export const over: Binary = (a, b) => (a === 0 || b === 1 ? a : divide(a, b));

/** These two give `a` where `b` is not a number. */
export const least = binary('least', (a, b) => (b < a ? b : a));
export const greatest = binary('greatest', (a, b) => (a < b ? b : a));

export const isBelow = binary('less', (a, b) => a < b);
export const isAtMost = binary('lessOrEqual', (a, b) => a <= b);
export const isEqual = binary('equal', (a, b) => a === b);

export const choose = (truth: PathValue, yes: PathValue, no: PathValue): PathValue =>
  typeof truth === 'number' ? (truth ? yes : no) : yes === no ? yes : { step: 'choose', operands: [truth, yes, no] };

/** Not a number where x is not positive. */
export const logOf = (x: PathValue): PathValue => ({ step: 'log', operands: [x] });

/** a / b where b is positive, and otherwise 0. */
export const shareOf: Binary = (a, b) => choose(isBelow(0, b), over(a, b), 0);
