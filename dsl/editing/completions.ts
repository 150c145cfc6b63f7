import { formSignature, spelling, takesTable } from '../checking/describe';
import { declarationOf, sectionNames } from '../checking/lookup';
import { readableNames, settableNames } from '../checking/rules';
import type { Kind, Setting } from '../settings/declare';
import { LATEST_FORMAT } from '../settings/formats';
import { measures } from '../settings/measures';
import { ruleReadings } from '../settings/quantities';
import { decidableSections } from '../settings/search';
import { textOf } from '../source';
import { triggers } from '../syntax/keywords';
import * as t from '../syntax/tokens';
import { is } from '../syntax/tokens';
import { ParsedText, type Surroundings } from './parsed-text';
import { defaultOf, settingHelp } from './setting-help';

export interface Completion {
  label: string;
  /** A few words to show beside the label. */
  detail: string;
  help: string;
  /** What to insert, where it is more than the label. */
  apply?: string;
}

/** The words for what the columns of a setting's table can hold, which only the readers of tables know. */
export type ColumnMeanings = (setting: string) => readonly string[];

const keywords = {
  format: 'States the version of the language, on the first line. Format 2 has better defaults, and stops at a doubt.',
  columns: 'Says what the columns of a setting\'s table hold, as in columns scheme.members { "Pay": salary }.',
  let: 'Names a value, as in let margin = 0.5%.',
  variant: 'Names a set of overrides, which a function chooses with the pair "variant", NAME.',
  always: 'A rule that applies at every valuation.',
  when: 'A rule that applies at each valuation at which its condition holds.',
  once: 'A rule that stays in force from the first valuation at which its condition holds.',
};

const keyword = (label: keyof typeof keywords): Completion => ({
  label,
  detail: 'keyword',
  help: keywords[label],
  apply: `${label} `,
});

const weights: Completion = {
  label: 'weights',
  detail: 'weights(gilts, cash at most 20%)',
  help: 'Any mix of these assets. Each may have at least and at most.',
  apply: 'weights(',
};

const measureOptions = (asLimit = false): Completion[] =>
  Object.entries(measures).map(([label, { help, moreIsBetter }]) => ({
    label,
    detail: 'measure',
    help,
    ...(asLimit && { apply: `${label} ${moreIsBetter ? '>=' : '<='} ` }),
  }));

/** What may be written at the offset. Each option takes the place of the text from `from` to the offset. */
export function completions(
  text: string,
  offset: number,
  meanings?: ColumnMeanings,
): { from: number; options: Completion[] } {
  const reading = new ParsedText(text);
  const token = reading.tokens.find(({ span }) => span.from < offset && offset <= span.to);
  if (is(token, t.Comment, t.Text, t.UnclosedText, t.Table, t.Numeral, t.IsoDate)) return { from: offset, options: [] };
  const start = token && is(token, t.Name) ? token.span.from : offset;
  const parts = text.slice(start, offset).toLowerCase().split('.');
  const from = offset - text.slice(start, offset).split('.')[parts.length - 1].length;
  const options = optionsAt(reading, start, parts.slice(0, -1), meanings);
  // A name that is being changed already has its colon.
  const hasColon = /^\w*\s*:/.test(text.slice(offset, offset + 100));
  return { from, options: hasColon ? options.map(({ label, detail, help }) => ({ label, detail, help })) : options };
}

/** What may stand at `start`, after the parts of a dotted name in `path`. */
export function optionsAt(reading: ParsedText, start: number, path: string[], meanings?: ColumnMeanings): Completion[] {
  const around = reading.around(start);
  const { section, before } = around;
  if (around.columnsOf !== undefined) return is(before[1], t.Colon) ? columnWords(around.columnsOf, meanings) : [];
  if (before.length === 0) return path.length > 0 ? dotted(reading, start, path) : openings(reading, start, around);
  if (takesBasis(before)) return bases(reading, start);

  const head = before[0].image.toLowerCase();
  const names = letNames(reading, start);
  const readable = section?.kind ? variables(section.kind) : [];
  if (!is(before[1], t.Colon)) {
    if (head === 'when' || head === 'once') return [...readable, ...names];
    if (head === 'columns') return before.length === 1 ? tables(reading, start, around, path) : [];
    if (head === 'let') return before.length > 2 ? names : [];
    return before.length === 1 ? kinds(head) : [];
  }
  if (section?.name === 'decide') return [weights, ...names];
  if (section?.name === 'goal' && head !== 'across') return [...measureOptions(), ...names];
  const parts = head.split('.');
  if (parts.length === 2 && parts[1] === 'kind') return kinds(parts[0]);
  const settings = (parts.length > 1 ? reading.kindAt(parts[0], start) : section?.kind)?.settings ?? {};
  const name = spelling(parts[parts.length - 1], Object.keys(settings));
  if (name === undefined) return names;
  const own = values(settings[name], !around.inRule);
  return [...own, ...(around.inRule ? readable : []), ...names];
}

