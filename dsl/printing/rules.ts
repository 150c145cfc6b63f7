import { slipSize } from '../checking/rules';
import type { BinaryOperator, Expression, Rule } from '../scenario';
import type { Kind } from '../settings/declare';
import { printNumber } from './values';

/** How tightly each operator binds. */
const binding: Partial<Record<BinaryOperator | 'not' | 'negate', number>> = {
  or: 1,
  and: 2,
  not: 3,
  '+': 5,
  '-': 5,
  '*': 6,
  '/': 6,
  negate: 7,
};
const comparison = 4;

export function printRule({ trigger, condition, assignments }: Rule, kind: Kind, scheme: Kind): string {
  const isRate = (name: string): boolean => slipSize(name, { kind, scheme }) !== undefined;
  const readsRate = (side: Expression): boolean => side.node === 'name' && isRate(side.name);

  /** `rate` says whether constants here read best as percentages, and `within` how tightly the place binds. */
  const print = (expression: Expression, rate: boolean, within = 0): string => {
    const bracket = (text: string, own: number): string => (own < within ? `(${text})` : text);
    switch (expression.node) {
      case 'number':
        return printNumber(expression.value, rate ? 'rate' : 'number');
      case 'name':
        return expression.name;
      case 'word':
        return expression.word;
      case 'negate':
      case 'not': {
        const own = binding[expression.node] as number;
        return bracket((expression.node === 'not' ? 'not ' : '-') + print(expression.operand, rate, own), own);
      }
      case 'binary': {
        const { operator, left, right } = expression;
        const rates = operator !== '*' && operator !== '/' && (rate || readsRate(left) || readsRate(right));
        if (operator === 'min' || operator === 'max') {
          const first = print(left, rates);
          const flat = left.node === 'binary' && left.operator === operator ? first.slice(4, -1) : first;
          return `${operator}(${flat}, ${print(right, rates)})`;
        }
        const own = binding[operator] ?? comparison;
        return bracket(`${print(left, rates, own)} ${operator} ${print(right, rates, own + 1)}`, own);
      }
    }
  };
  const body = assignments.map(({ setting, value }) => `${setting}: ${print(value, isRate(setting))}`).join('; ');
  return `${trigger} ${condition ? `${print(condition, false)} ` : ''}{ ${body} }`;
}
