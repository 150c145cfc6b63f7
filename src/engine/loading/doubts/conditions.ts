// What can be said of a rule's conditions without simulating.
import type { BinaryOperator, Expression, Reading } from '../../../../dsl';

/** Values by `keyOf`. A truth is 1 or 0, and what is not known is undefined. */
export type Known = Readonly<Record<string, number | undefined>>;

export const keyOf = ({ name, basis }: Reading): string => (basis === undefined ? name : `${name}(${basis})`);

const operations: Record<BinaryOperator, (a: number, b: number) => number | boolean> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  min: Math.min,
  max: Math.max,
  '<': (a, b) => a < b,
  '<=': (a, b) => a <= b,
  '>': (a, b) => a > b,
  '>=': (a, b) => a >= b,
  '=': (a, b) => a === b,
  '<>': (a, b) => a !== b,
  and: Math.min,
  or: Math.max,
};

export function evaluate(expression: Expression, known: Known): number | undefined {
  if (expression.node === 'number') return expression.value;
  if (expression.node === 'name') return known[keyOf(expression)];
  if ('operand' in expression) {
    const operand = evaluate(expression.operand, known);
    return operand === undefined ? undefined : Number(expression.node === 'not') - operand;
  }
  if (expression.node !== 'binary') return undefined;
  const { operator } = expression;
  const [a, b] = [evaluate(expression.left, known), evaluate(expression.right, known)];
  const decisive = operator === 'and' ? 0 : operator === 'or' ? 1 : NaN;
  if (a === decisive || b === decisive) return decisive;
  return a === undefined || b === undefined ? undefined : Number(operations[operator](a, b));
}

/** Each reading that a condition holds, with the known number that it is compared with, or undefined for any other use. */
function thresholds(expression: Expression, known: Known): [key: string, threshold: number | undefined][] {
  if (expression.node === 'name') return [[keyOf(expression), undefined]];
  if ('operand' in expression) return thresholds(expression.operand, known);
  if (expression.node !== 'binary') return [];
  const { operator, left, right } = expression;
  for (const [one, other] of /[<=>]/.test(operator)
    ? [
        [left, right],
        [right, left],
      ]
    : []) {
    const threshold = evaluate(other, known);
    if (one.node === 'name' && threshold !== undefined) return [[keyOf(one), threshold]];
  }
  return [...thresholds(left, known), ...thresholds(right, known)];
}

const MAX_CASES = 300;

/**
 * `known`, with each other reading that is only compared with numbers taken below, between and above them. So whatever
 * these conditions can do together, they do in one of the cases. A reading for which `isExact` holds is also taken at
 * those numbers; any other varies continuously, and never lands on one.
 */
export function cases(conditions: readonly Expression[], known: Known, isExact: (key: string) => boolean): Known[] {
  const found = conditions.flatMap((condition) => thresholds(condition, known));
  let all = [known];
  for (const key of new Set(found.map(([each]) => each))) {
    const own = [...new Set(found.filter(([each]) => each === key).map(([, threshold]) => threshold))];
    if (key in known || own.includes(undefined)) continue;
    const sorted = (own as number[]).sort((a, b) => a - b);
    const between = [sorted[0] - 1, ...sorted.map((each, index) => (each + (sorted[index + 1] ?? each + 2)) / 2)];
    const values = isExact(key) ? [...between, ...sorted] : between;
    if (all.length * values.length <= MAX_CASES)
      all = all.flatMap((each) => values.map((value) => ({ ...each, [key]: value })));
  }
  return all;
}
