import type { Expression, Reading, Rule } from '../../../dsl';

export function readingsIn(expression: Expression): Reading[] {
  if (expression.node === 'name') return [{ name: expression.name, basis: expression.basis }];
  if (expression.node === 'binary') return [...readingsIn(expression.left), ...readingsIn(expression.right)];
  return 'operand' in expression ? readingsIn(expression.operand) : [];
}

/** Everything that rules read, with repeats. */
export const readingsOf = (rules: readonly Rule[]): Reading[] =>
  rules.flatMap(({ condition, assignments }) =>
    [...(condition ? [condition] : []), ...assignments.map(({ value }) => value)].flatMap(readingsIn),
  );

export const assigns = (rules: readonly Rule[], name: string): boolean =>
  rules.some(({ assignments }) => assignments.some(({ setting }) => setting === name));
