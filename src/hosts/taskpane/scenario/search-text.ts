// Reads and changes a search in a scenario's text. Lines that do not change keep their comments and cells.
import { printNumber } from '../../../../dsl';
import { ParsedText } from '../../../../dsl/editing';
import { InputError } from '../../../errors';
import type { Decided } from '../../../presentation/search-answer';
import { withValue } from './edits';

/** A line of `decide` or `goal`, as it is written. The sign is a colon, or a limit's comparison. */
export interface SearchLine {
  name: string;
  sign: string;
  value: string;
}

export type SearchForm = Record<'decide' | 'goal', SearchLine[]>;

/** The base's lines, in its block or dotted, each with its place. */
function linesIn(text: string, section: keyof SearchForm): (SearchLine & { from: number; to: number })[] {
  const { sections = [], lines = [] } = new ParsedText(text).document ?? {};
  const dotted = lines.filter(({ name }) => name.key.startsWith(`${section}.`));
  const inBlock = sections.find(({ name }) => name.key === section)?.settings ?? [];
  return [...inBlock, ...dotted].map(({ name, sign, value: { span } }) => ({
    name: name.key.replace(`${section}.`, ''),
    sign: sign?.text ?? ':',
    value: text.slice(span.from, span.to),
    from: name.span.from,
    to: span.to,
  }));
}

const isSame = (one: SearchLine, other: SearchLine): boolean => one.name === other.name && one.sign === other.sign;

export function readForm(text: string): SearchForm {
  const [decide, goal] = (['decide', 'goal'] as const).map((section) =>
    linesIn(text, section).filter((line, _, all) => line === all.findLast((other) => isSame(line, other))),
  );
  return { decide, goal };
}

const printLine = ({ name, sign, value }: SearchLine): string =>
  `${name}${sign === ':' ? '' : ' '}${sign} ${value.trim()}`;

function without(text: string, from: number, to: number): string {
  const [before, after] = [text.slice(0, from), text.slice(to).replace(/^[ \t]*;?[ \t]*/, '')];
  const isAlone = /(^|\n)[ \t]*$/.test(before) && /^(\n|$)/.test(after);
  return isAlone ? before.replace(/[ \t]*$/, '') + after.slice(1) : before + after;
}

function withLines(text: string, section: keyof SearchForm, wanted: SearchLine[]): string {
  const written = linesIn(text, section);
  // From the last, so that the places of the others hold.
  for (const old of written.toSorted((one, other) => other.from - one.from)) {
    const line = wanted.find((each) => isSame(each, old));
    text = line
      ? text.slice(0, old.to - old.value.length) + line.value.trim() + text.slice(old.to)
      : without(text, old.from, old.to);
  }
  const added = wanted
    .filter((line) => !written.some((old) => isSame(line, old)))
    .map((line) => `  ${printLine(line)}\n`);
  if (added.length === 0) return text;
  const { parsed } = new ParsedText(text);
  const block = parsed?.document.sections.find(({ name }) => name.key === section);
  const end = parsed?.bodies.find((body) => body.block === block)?.to;
  if (end === undefined) return `${text.trimEnd()}\n${section} {\n${added.join('')}}`;
  return `${text.slice(0, end).trimEnd()}\n${added.join('')}${text.slice(end)}`;
}

export function withForm(text: string, form: SearchForm): string {
  if (form.decide.length === 0) throw new InputError('Tick at least one thing to decide.');
  const lines = [...form.decide, ...form.goal];
  const blank = lines.find(({ value }) => value.trim() === '');
  if (blank) throw new InputError(`${blank.name} has no value. Give it one, or leave it out of the search.`);
  const twice = lines.find((line, index) => lines.findIndex((other) => isSame(line, other)) < index);
  if (twice) throw new InputError(`${twice.name} has two limits. Remove one.`);
  return withLines(withLines(text, 'decide', form.decide), 'goal', form.goal);
}

/** What the answer changes, by name and in the language's words. */
const changesIn = (decided: Decided[]): [name: string, value: string][] =>
  decided
    .filter(({ value, written }) => value !== written)
    .map(({ decision: { name, isRate }, value }) => [
      name,
      typeof value === 'string' ? value : printNumber(value, isRate ? 'rate' : 'number'),
    ]);

/** Makes the answer the scenario's own strategy. */
export function withAnswer(text: string, decided: Decided[]): string {
  return changesIn(decided).reduce((now, [name, value]) => {
    const { lets = [], lines = [], sections = [] } = new ParsedText(now).document ?? {};
    const line = [...lets, ...lines].findLast((each) => each.name.key === name.toLowerCase());
    if (line) return now.slice(0, line.value.span.from) + value + now.slice(line.value.span.to);
    // With no name, a basis is the first.
    const first = sections.find((section) => section.name.key === 'basis')?.label?.key;
    return withValue(now, first ? name.replace(/^basis\.(?=\w+$)/, `basis.${first}.`) : name, value);
  }, text);
}

/** Adds the answer as a variant, under a name that is free. */
export function withVariant(text: string, decided: Decided[]): { name: string; text: string } {
  const taken = new ParsedText(text).document?.variants.map(({ name }) => name.key) ?? [];
  let name = 'best';
  for (let number = 2; taken.includes(name); number++) name = `best_${number}`;
  const lines = changesIn(decided).map(([setting, value]) =>
    setting.includes('.') ? `  ${setting}: ${value}` : `  let ${setting} = ${value}`,
  );
  return { name, text: [text.trimEnd(), `variant ${name} {`, ...lines, '}'].join('\n') };
}
