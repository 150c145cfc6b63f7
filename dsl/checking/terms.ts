import { type Fault, quote, type Reporter } from '../diagnostics';
import { limits } from '../limits';
import type { BinaryOperator, TableSource } from '../scenario';
import { showNumber } from '../settings/bounds';
import { positionOf, type Span, textOf } from '../source';
import { closestName } from '../suggest';
import type { Formula } from '../syntax/tree';

export interface NumberTerm {
  term: 'number';
  value: number;
  /** It was written as a percentage, or is a fraction from a cell, which may have been. */
  percent: boolean;
  span: Span;
}

interface WrittenHolding {
  asset: string;
  weight: number;
  span: Span;
}

/** A formula's value, before any setting has said what it must be. */
export type Term =
  | NumberTerm
  | ({ span: Span } & (
      | { term: 'word' | 'text' | 'date'; text: string }
      | { term: 'mix'; holdings: WrittenHolding[] }
      | { term: 'form'; name: string; nameSpan: Span; args: Term[] }
      | { term: 'list'; items: Term[] }
      | { term: 'range'; first: NumberTerm; last: NumberTerm; step: NumberTerm }
      | { term: 'table'; table: TableSource }
    ));

/** The `let` names in lower case. One whose value has a mistake is undefined. */
export type Names = ReadonlyMap<string, Term | undefined>;

export interface NameScope {
  names: Names;
  report: Reporter;
}

type FormulaOf<Kind extends Formula['node']> = Extract<Formula, { node: Kind }>;

/** Undefined once a mistake has been reported. */
export function evaluate(formula: Formula, scope: NameScope): Term | undefined {
  const { span } = formula;
  switch (formula.node) {
    case 'broken':
      return undefined;
    case 'number': {
      const fromCell = span.source.numberLines?.has(positionOf(span).line) ?? false;
      return finite(formula.value, formula.percent || (fromCell && Math.abs(formula.value) < 1), span, scope.report);
    }
    case 'name': {
      if (!scope.names.has(formula.name.key)) return { term: 'word', text: formula.name.text, span };
      const named = scope.names.get(formula.name.key);
      return named && { ...named, span };
    }
    case 'text':
    case 'date':
      return { term: formula.node, text: formula.text, span };
    case 'table':
      return { term: 'table', table: formula.table, span };
    case 'list':
      return list(formula, scope);
    case 'range':
      return range(formula, scope);
    case 'call':
      return call(formula, scope);
    case 'negate':
      return combine(
        '*',
        { term: 'number', value: -1, percent: false, span },
        evaluate(formula.operand, scope),
        span,
        scope,
      );
    case 'binary':
      if (!'+-*/'.includes(formula.operator)) break;
      return combine(formula.operator, evaluate(formula.left, scope), evaluate(formula.right, scope), span, scope);
  }
  const message = `${quote(textOf(span))} is a condition, which only a rule can use.`;
  return scope.report.add(span, 'wrong_type', { message, fix: 'Give a value, or move it to a when or once rule.' });
}

function finite(value: number, percent: boolean, span: Span, report: Reporter): NumberTerm | undefined {
  // Adding 0 turns -0 into 0.
  if (Number.isFinite(value)) return { term: 'number', value: value + 0, percent, span };
  return report.add(span, 'out_of_bounds', {
    message: `${quote(textOf(span))} is too large a number.`,
    fix: 'Give a smaller one.',
  });
}

export function divisionByZero(span: Span, report: Reporter): undefined {
  report.add(span, 'division_by_zero', {
    message: `${quote(textOf(span))} divides by zero.`,
    fix: 'Change the divisor.',
  });
}

export function arithmetic(
  operator: BinaryOperator,
  a: NumberTerm,
  b: NumberTerm,
  span: Span,
  report: Reporter,
): NumberTerm | undefined {
  const [x, y] = [a.value, b.value];
  const percent = (a.percent && x !== 0) || (b.percent && y !== 0);
  if (operator === '+' || operator === '-') return finite(operator === '+' ? x + y : x - y, percent, span, report);
  if (operator === 'min' || operator === 'max') return finite(Math[operator](x, y), percent, span, report);
  if (operator === '/' && y === 0) return divisionByZero(span, report);
  const value = operator === '*' ? x * y : x / y;
  // 2 * 5% and -(100%) are still percentages, but 5% * 100m is an amount.
  return finite(value, percent && (Math.abs(value) < 1 || x === -1), span, report);
}

function holdingsOf(term: Term): WrittenHolding[] | undefined {
  if (term.term === 'mix') return term.holdings;
  if (term.term !== 'word' && term.term !== 'text') return undefined;
  return [{ asset: term.text.trim().toLowerCase(), weight: 1, span: term.span }];
}

function combine(
  operator: BinaryOperator,
  a: Term | undefined,
  b: Term | undefined,
  span: Span,
  scope: NameScope,
): Term | undefined {
  if (!a || !b) return undefined;
  const [left, right] = [holdingsOf(a), holdingsOf(b)];
  const scaled = (holdings: WrittenHolding[], by: number): WrittenHolding[] =>
    holdings.map((holding) => ({ ...holding, weight: holding.weight * by + 0 }));
  if (operator === '*' && a.term === 'number' && right) return { term: 'mix', holdings: scaled(right, a.value), span };
  if (left && b.term === 'number' && (operator === '*' || (operator === '/' && b.value !== 0))) {
    return { term: 'mix', holdings: scaled(left, operator === '*' ? b.value : 1 / b.value), span };
  }
  if (left && right && (operator === '+' || operator === '-')) {
    const merged = new Map<string, WrittenHolding>();
    for (const holding of [...left, ...scaled(right, operator === '+' ? 1 : -1)]) {
      merged.set(holding.asset, { ...holding, weight: (merged.get(holding.asset)?.weight ?? 0) + holding.weight });
    }
    if (merged.size > limits.assets)
      return scope.report.overLimit(span, 'This mix', limits.assets, 'assets', 'Give fewer.');
    return { term: 'mix', holdings: [...merged.values()], span };
  }
  const [x, y] = [asQuantity(a, scope), asQuantity(b, scope)];
  return x && y && arithmetic(operator, x, y, span, scope.report);
}

