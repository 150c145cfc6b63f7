import { listed, notAmong, quote } from '../diagnostics';
import { limits } from '../limits';
import type { Decision, Sections } from '../scenario';
import { showNumber } from '../settings/bounds';
import { number, type Setting } from '../settings/declare';
import { decidableSections } from '../settings/search';
import { textOf } from '../source';
import type { Assignment, Formula, Name } from '../syntax/tree';
import { spelling } from './describe';
import { declarationOf, homesOf, kindOf, titleOf } from './lookup';
import { boundsUnder, checkNumber, expandRange } from './numbers';
import type { SectionContext } from './section';
import { asQuantity, evaluate, type NumberTerm } from './terms';
import { checkValue } from './values';

const anyNumber = number({ unit: 'number', help: '' });
const weight = { unit: 'rate', min: 0, max: 1 } as const;
const MAX_VALUES = 1001;

interface DecidedName {
  name: string;
  /** Absent for a `let` name. */
  setting?: Setting;
}

function settingCalled(
  { text, key, span }: Name,
  scenario: Sections,
  { names, report, bases }: SectionContext,
): DecidedName | undefined {
  const [section, ...rest] = key.split('.');
  if (rest.length === 0) {
    const homes = homesOf(key);
    const fault = notAmong(text, `There is no let name ${quote(text)}`, [...names.keys()]);
    const fix =
      homes.length > 0
        ? `Write ${listed(homes)}.`
        : fault.replacement
          ? fault.fix
          : `Give it a value above, as in let ${text} = 1.`;
    return report.add(span, 'unknown_name', { ...fault, fix, ...(homes.length === 1 && { replacement: homes[0] }) });
  }
  if (!decidableSections.includes(section)) {
    if (!declarationOf(section))
      return report.add(
        span,
        'unknown_section',
        notAmong(section, `There is no section ${quote(section)}`, decidableSections),
      );
    const message = `${text} is an assumption, not something that trustees can choose.`;
    return report.add(span, 'misplaced', {
      message,
      fix: 'Remove it, and try its values with SCENARIOSWEEP or in variants.',
    });
  }
  const isBasis = section === 'basis';
  const own = isBasis ? scenario.bases.at(0) : scenario[section as 'funding' | 'endgame'];
  if (!own || (isBasis && rest.length > 1 && !bases.includes(rest[0]))) {
    const missing = isBasis ? `basis ${rest.length > 1 ? rest[0] : ''}`.trim() : section;
    return report.add(span, 'missing_section', {
      message: `There is no ${missing} section to decide.`,
      fix: 'Add one.',
    });
  }
  const kind = kindOf(section, own.kind)!;
  const kinds = declarationOf(section)!.kinds.map(({ name }) => name);
  if (rest.join() === 'kind' && kinds.length > 1)
    return { name: key, setting: { type: 'choice', choices: kinds, help: '' } };
  const word = rest.length > (isBasis ? 2 : 1) ? rest.join('.') : rest.at(-1)!;
  const setting = spelling(word, Object.keys(kind.settings));
  if (setting) return { name: [section, ...rest.slice(0, -1), setting].join('.'), setting: kind.settings[setting] };
  const { message, fix } = notAmong(
    word,
    `${titleOf(section, kind)} has no setting ${quote(word)}`,
    Object.keys(kind.settings),
  );
  return report.add(span, 'unknown_setting', { message, fix });
}

/** A name may be decided only if all that reads it may be. */
function letCalled(
  { text, key, span }: Name,
  users: Readonly<Record<string, string[]>>,
  { report }: SectionContext,
): DecidedName | undefined {
  const readers = users[key].filter((user) => user !== 'decide');
  const assumption = readers.find((user) => !decidableSections.includes(user.split('.')[0]));
  if (assumption) {
    const message = `${text} is used by ${assumption}, which is not something that trustees can choose.`;
    return report.add(span, 'misplaced', { message, fix: 'Remove it, or use another name there.' });
  }
  return { name: key };
}

function range(
  formula: Extract<Formula, { node: 'range' }>,
  { name, setting = anyNumber }: DecidedName,
  context: SectionContext,
): Decision | undefined {
  const { report, scheme } = context;
  if (setting.type !== 'number') {
    const fix =
      setting.type === 'mix'
        ? 'Write it as in weights(gilts, cash at most 20%).'
        : 'List its choices in square brackets.';
    return report.add(formula.span, 'wrong_type', { message: `${name} is not a number, so it has no range.`, fix });
  }
  const parts = [formula.first, formula.last, formula.step].map(
    (part) => part && asQuantity(evaluate(part, context), context),
  );
  const [first, last, step] = parts as NumberTerm[];
  const check = (quantity?: NumberTerm): number | undefined =>
    quantity && checkNumber(name, quantity, setting, scheme, report);
  const [low, high] = [check(first), check(last)];
  if (low === undefined || high === undefined || (formula.step && !step)) return undefined;
  if (low > high) {
    const swapped = `${textOf(formula.last.span)} to ${textOf(formula.first.span)}`;
    return report.add(formula.span, 'bad_range', {
      message: `The range of ${name} goes from its highest value to its lowest.`,
      fix: `Write the lowest first: ${swapped}.`,
      replacement: formula.step ? undefined : swapped,
    });
  }
  const isRate = setting === anyNumber ? first.percent || last.percent : boundsUnder(setting, scheme).unit === 'rate';
  if (low === high) return { name, isRate, over: 'list', values: [low] };
  if (!step) return { name, isRate, over: 'range', low, high, whole: Boolean(setting.whole) };
  const values = expandRange(name, { term: 'range', first, last, step, span: formula.span }, MAX_VALUES, report)?.map(
    check,
  );
  return values && { name, isRate, over: 'list', values: values as number[] };
}

