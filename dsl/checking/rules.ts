import { listed, notAmong, quote } from '../diagnostics';
import { limits } from '../limits';
import type { BinaryOperator, Expression, Mix, Rule } from '../scenario';
import { showNumber, withinBounds } from '../settings/bounds';
import type { Kind, Setting } from '../settings/declare';
import { reservedReadings, ruleReadings } from '../settings/quantities';
import { positionOf, type Span, textOf } from '../source';
import type { Assignment, Formula, RuleBlock } from '../syntax/tree';
import { spelling } from './describe';
import { unknownBasis } from './drafts';
import { boundsUnder, checkNumber, refusePercentage } from './numbers';
import { arithmetic, asQuantity, divisionByZero, evaluate, type NumberTerm, tooFewToCompare } from './terms';
import { type CheckContext, checkValue } from './values';

/** The one setting that is clipped to its bounds as the rules run. */
const clipped = 'allocation';

interface Typed {
  expression: Expression;
  type: 'number' | 'condition';
  depth: number;
  constant?: NumberTerm;
  /** A constant percentage that is added in, so that the whole must be a rate. */
  percentage?: NumberTerm;
}

interface RuleContext extends CheckContext {
  kind: Kind;
  bases: readonly string[];
}

export const readableNames = ({ settings }: Kind): string[] => [
  ...new Set([
    ...Object.keys(ruleReadings),
    ...Object.keys(settings).filter((name) => settings[name].type === 'number'),
  ]),
];

export const settableNames = ({ settings }: Kind): string[] =>
  Object.keys(settings).filter((name) => settings[name].byRule);

/** What it returns is whole only if nothing was reported. */
export function checkRule({ trigger, condition, settings, span }: RuleBlock, context: RuleContext): Rule {
  const assignments: Rule['assignments'] = [];
  const seen = new Set<string>();
  for (const assignment of settings) {
    const setting = settable(assignment, context);
    if (setting === undefined) continue;
    if (seen.has(setting)) {
      context.report.add(assignment.name.span, 'repeated_setting', {
        message: `This rule sets ${setting} twice.`,
        fix: 'Remove one of them.',
      });
    }
    seen.add(setting);
    const value = assigned(setting, context.kind.settings[setting], assignment.value, context);
    if (value) assignments.push({ setting, value });
  }
  const test = condition && typed(condition, 'condition', context);
  return { trigger, ...(test && { condition: test.expression }), assignments, line: positionOf(span).line };
}

function settable({ name }: Assignment, { kind, report }: RuleContext): string | undefined {
  const choices = settableNames(kind);
  const setting = spelling(name.text, choices);
  if (setting !== undefined) return setting;
  const message = `A rule here cannot set ${quote(name.text)}`;
  if (!spelling(name.text, Object.keys(kind.settings)))
    return report.add(name.span, 'unknown_setting', notAmong(name.text, message, choices));
  return report.add(name.span, 'not_set_by_rule', {
    message: `${message}; it may set ${listed(choices)}.`,
    fix: 'Move the setting out of the rule.',
  });
}

function assigned(name: string, setting: Setting, formula: Formula, context: RuleContext): Expression | undefined {
  if (setting.type !== 'number') {
    const mix = checkValue(name, { ...setting, auto: undefined }, formula, context)?.value as Mix | undefined;
    return mix && { node: 'mix', mix };
  }
  const { report, scheme } = context;
  const named = formula.node === 'name' ? evaluate(formula, context) : undefined;
  const word = named?.term === 'word' && spelling(named.text, setting.words ?? []);
  if (word) return { node: 'word', word };
  const value = typed(formula, 'number', context);
  if (!value || (value.percentage && refusePercentage(name, value.percentage, setting, scheme, report)))
    return undefined;
  const { constant } = value;
  if (!constant) return value.expression;
  const slip = !constant.percent && looksLikePercentage(name, constant.value, context);
  if (name !== clipped || slip) checkNumber(name, constant, setting, scheme, report);
  else if (!withinBounds(constant.value, setting)) {
    const message = `${name} is ${showNumber(constant.value, 'rate')}, and will be clipped to between 0% and 100%.`;
    report.add(constant.span, 'implausible', { message, fix: 'Check that it is what you meant.' });
  }
  return value.expression;
}

function typed(formula: Formula, type: Typed['type'], context: RuleContext): Typed | undefined {
  const result = infer(formula, context);
  if (!result || result.type === type) return result;
  return context.report.add(formula.span, 'wrong_type', {
    message: `Expected a ${type}, but ${quote(textOf(formula.span))} is a ${result.type}.`,
    fix:
      type === 'condition'
        ? 'Compare two numbers, as in funding_level < 90%.'
        : 'Give a number. Join two comparisons with and, as in year > 3 and year < 9.',
  });
}

function constantOf(constant: NumberTerm | undefined): Typed | undefined {
  if (!constant) return undefined;
  const percentage = constant.percent && constant.value !== 0 ? constant : undefined;
  return { expression: { node: 'number', value: constant.value }, type: 'number', depth: 0, constant, percentage };
}

