import { describeSetting, formSignature, spelling, takesTable } from '../checking/describe';
import { declarationOf, sectionNames } from '../checking/lookup';
import { readableNames, settableNames } from '../checking/rules';
import type { Kind, Setting } from '../settings/declare';
import { ruleReadings } from '../settings/quantities';
import { textOf } from '../source';
import { triggers } from '../syntax/keywords';
import * as t from '../syntax/tokens';
import { is } from '../syntax/tokens';
import { ParsedText, type Surroundings } from './parsed-text';

export interface Completion {
  label: string;
  /** A few words to show beside the label. */
  detail: string;
  help: string;
  /** What to insert, where it is more than the label. */
  apply?: string;
}

const keywords = {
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

/** What may be written at the offset. Each option takes the place of the text from `from` to the offset. */
export function completions(text: string, offset: number): { from: number; options: Completion[] } {
  const reading = new ParsedText(text);
  const token = reading.tokens.find(({ span }) => span.from < offset && offset <= span.to);
  if (is(token, t.Comment, t.Text, t.UnclosedText, t.Table, t.Numeral, t.IsoDate)) return { from: offset, options: [] };
  const start = token && is(token, t.Name) ? token.span.from : offset;
  const parts = text.slice(start, offset).toLowerCase().split('.');
  const from = offset - text.slice(start, offset).split('.')[parts.length - 1].length;
  const options = optionsAt(reading, start, parts.slice(0, -1));
  // A name that is being changed already has its colon.
  const hasColon = /^\w*\s*:/.test(text.slice(offset, offset + 100));
  return { from, options: hasColon ? options.map(({ label, detail, help }) => ({ label, detail, help })) : options };
}

/** What may stand at `start`, after the parts of a dotted name in `path`. */
export function optionsAt(reading: ParsedText, start: number, path: string[]): Completion[] {
  const around = reading.around(start);
  const { section, before } = around;
  if (before.length === 0) return path.length > 0 ? dotted(reading, start, path) : openings(around);

  const head = before[0].image.toLowerCase();
  const names = letNames(reading, start);
  const readable = section?.kind ? variables(section.kind) : [];
  if (!is(before[1], t.Colon)) {
    if (head === 'when' || head === 'once') return [...readable, ...names];
    if (head === 'let') return before.length > 2 ? names : [];
    return before.length === 1 ? kinds(head) : [];
  }
  const parts = head.split('.');
  if (parts.length === 2 && parts[1] === 'kind') return kinds(parts[0]);
  const settings = (parts.length > 1 ? reading.kindAt(parts[0], start) : section?.kind)?.settings ?? {};
  const name = spelling(parts[parts.length - 1], Object.keys(settings));
  if (name === undefined) return names;
  const own = values(settings[name], !around.inRule);
  return [...own, ...(around.inRule ? readable : []), ...names];
}

function openings({ section, inRule, inVariant }: Surroundings): Completion[] {
  if (!section) {
    const sections = sectionNames.map((label) => ({
      label,
      detail: 'section',
      help: declarationOf(label)?.help ?? '',
    }));
    return [...sections, keyword('let'), ...(inVariant ? [] : [keyword('variant')])];
  }
  if (!section.kind) return [];
  const all = settings(section.kind);
  if (inRule) return all.filter(({ label }) => settableNames(section.kind as Kind).includes(label));
  return declarationOf(section.name)?.rules ? [...all, ...triggers.map(keyword)] : all;
}

function dotted(reading: ParsedText, offset: number, [section, ...rest]: string[]): Completion[] {
  const kind = reading.kindAt(section, offset);
  const options = kind ? settings(kind) : [];
  if (rest.length > 0) return options;
  if (kinds(section).length > 1)
    options.push({
      label: 'kind',
      detail: 'a kind',
      help: `Changes the kind of ${section}, and keeps the settings that both kinds have.`,
      apply: 'kind: ',
    });
  const bases = declarationOf(section)?.named ? reading.basisNames(offset) : [];
  return [
    ...bases.map((label) => ({ label, detail: section, help: kind?.help ?? '', apply: `${label}.` })),
    ...options,
  ];
}

function kinds(section: string): Completion[] {
  const named = declarationOf(section)?.kinds.filter(({ name }) => name !== '') ?? [];
  return named.map(({ name, help }) => ({ label: name, detail: `kind of ${section}`, help }));
}

function settings(kind: Kind): Completion[] {
  return Object.entries(kind.settings).map(([label, setting]) => {
    const otherwise = setting.default ?? setting.auto;
    const help = `${setting.help} Give ${describeSetting(setting)}. ${otherwise === undefined ? 'It has no default.' : `Default: ${otherwise}.`}`;
    return {
      label,
      detail: setting.default ?? (setting.auto === undefined ? 'required' : 'auto'),
      help,
      apply: `${label}: `,
    };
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
    help: (kind.settings[label] ?? ruleReadings[label]).help,
  }));
}

function letNames(reading: ParsedText, offset: number): Completion[] {
  const lets = new Map(reading.layersAt(offset).flatMap((layer) => layer.lets.map((one) => [one.name.key, one])));
  return [...lets.values()].map(({ name, value }) => ({
    label: name.text,
    detail: 'let',
    help: `Stands for ${textOf(value.span).slice(0, 100)}.`,
  }));
}
