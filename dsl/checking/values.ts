import { type Fault, notAmong, quote } from '../diagnostics';
import type { Form, Mix, Value } from '../scenario';
import { showNumber } from '../settings/bounds';
import type { Kind, Setting } from '../settings/declare';
import { textOf } from '../source';
import type { Formula } from '../syntax/tree';
import { checkDate } from './dates';
import { describeSetting, formSignature, spelling, takesTable, wordsOf } from './describe';
import { boundsUnder, checkNumber, expandRange } from './numbers';
import { asQuantity, evaluate, type NumberTerm, type NameScope, type Term } from './terms';

export interface CheckContext extends NameScope {
  /** It says what a contribution is. */
  scheme?: Kind;
}

type Of<Type extends Setting['type']> = Extract<Setting, { type: Type }>;

/** Undefined once a mistake has been reported. For `auto`, it is the value that is undefined. */
export function checkValue(
  name: string,
  setting: Setting,
  formula: Formula,
  context: CheckContext,
): { value?: Value } | undefined {
  // A setting's own words come before the user's names.
  const own = formula.node === 'name' && spelling(formula.name.text, wordsOf(setting));
  const term: Term | undefined = own ? { term: 'word', text: own, span: formula.span } : evaluate(formula, context);
  if (!term) return undefined;
  if (term.term === 'word' && term.text.toLowerCase() === 'auto' && setting.auto !== undefined) return {};
  const value = convert(name, setting, term, context);
  return value === undefined ? undefined : { value };
}

function wrongType(name: string, setting: Setting, term: Term, { scheme, names }: CheckContext): Fault {
  const expected = describeSetting('unit' in setting ? boundsUnder(setting, scheme) : setting);
  const written = textOf(term.span);
  const found =
    term.term === 'table' ? 'a table' : `${names.has(written.toLowerCase()) ? 'the let name ' : ''}${quote(written)}`;
  const fix =
    setting.type === 'table'
      ? 'Write table { } with a header and rows between the braces, or file("name.csv").'
      : `Give ${expected}.`;
  return { message: `${name} is ${found}, but must be ${expected}.`, fix };
}

function convert(name: string, setting: Setting, term: Term, context: CheckContext): Value | undefined {
  const { report, scheme } = context;
  const refuse = (): undefined => report.add(term.span, 'wrong_type', wrongType(name, setting, term, context));
  const text = term.term === 'word' || term.term === 'text' ? term.text.trim() : undefined;
  if (term.term === 'table') return takesTable(setting) ? term.table : refuse();
  if (term.term === 'word' && text?.toLowerCase() === 'auto' && !spelling('auto', wordsOf(setting))) return refuse();
  switch (setting.type) {
    case 'number': {
      const word = text && spelling(text, setting.words ?? []);
      if (word) return word;
      const quantity = quantityFor(name, setting, term, context);
      return quantity && checkNumber(name, quantity, setting, scheme, report);
    }
    case 'numbers':
      return itemsOf(term).length > 0 ? numberList(name, setting, term, context) : refuse();
    case 'choice':
      return choice(name, setting, term, context);
    case 'choices': {
      const chosen = itemsOf(term).map((item) => choice(name, setting, item, context));
      if (chosen.length === 0) return refuse();
      return chosen.includes(undefined) ? undefined : [...new Set(chosen as string[])];
    }
    case 'name':
      return text ? text.toLowerCase() : refuse();
    case 'date':
      return checkDate(name, term, report);
    case 'mix':
      if (text) return { holdings: [{ asset: text.toLowerCase(), weight: 1 }] };
      return term.term === 'mix' ? mix(name, term, context) : refuse();
    case 'form':
      if (term.term === 'word')
        return form(name, setting, { ...term, term: 'form', name: term.text, nameSpan: term.span, args: [] }, context);
      return term.term === 'form' ? form(name, setting, term, context) : refuse();
    case 'table':
      return refuse();
  }
}

const quantityFor = (name: string, setting: Setting, term: Term, context: CheckContext): NumberTerm | undefined =>
  term.term === 'number' ? term : asQuantity(term, context, wordsOf(setting), wrongType(name, setting, term, context));

const itemsOf = (term: Term): Term[] => (term.term === 'list' ? term.items : [term]);

