// Text beyond a value, along a row, is either more of the scenario or a note.
import { declarationOf, sectionNames } from '../checking/lookup';
import { checkValue } from '../checking/values';
import { Reporter } from '../diagnostics';
import type { Setting } from '../settings/declare';
import { closestName } from '../suggest';
import { parseValue } from '../syntax/formula';

const settingsIn = (sections: readonly string[]): [string, Setting][] =>
  sections.flatMap((section) => declarationOf(section)?.kinds ?? []).flatMap((kind) => Object.entries(kind.settings));

const byName = new Map<string, Setting[]>();
for (const [name, setting] of settingsIn(sectionNames)) {
  byName.set(name.toLowerCase(), [...(byName.get(name.toLowerCase()) ?? []), setting]);
}

/** The declarations of a setting's name, in every section and kind that has it. */
export const settingsNamed = (word: string): Setting[] => byName.get(word.toLowerCase()) ?? [];

/**
 * Only the names that the scenario's format had can start a statement, so a new setting never changes what an old note
 * means. A lone % is made a statement so that it is refused: the number before it may or may not be a fraction already.
 */
export function isStatement(text: string, format: number): boolean {
  if (/[{}]|^\s*(?:%\s*$|let\s+\w+\s*=)/i.test(text)) return true;
  const [head, ...rest] = /^\s*([\w.]+)\s*:/.exec(text)?.[1].toLowerCase().split('.') ?? [];
  if (head === undefined) return false;
  const settings = rest.length > 0 ? settingsIn([head]).map(([, setting]) => setting) : settingsNamed(head);
  return settings.some(({ since = 1 }) => since <= format);
}

/**
 * Whether a note was probably meant to be read: it opens a block, is a `let`, or gives a setting, perhaps misspelt, a
 * value that the setting could have. `next` is the cell after it.
 */
export function looksLikeSetting(note: string, next = ''): boolean {
  const opened = /^\s*(\w+)\b[^{]*\{/.exec(note)?.[1].toLowerCase();
  if (opened && (declarationOf(opened) || /^(variant|columns|when|once|always)$/.test(opened))) return true;
  const [, written, rest] = /^\s*([\w.][\w. -]{0,80})[:=](.*)$/.exec(note) ?? [];
  if (written === undefined) return false;
  if (/^let\s+\w+\s*$|^\w+\.kind\s*$/i.test(written)) return true;

  const word = written.slice(written.lastIndexOf('.') + 1).trim();
  const name = closestName(word, byName.keys());
  // A short word, or a part of a name, is near to some setting by chance.
  if (!name || Math.abs(name.length - word.length) > 1 || (word.length < 5 && word.toLowerCase() !== name))
    return false;
  const report = new Reporter();
  const value = parseValue({ text: rest.trim() || next }, report);
  return (
    !report.failed &&
    settingsNamed(name).some((setting) => checkValue(name, setting, value, { report, names: new Map() }))
  );
}
