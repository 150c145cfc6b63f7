import { isRate, looksLikePercentage } from '../checking/rules';
import type { BinaryOperator, Expression, Rule } from '../scenario';
import type { Kind } from '../settings/declare';
import { printMix, printNumber } from './values';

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
  const context = { kind, scheme };

  /** `rate` says whether constants here read best as percentages, and `within` how tightly the place binds. */
  const print = (expression: Expression, rate: boolean, within = 0): string => {
    const bracket = (text: string, own: number): string => (own < within ? `(${text})` : text);
    switch (expression.node) {
      case 'number':
        return printNumber(expression.value, rate ? 'rate' : 'number');
      case 'name':
        return expression.basis === undefined ? expression.name : `${expression.name}(${expression.basis})`;
      case 'mix':
        return printMix(expression.mix);
      case 'word':
        return expression.word;
      case 'negate':
      case 'not': {
        const own = binding[expression.node] as number;
        return bracket((expression.node === 'not' ? 'not ' : '-') + print(expression.operand, rate, own), own);
      }
      case 'binary': {
        const { operator, left, right } = expression;
        const scales = operator === '*' || operator === '/';
        const own = binding[operator] ?? (operator === 'min' || operator === 'max' ? 0 : comparison);
        const side = (one: Expression, other: Expression, place: number): string => {
          const against =
            other.node === 'name' &&
            one.node === 'number' &&
            (own === comparison ? isRate(other.name, context) : looksLikePercentage(other.name, one.value, context));
          return print(one, !scales && (rate || against), place);
        };
        const [first, second] = [side(left, right, own), side(right, left, own + 1)];
        if (own > 0) return bracket(`${first} ${operator} ${second}`, own);
        const repeats = left.node === 'binary' && left.operator === operator;
        return `${repeats ? first.slice(0, -1) : `${operator}(${first}`}, ${second})`;
      }
    }
  };
  const body = assignments
    .map(({ setting, value }) => `${setting}: ${print(value, isRate(setting, context))}`)
    .join('; ');
  return `${trigger} ${condition ? `${print(condition, false)} ` : ''}{ ${body} }`;
}