function numberList(name: string, setting: Of<'numbers'>, term: Term, context: CheckContext): number[] | undefined {
  const { report, scheme } = context;
  const values = new Set<number>();
  let [count, sound] = [0, true];
  for (const item of itemsOf(term)) {
    const check = (quantity?: NumberTerm): boolean => {
      const value = quantity && checkNumber(name, quantity, setting, scheme, report);
      if (value !== undefined) values.add(value);
      return value !== undefined;
    };
    if (item.term === 'range') {
      // The ends have their own text, so a fix can be offered for each.
      const ends = [item.first, item.last].map((end) => checkNumber(name, end, setting, scheme, report));
      const steps = ends.includes(undefined) ? undefined : expandRange(name, item, setting.most, report);
      sound = (steps?.every(check) ?? false) && sound;
      count += steps?.length ?? 0;
    } else {
      sound = check(quantityFor(name, setting, item, context)) && sound;
      count++;
    }
    if (count > setting.most) return report.overLimit(term.span, name, setting.most, 'values', 'Give fewer.');
  }
  return sound ? [...values].sort((a, b) => a - b) : undefined;
}

/** A cell holds TRUE or FALSE where a user would type yes or no. */
const synonyms = [
  ['true', 'yes', 'on'],
  ['false', 'no', 'off'],
];

function choice(
  name: string,
  setting: Of<'choice' | 'choices'>,
  term: Term,
  context: CheckContext,
): string | undefined {
  const text = 'text' in term ? term.text.trim() : textOf(term.span);
  const same = synonyms.find((words) => words.includes(text.toLowerCase())) ?? [];
  const chosen = spelling(text, setting.choices) ?? setting.choices.find((candidate) => same.includes(candidate));
  return (
    chosen ??
    context.report.add(
      term.span,
      'unknown_choice',
      notAmong(text, `${name} cannot be ${quote(text)}`, wordsOf(setting)),
    )
  );
}

function mix(
  name: string,
  { holdings, span }: Extract<Term, { term: 'mix' }>,
  { report }: CheckContext,
): Mix | undefined {
  const written = textOf(span);
  if (/^[a-z_]+(-[a-z_]+)+$/i.test(written)) {
    const replacement = written.replaceAll('-', '_');
    const message = `${quote(written)} takes one asset from another; did you mean ${replacement}?`;
    return report.add(span, 'bad_mix', { message, fix: `Write ${replacement}.`, replacement });
  }
  const total = holdings.reduce((sum, { weight }) => sum + weight, 0);
  if (!(Math.abs(total - 1) <= 1e-9)) {
    return report.add(span, 'bad_mix', {
      message: `The weights of ${name} ${Number.isFinite(total) ? `add up to ${showNumber(total, 'rate')}, not` : 'do not add up to'} 100%.`,
      fix: 'Give percentages that add up to 100%, as in 70% equities + 30% cash.',
    });
  }
  for (const { asset, weight } of holdings.filter((holding) => holding.weight < 0)) {
    const message = `${name} holds ${showNumber(weight, 'rate')} in ${asset}, which is borrowing.`;
    report.add(span, 'implausible', { message, fix: 'Check that it is what you meant.' });
  }
  return { holdings: holdings.map(({ asset, weight }) => ({ asset, weight })) };
}

function form(
  name: string,
  setting: Of<'form'>,
  term: Extract<Term, { term: 'form' }>,
  context: CheckContext,
): Form | undefined {
  const { report } = context;
  const chosen = spelling(term.name, Object.keys(setting.forms));
  if (chosen === undefined) {
    const fault = notAmong(term.name, `${name} cannot be ${quote(term.name)}`, wordsOf(setting));
    return report.add(
      term.nameSpan,
      'unknown_choice',
      fault.replacement ? fault : { ...fault, fix: `Give ${describeSetting(setting)}.` },
    );
  }
  const { parameters } = setting.forms[chosen];
  if (term.args.length !== parameters.length) {
    const comma = /\d,\d/.test(textOf(term.span)) && term.args.length > parameters.length;
    return report.add(term.span, 'wrong_arguments', {
      message: `${chosen} takes ${parameters.length || 'no'} number${parameters.length === 1 ? '' : 's'}, but has ${term.args.length || 'none'}.`,
      fix: `Write ${formSignature(chosen, setting.forms[chosen])}${comma ? ', with a point for decimals, as in 2.5%' : ''}.`,
    });
  }
  const args = term.args.map((arg, i) => {
    const quantity = asQuantity(arg, context);
    return (
      quantity && checkNumber(`The ${parameters[i].name} of ${chosen}`, quantity, parameters[i], context.scheme, report)
    );
  });
  return args.includes(undefined) ? undefined : { form: chosen, args: args as number[] };
}