/** The term as a number. Where it is a setting's whole value, `words` and `wrongType` say what the setting takes. */
export function asQuantity(
  term: Term | undefined,
  scope: NameScope,
  words: readonly string[] = [],
  wrongType?: Fault,
): NumberTerm | undefined {
  if (!term || term.term === 'number') return term;
  const written = textOf(term.span);
  const fault = wrongType ?? { message: `Expected a number, but found ${quote(written)}.`, fix: 'Give a number.' };
  if (term.term !== 'word' && term.term !== 'mix') return scope.report.add(term.span, 'wrong_type', fault);

  const plain = withoutUnit(written);
  if (plain) return scope.report.add(term.span, 'wrong_type', { ...fault, fix: `Write ${plain}.`, replacement: plain });
  const { span } = term.term === 'mix' ? term.holdings[0] : term;
  const word = term.term === 'word' ? term.text : textOf(span);
  if (scope.names.has(word.toLowerCase())) {
    const message = `${quote(word)} is used by a let that comes before its own.`;
    return scope.report.add(span, 'unknown_name', { message, fix: `Move let ${word} above it.` });
  }
  const replacement = closestName(word, [...scope.names.keys(), ...words]);
  // An argument has no place for a let of its own.
  const takesNames = span.source.argument === undefined || scope.names.size > 0;
  const advice = takesNames ? 'To use a name, give it a value above with let.' : 'Leave out headings and labels.';
  return scope.report.add(span, 'unknown_name', {
    message: `${quote(word)} is not a number${takesNames ? ' or a name given by let' : ''}${replacement ? `; did you mean ${replacement}?` : '.'}`,
    fix: replacement ? `Write ${replacement}.` : `${fault.fix} ${advice}`,
    replacement,
  });
}

/** The language's spelling of a number that was written with a unit or with underscores: `5 m`, `25bp`, `10_000`. */
function withoutUnit(written: string): string | undefined {
  const [, digits, unit = ''] = /^(-?[\d._]{1,30}%?)\s*([a-z.]*)$/.exec(written.toLowerCase()) ?? [];
  const number = digits?.replaceAll('_', '');
  if (/^(k|m|bn)$/.test(unit)) return number + unit;
  if (/^(percent|pc)$/.test(unit)) return `${number}%`;
  if (/^bps?$/.test(unit) && Number(number)) return `${showNumber(Number(number) / 100)}%`;
  return /^(years?|p\.?a\.?|)$/.test(unit) ? number : undefined;
}

function all<T>(terms: (T | undefined)[]): T[] | undefined {
  return terms.includes(undefined) ? undefined : (terms as T[]);
}

function list({ items: written, span }: FormulaOf<'list'>, scope: NameScope): Term | undefined {
  const terms = all(written.map((item) => evaluate(item, scope)));
  if (!terms) return undefined;
  const parts = terms.map((term) => (term.term === 'list' ? term.items : [term]));
  if (parts.reduce((count, part) => count + part.length, 0) <= limits.listItems)
    return { term: 'list', items: parts.flat(), span };
  return scope.report.overLimit(span, 'This list', limits.listItems, 'values', 'Give fewer.');
}

function range(formula: FormulaOf<'range'>, scope: NameScope): Term | undefined {
  const { span } = formula;
  if (!formula.step) {
    const message = `The range ${quote(textOf(span))} has no step.`;
    return scope.report.add(span, 'bad_range', { message, fix: 'Add one, as in 0% to 100% step 5%.' });
  }
  const parts = all(
    [formula.first, formula.last, formula.step].map((part) => asQuantity(evaluate(part, scope), scope)),
  );
  return parts && { term: 'range', first: parts[0], last: parts[1], step: parts[2], span };
}

function call({ name, args: written, span }: FormulaOf<'call'>, scope: NameScope): Term | undefined {
  const args = all(written.map((arg) => evaluate(arg, scope)));
  if (!args) return undefined;
  const { key } = name;
  if (key === 'file') {
    const [path, ...choose] = args.map((arg) =>
      'text' in arg ? arg.text : arg.term === 'number' ? String(arg.value) : '',
    );
    if (args[0]?.term === 'text' && path.trim() && !choose.includes(''))
      return { term: 'table', table: { table: 'file', path, choose }, span };
    const message = "file takes a file's path in quotes, then any words that choose a table within it.";
    return scope.report.add(span, 'wrong_arguments', { message, fix: 'Write it as in file("members.csv").' });
  }
  if (key !== 'min' && key !== 'max') return { term: 'form', name: name.text, nameSpan: name.span, args, span };
  if (args.length < 2) return tooFewToCompare(key, span, scope.report);
  const numbers = args.map((arg) => asQuantity(arg, scope));
  return numbers.reduce((a, b) => a && b && arithmetic(key, a, b, span, scope.report));
}

export function tooFewToCompare(name: string, span: Span, report: Reporter): undefined {
  report.add(span, 'wrong_arguments', {
    message: `${name} needs two or more numbers.`,
    fix: `Write it as in ${name}(1%, 2%).`,
  });
}
