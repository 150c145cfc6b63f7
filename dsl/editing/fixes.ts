import type { Diagnostic } from '../scenario';
import { textOf } from '../source';
import type { Document, Formula } from '../syntax/tree';
import { ParsedText } from './parsed-text';

/** `insert` takes the place of the text from `from` to `to`. */
export interface Edit {
  from: number;
  to: number;
  insert: string;
}

/** The edit that adds a doubt's code to `study.accept`. There is none if the code is there already. */
export function acceptDoubt(text: string, code: string): Edit | undefined {
  const document = new ParsedText(text).parsed?.document;
  if (!document) return undefined;
  const value = acceptedIn(document);
  if (!value) {
    const lineEnd = /\r\n?|\n/.exec(text)?.[0] ?? '\n';
    const insert = `${/(^|[\r\n])$/.test(text) ? '' : lineEnd}study.accept: [${code}]${lineEnd}`;
    return { from: text.length, to: text.length, insert };
  }
  const items = (value.node === 'list' ? value.items : [value]).filter((item) => wordOf(item) !== 'auto');
  if (value.node === 'broken' || items.some((item) => wordOf(item) === code)) return undefined;
  if (value.node === 'list' && items.length > 0) {
    const { to } = items[items.length - 1].span;
    return { from: to, to, insert: `, ${code}` };
  }
  const { from, to } = value.span;
  return { from, to, insert: `[${[...items.map(({ span }) => textOf(span)), code].join(', ')}]` };
}

const wordOf = ({ span }: Formula): string =>
  textOf(span)
    .replace(/["'“”‘’]/g, '')
    .toLowerCase();

/** The value that is in force. A dotted line overrides the section, and a `let` name stands for its own value. */
function acceptedIn({ lines, sections, lets }: Document): Formula | undefined {
  const study = sections.find(({ name }) => name.key === 'study');
  const { value } =
    lines.findLast(({ name }) => name.key === 'study.accept') ??
    study?.settings.find(({ name }) => name.key === 'accept') ??
    {};
  return lets.find(({ name }) => value?.node === 'name' && name.key === value.name.key)?.value ?? value;
}

/** What to call the fix of a diagnostic that has a replacement. */
export const fixLabel = ({ text, replacement }: Diagnostic): string =>
  replacement?.trim() ? `Change to ${replacement.trim().split('\n')[0]}` : `Remove ${text}`;
