// Changes to a scenario's text that leave the rest of it as it was. A setting is named as in a dotted line.
import { ParsedText } from '../../../../dsl/editing';
import { InputError } from '../../../errors';

/** Offsets in the text. */
interface Written {
  name: number;
  from: number;
  to: number;
}

/** Whether a section is the one that a dotted name addresses. */
function holds(dotted: string): (section: { name: { key: string }; label?: { key: string } }) => boolean {
  const parts = dotted.toLowerCase().split('.');
  return ({ name, label }) => name.key === parts[0] && (parts.length < 3 || label?.key === parts[1]);
}

/** Where the value that is in force in the base is written, if it is. */
function written(text: string, dotted: string): Written | undefined {
  const parts = dotted.toLowerCase().split('.');
  const { document } = new ParsedText(text);
  const block = document?.sections.findLast(holds(dotted));
  const given =
    document?.lines.findLast(({ name }) => name.key === parts.join('.')) ??
    block?.settings.findLast(({ name }) => name.key === parts.at(-1));
  if (given?.value.node === 'broken')
    throw new InputError(`The value of ${dotted} has a mistake. Mend it in the Scenario tab first.`);
  return given && { name: given.name.span.from, from: given.value.span.from, to: given.value.span.to };
}

export function valueOf(text: string, dotted: string): string | undefined {
  const old = written(text, dotted);
  return old && text.slice(old.from, old.to);
}

/** A setting that is absent is added at the end. */
export function withValue(text: string, dotted: string, value: string): string {
  const old = written(text, dotted);
  return old ? text.slice(0, old.from) + value + text.slice(old.to) : `${text.trimEnd()}\n${dotted}: ${value}`;
}

/** What follows a statement, less a comment on it. */
const after = (text: string, end: number): string => text.slice(end).replace(/^[ \t;]*((#|\/\/).*)?\n?/, '');

/** At the top, since a row that is inserted takes the look of the one above it, which must not be an input's. */
function atTopOfSection(text: string, dotted: string, value: string): string {
  const { document, tokens } = new ParsedText(text);
  const start = document?.sections.findLast(holds(dotted))?.name.span.to ?? Infinity;
  const brace = tokens.find(({ span }) => span.from >= start && text.slice(span.from, span.to) === '{')?.span.to;
  if (brace === undefined) return withValue(text, dotted, value);
  const end = brace + (/^[ \t]*(?:#|\/\/).*/.exec(text.slice(brace))?.[0].length ?? 0);
  return `${text.slice(0, end)}\n  ${dotted.split('.').at(-1)}: ${value}\n${after(text, end)}`;
}

/** Gives a setting a line of its own, in the place of the setting `replaced`. Any further lines of that become blank. */
export function withOwnLine(text: string, dotted: string, value: string, replaced = dotted): string {
  const old = written(text, replaced);
  if (!old) return atTopOfSection(text, dotted, value);
  const name = text.slice(old.name, old.from).includes('.') ? dotted : dotted.split('.').at(-1);
  const before = text.slice(0, old.name);
  const blanks = text.slice(old.from, old.to).replace(/[^\n]/g, '');
  const sharesLine = before.slice(before.lastIndexOf('\n') + 1).trim() !== '';
  return `${sharesLine ? `${before.replace(/[\s;]*$/, '')}\n  ` : before}${name}: ${value}\n${blanks}${after(text, old.to)}`;
}

function without(text: string, from: number, to: number): string {
  const before = text.slice(0, from).replace(/[ \t]*$/, '');
  return `${before}${/(^|\n)$/.test(before) ? '' : '\n'}${after(text, to)}`;
}

export function withoutSetting(text: string, dotted: string): string {
  const old = written(text, dotted);
  return old ? without(text, old.name, old.to) : text;
}

/** Removes the base's `columns` block for a setting. */
export function withoutColumns(text: string, dotted: string): string {
  const parsed = new ParsedText(text);
  const block = parsed.document?.columns.find(({ setting, section }) => {
    const basis = section?.name.key === 'basis' ? section.label?.key : undefined;
    const inFull = [section?.name.key, basis, setting.key].filter(Boolean).join('.');
    return [setting.key, inFull].includes(dotted.toLowerCase());
  });
  if (!block) return text;
  const { from, to } = block.setting.span;
  const keyword = parsed.tokens.findLast(({ span }) => span.to <= from);
  const brace = parsed.tokens.find(({ span }) => span.from >= to && text.slice(span.from, span.to) === '}');
  return keyword && brace ? without(text, keyword.span.from, brace.span.to) : text;
}

/** Adds a doubt's code to those that the base accepts. */
export function accepting(text: string, code: string): string {
  const accepted =
    valueOf(text, 'study.accept')
      ?.replace(/(#|\/\/).*/g, '')
      .match(/\w+/g) ?? [];
  return withValue(text, 'study.accept', `[${[...new Set([...accepted, code])].join(', ')}]`);
}

/** The first variant that gives a setting a value of its own, or starts its section afresh. */
export function variantGiving(text: string, dotted: string): string | undefined {
  const key = dotted.toLowerCase();
  return new ParsedText(text).document?.variants.find(
    ({ lines, sections }) =>
      lines.some(({ name }) => name.key === key) || sections.some(({ name }) => key.startsWith(`${name.key}.`)),
  )?.name.text;
}