function infer(formula: Formula, context: RuleContext): Typed | undefined {
  const { span } = formula;
  const { report } = context;
  if (formula.node === 'name' && !context.names.has(formula.name.key)) {
    const readable = readableNames(context.kind);
    const name = spelling(formula.name.text, readable);
    if (name !== undefined) return { expression: { node: 'name', name }, type: 'number', depth: 0 };
    const message = `A rule here cannot read ${quote(formula.name.text)}`;
    return report.add(
      formula.name.span,
      'unknown_name',
      notAmong(formula.name.text, message, [...readable, ...context.names.keys()]),
    );
  }
  if (formula.node === 'negate' || formula.node === 'not') {
    const operand = typed(formula.operand, formula.node === 'not' ? 'condition' : 'number', context);
    if (operand?.constant) return constantOf({ ...operand.constant, value: 0 - operand.constant.value, span });
    return (
      operand && {
        ...operand,
        expression: { node: formula.node, operand: operand.expression },
        depth: operand.depth + 1,
      }
    );
  }
  if (formula.node === 'binary') {
    const type = formula.operator === 'and' || formula.operator === 'or' ? 'condition' : 'number';
    return join(
      formula.operator,
      typed(formula.left, type, context),
      typed(formula.right, type, context),
      span,
      context,
    );
  }
  if (formula.node === 'call') {
    const { key, text } = formula.name;
    if (Object.hasOwn(ruleReadings, key) && ruleReadings[key].takesBasis) return onBasis(formula, context);
    if (key !== 'min' && key !== 'max') {
      return report.add(
        formula.name.span,
        'unknown_name',
        notAmong(text, `There is no function ${quote(text)}`, ['min', 'max']),
      );
    }
    if (formula.args.length < 2) return tooFewToCompare(key, span, report);
    return formula.args.map((arg) => typed(arg, 'number', context)).reduce((a, b) => join(key, a, b, span, context));
  }
  return constantOf(asQuantity(evaluate(formula, context), context));
}

/** A reading such as `funding_level(buy_out)`. */
function onBasis(
  { name, args, span }: Extract<Formula, { node: 'call' }>,
  { bases, report }: RuleContext,
): Typed | undefined {
  const [argument] = args;
  const written =
    argument?.node === 'name' ? argument.name.text : argument?.node === 'text' ? argument.text : undefined;
  if (args.length !== 1 || written === undefined) {
    const fix = `Write it as in ${name.key}(${bases.at(-1) ?? 'buy_out'}).`;
    return report.add(span, 'wrong_arguments', { message: `${name.key} takes the name of one basis.`, fix });
  }
  const basis = spelling(written, bases);
  if (basis !== undefined) return { expression: { node: 'name', name: name.key, basis }, type: 'number', depth: 0 };
  return report.add(argument.span, 'unknown_basis', unknownBasis(written, bases));
}

function join(
  operator: BinaryOperator,
  a: Typed | undefined,
  b: Typed | undefined,
  span: Span,
  context: RuleContext,
): Typed | undefined {
  if (!a || !b) return undefined;
  const { report } = context;
  const scales = operator === '*' || operator === '/';
  const numeric = scales || ['+', '-', 'min', 'max'].includes(operator);
  if (numeric && a.constant && b.constant)
    return constantOf(arithmetic(operator, a.constant, b.constant, span, report));
  if (operator === '/' && b.constant?.value === 0) return divisionByZero(span, report);
  if (!scales && (lacksPercent(a, b, context) || lacksPercent(b, a, context))) return undefined;
  if (!numeric)
    for (const [one, other] of [
      [a, b],
      [b, a],
    ])
      checkThreshold(one, other, context);
  const depth = Math.max(a.depth, b.depth) + 1;
  if (depth > limits.operators)
    return report.overLimit(span, 'This value', limits.operators, 'operators', 'Simplify it.');
  return {
    expression: { node: 'binary', operator, left: a.expression, right: b.expression },
    type: numeric ? 'number' : 'condition',
    depth,
    percentage: scales ? undefined : (a.percentage ?? b.percentage),
  };
}

/** Reports `funding_level < 90`, which would otherwise hold on every path without a word. */
function lacksPercent({ expression }: Typed, { constant }: Typed, context: RuleContext): boolean {
  if (expression.node !== 'name' || !constant || constant.percent) return false;
  if (!looksLikePercentage(expression.name, constant.value, context)) return false;
  const replacement = `${showNumber(constant.value)}%`;
  context.report.add(constant.span, 'out_of_bounds', {
    message: `${expression.name} is set against ${showNumber(constant.value)}, which is ${showNumber(constant.value, 'rate')}; did you mean ${replacement}?`,
    fix: `Write ${replacement}, or ${showNumber(constant.value, 'rate')} if you mean that.`,
    replacement,
  });
  return true;
}

/** Doubts `funding_level > 1.1%`, which holds on every path. */
function checkThreshold({ expression }: Typed, { constant }: Typed, { kind, report }: RuleContext): void {
  if (expression.node !== 'name' || !constant || Object.hasOwn(kind.settings, expression.name)) return;
  // 0 is the same in every unit.
  if (constant.value !== 0)
    checkNumber(`The threshold for ${expression.name}`, constant, ruleReadings[expression.name], undefined, report);
}

/** Whether a name that rules read is a rate. A section's own setting comes before a quantity of the same name. */
export function isRate(name: string, { kind, scheme }: Pick<RuleContext, 'kind' | 'scheme'>): boolean {
  const declared = Object.hasOwn(kind.settings, name) ? kind.settings[name] : ruleReadings[name];
  return (
    'unit' in declared && boundsUnder(declared, scheme?.contributions === 'share' ? scheme : undefined).unit === 'rate'
  );
}

/** Whether a number is absurd for the rate as it stands, but usual with a % after it. */
export function looksLikePercentage(
  name: string,
  value: number,
  context: Pick<RuleContext, 'kind' | 'scheme'>,
): boolean {
  const [least, most] = name.endsWith('funding_level')
    ? [20, 300]
    : reservedReadings.includes(name)
      ? [2, 30]
      : [5, 100];
  return isRate(name, context) && Math.abs(value) >= least && Math.abs(value) <= most;
}