function list(formula: Formula, { name, setting }: DecidedName, context: SectionContext): Decision | undefined {
  const items = formula.node === 'list' ? formula.items : [formula];
  if (items.length === 0)
    return context.report.add(formula.span, 'missing_value', { message: `${name} has no choices.`, fix: 'List some.' });
  let isRate = setting?.type === 'number' && boundsUnder(setting, context.scheme).unit === 'rate';
  const values = items.flatMap((item): (number | string)[] => {
    if (item.node === 'range') {
      const inner = range(item, { name, setting }, context);
      if (inner?.over === 'range') evaluate(item, context);
      return inner?.over === 'list' ? inner.values : [];
    }
    const term = setting ? undefined : evaluate(item, context);
    const value = setting
      ? checkValue(name, setting, item, context)?.value
      : term?.term === 'number'
        ? term.value
        : undefined;
    if (term?.term === 'table' || (typeof value === 'object' && 'table' in value))
      context.report.add(item.span, 'wrong_type', {
        message: 'A table cannot be decided.',
        fix: 'Compare tables in variants.',
      });
    isRate ||= term?.term === 'number' && term.percent;
    return [typeof value === 'number' ? value : textOf(item.span)];
  });
  const distinct = [...new Set(values)];
  const numbers = distinct.filter((value) => typeof value === 'number').sort((a, b) => a - b);
  return { name, isRate, over: 'list', values: [...numbers, ...distinct.filter((value) => typeof value === 'string')] };
}

type Bounded = Extract<Decision, { over: 'weights' }>['assets'][number];

function boundedAsset(formula: Formula, context: SectionContext): Bounded | undefined {
  if (formula.node === 'name' || formula.node === 'text')
    return { asset: formula.node === 'name' ? formula.name.key : formula.text.trim().toLowerCase(), least: 0, most: 1 };
  if (formula.node !== 'binary' || !/^[<>]/.test(formula.operator) || formula.operator === '<>') {
    const message = `Expected an asset, but found ${quote(textOf(formula.span))}.`;
    return context.report.add(formula.span, 'wrong_type', {
      message,
      fix: 'Write it as in cash, or cash at least 5% at most 20%.',
    });
  }
  const inner = boundedAsset(formula.left, context);
  const quantity = inner && asQuantity(evaluate(formula.right, context), context);
  const bound = quantity && checkNumber(`The weight of ${inner.asset}`, quantity, weight, undefined, context.report);
  return bound === undefined ? undefined : { ...inner!, [formula.operator[0] === '<' ? 'most' : 'least']: bound };
}

function weights(
  { args, span }: Extract<Formula, { node: 'call' }>,
  { name, setting }: DecidedName,
  context: SectionContext,
): Decision | undefined {
  const { report } = context;
  if (setting && setting.type !== 'mix')
    return report.add(span, 'wrong_type', {
      message: `${name} is not a mix of assets, so it has no weights.`,
      fix: 'Give a range or a list.',
    });
  const assets = args.flatMap((arg) => boundedAsset(arg, context) ?? []);
  if (assets.length < args.length) return undefined;
  const total = (bound: 'least' | 'most'): number => assets.reduce((sum, each) => sum + each[bound], 0);
  const refuse = (message: string, fix: string): undefined => report.add(span, 'bad_mix', { message, fix });
  const crossed = assets.find(({ least, most }) => least > most);
  if (new Set(assets.map(({ asset }) => asset)).size < Math.max(assets.length, 2))
    return refuse(
      `The weights of ${name} need two or more assets, each named once.`,
      'Write them as in weights(gilts, cash at most 20%).',
    );
  if (crossed) return refuse(`The least weight of ${crossed.asset} is above its most.`, 'Swap them.');
  if (total('least') > 1 + 1e-9)
    return refuse(
      `The weights of ${name} cannot sum to 100%: their least is ${showNumber(total('least'), 'rate')}.`,
      'Lower an "at least".',
    );
  if (total('most') < 1 - 1e-9)
    return refuse(
      `The weights of ${name} cannot sum to 100%: their most is ${showNumber(total('most'), 'rate')}.`,
      'Raise an "at most", or add an asset.',
    );
  return { name, isRate: false, over: 'weights', assets };
}

export function checkDecisions(
  written: readonly Assignment[],
  scenario: Sections,
  context: SectionContext,
): Decision[] {
  const { names, report } = context;
  if (written.length > limits.decisions) {
    report.overLimit(written[limits.decisions].name.span, 'decide', limits.decisions, 'decisions', 'Fix some of them.');
    return [];
  }
  const users = names.users();
  return written.flatMap(({ name, value }) => {
    const target = names.has(name.key) ? letCalled(name, users, context) : settingCalled(name, scenario, context);
    if (!target || value.node === 'broken') return [];
    const check = (): Decision | undefined => {
      if (value.node === 'range') return range(value, target, context);
      return value.node === 'call' && value.name.key === 'weights'
        ? weights(value, target, context)
        : list(value, target, context);
    };
    return names.readBy('decide', check) ?? [];
  });
}