function openings(reading: ParsedText, offset: number, { section, inRule, inVariant }: Surroundings): Completion[] {
  if (!section) {
    const sections = sectionNames.map((label) => ({
      label,
      detail: 'section',
      help: declarationOf(label)?.help ?? '',
    }));
    const first = reading.tokens.every((token) => token.span.from >= offset || is(token, t.Comment, t.LineBreak));
    return [
      ...(first ? [{ ...keyword('format'), apply: `format ${LATEST_FORMAT}` }] : []),
      ...sections,
      keyword('let'),
      keyword('columns'),
      ...(inVariant ? [] : [keyword('variant')]),
    ];
  }
  if (!section.kind) return [];
  if (section.name === 'decide') {
    const decidable = decidableSections.map((label) => ({
      label,
      detail: 'section',
      help: declarationOf(label)!.help,
      apply: `${label}.`,
    }));
    return [...decidable, ...letNames(reading, offset).map((name) => ({ ...name, apply: `${name.label}: ` }))];
  }
  const all = settings(section.name, section.kind, reading.defaultsAt(offset));
  if (section.name === 'goal') return [...all, ...measureOptions(true)];
  if (inRule) return all.filter(({ label }) => settableNames(section.kind as Kind).includes(label));
  if (Object.values(section.kind.settings).some(takesTable)) all.push(keyword('columns'));
  return declarationOf(section.name)?.rules ? [...all, ...triggers.map(keyword)] : all;
}

function dotted(reading: ParsedText, offset: number, [section, ...rest]: string[]): Completion[] {
  const kind = reading.kindAt(section, offset);
  const options = kind ? settings(section, kind, reading.defaultsAt(offset)) : [];
  if (rest.length > 0) return options;
  if (kinds(section).length > 1)
    options.push({
      label: 'kind',
      detail: 'a kind',
      help: `Changes the kind of ${section}, and keeps the settings that both kinds have.`,
      apply: 'kind: ',
    });
  const named = declarationOf(section)?.named ? bases(reading, offset) : [];
  return [...named.map((basis) => ({ ...basis, apply: `${basis.label}.` })), ...options];
}

const bases = (reading: ParsedText, offset: number): Completion[] =>
  reading.basisNames(offset).map((label) => ({ label, detail: 'basis', help: declarationOf('basis')?.help ?? '' }));

/** Whether the statement so far ends as `funding_level(` does. */
function takesBasis(before: t.Token[]): boolean {
  const name = t.wordOf(before.at(-2));
  return is(before.at(-1), t.OpenRound) && Object.hasOwn(ruleReadings, name) && !!ruleReadings[name].takesBasis;
}

/** What may follow `columns`: the settings that take a table, or the sections that have one. */
function tables(reading: ParsedText, offset: number, { section }: Surroundings, path: string[]): Completion[] {
  const within = (kind: Kind | undefined): Completion[] =>
    Object.entries(kind?.settings ?? {})
      .filter(([, setting]) => takesTable(setting))
      .map(([label, { help }]) => ({ label, detail: 'takes a table', help }));
  if (path.length > 0) return within(reading.kindAt(path[0], offset));
  if (section) return within(section.kind);
  return sectionNames
    .filter((name) => within(reading.kindAt(name, offset)).length > 0)
    .map((label) => ({ label, detail: 'section', help: declarationOf(label)?.help ?? '', apply: `${label}.` }));
}

const columnWords = (setting: string, meanings?: ColumnMeanings): Completion[] => [
  ...(meanings?.(setting) ?? []).map((label) => ({ label, detail: 'column', help: `A column of ${setting}.` })),
  { label: 'ignore', detail: 'column', help: 'The column is not read.' },
];

function kinds(section: string): Completion[] {
  const named = declarationOf(section)?.kinds.filter(({ name }) => name !== '') ?? [];
  return named.map(({ name, help }) => ({ label: name, detail: `kind of ${section}`, help }));
}

function settings(section: string, kind: Kind, defaults: Record<string, string>): Completion[] {
  return Object.entries(kind.settings).map(([label, declared]) => {
    const setting = { ...declared, default: defaults[`${section}.${label}`] ?? declared.default };
    return { label, detail: defaultOf(setting), help: settingHelp(setting), apply: `${label}: ` };
  });
}

function values(setting: Setting, withAuto: boolean): Completion[] {
  const words = 'choices' in setting ? setting.choices : setting.type === 'number' ? (setting.words ?? []) : [];
  const options: Completion[] = words.map((label) => ({ label, detail: 'choice', help: setting.help }));
  for (const [label, form] of Object.entries(setting.type === 'form' ? setting.forms : {})) {
    options.push({
      label,
      detail: formSignature(label, form),
      help: form.help,
      apply: form.parameters.length > 0 ? `${label}(` : label,
    });
  }
  if (takesTable(setting))
    options.push({
      label: 'table',
      detail: 'table { }',
      help: 'A header row, then a row of data on each line.',
      apply: 'table {',
    });
  if (withAuto && setting.auto !== undefined)
    options.push({ label: 'auto', detail: 'choice', help: `Stands for ${setting.auto}.` });
  return options;
}

function variables(kind: Kind): Completion[] {
  return readableNames(kind).map((label) => ({
    label,
    detail: 'read by rules',
    help: kind.settings[label]?.help ?? readingHelp(label),
  }));
}

function readingHelp(name: string): string {
  const { help, takesBasis } = ruleReadings[name];
  return takesBasis ? `${help} A basis may follow, as in ${name}(buy_out).` : help;
}

function letNames(reading: ParsedText, offset: number): Completion[] {
  const lets = new Map(reading.layersAt(offset).flatMap((layer) => layer.lets.map((one) => [one.name.key, one])));
  return [...lets.values()].map(({ name, value }) => ({
    label: name.text,
    detail: 'let',
    help: `Stands for ${textOf(value.span).slice(0, 100)}.`,
  }));
}
