import { Reporter } from '../diagnostics';
import type { Section, Value } from '../scenario';
import type { Kind, Setting } from '../settings/declare';
import type { Span } from '../source';
import { parseValue } from '../syntax/formula';
import { describeSetting } from './describe';
import type { SectionDraft } from './drafts';
import type { Lets } from './lets';
import { titleOf } from './lookup';
import { checkRule } from './rules';
import { type CheckContext, checkValue } from './values';

export interface SectionContext extends CheckContext {
  names: Lets;
  /** The names of the bases, for rules that read one. */
  bases: readonly string[];
  /** The defaults that the kinds and the format give, by dotted name. */
  implied: Readonly<Record<string, string>>;
}

/** By setting, then text, since a scheme may imply another default. */
const defaults = new Map<Setting, Map<string, Value | undefined>>();

export function defaultValue(name: string, setting: Setting, text = setting.default): Value | undefined {
  if (text === undefined) return undefined;
  const known = defaults.get(setting) ?? new Map<string, Value | undefined>();
  if (known.has(text)) return known.get(text);
  const report = new Reporter();
  const checked = checkValue(name, setting, parseValue({ text }, report), { report, names: new Map() });
  if (!checked) throw new Error(`The default of ${name} is wrongly declared: ${report.findings[0]?.message}`);
  defaults.set(setting, known.set(text, checked.value));
  return checked.value;
}

export function checkSection(draft: SectionDraft, span: Span, context: SectionContext): Section {
  const { kind, given, path } = draft;
  if (!kind) return { kind: '', settings: {}, rules: [] };
  const settings: Section['settings'] = {};
  let sound = draft.misspelt.size === 0;
  for (const [name, setting] of Object.entries(kind.settings)) {
    const assignment = given.get(name);
    const fallback = context.implied[`${draft.section}.${name}`] ?? setting.default;
    let checked: { value?: Value } | undefined = {};
    if (assignment)
      checked = context.names.readBy(`${path}.${name}`, () => checkValue(name, setting, assignment.value, context));
    else if (fallback !== undefined) checked = { value: defaultValue(name, setting, fallback) };
    else if (setting.auto === undefined && !draft.misspelt.has(name)) {
      checked = context.report.add(span, 'missing_setting', {
        message: `${titleOf(draft.section, kind)} needs ${path}.${name}, which has no default.`,
        fix: `Give ${name} as ${describeSetting(setting)}.`,
      });
    }
    sound &&= checked !== undefined;
    settings[name] = checked?.value;
  }
  for (const group of kind.alternatives ?? []) keepLatest(draft, group, settings, context.report);
  displace(draft, kind, settings, context.report);
  if (sound) reportConflicts(draft, kind, settings, span, context.report);
  const rules = context.names.readBy(`${path}.rules`, () =>
    draft.rules.map((rule) => checkRule(rule, { ...context, kind })),
  );
  return { kind: kind.name, settings, rules };
}

/** Of settings that say one thing, the latest stands. Two that are written together are a mistake. */
function keepLatest(
  { given, givenWith }: SectionDraft,
  group: readonly string[],
  settings: Section['settings'],
  report: Reporter,
): void {
  const [latest, ...earlier] = [...given.keys()]
    .filter((name) => group.includes(name) && settings[name] !== undefined)
    .reverse();
  for (const name of earlier) {
    settings[name] = undefined;
    if (givenWith.get(name) !== givenWith.get(latest)) continue;
    const message = `${name} and ${latest} are two ways to give one thing.`;
    report.add(given.get(latest)!.value.span, 'conflict', { message, fix: 'Remove one of them.' });
  }
}

/** Drops the settings that a given one stands in place of, unless they override it. Two in one block are a mistake. */
function displace({ given }: SectionDraft, kind: Kind, settings: Section['settings'], report: Reporter): void {
  const order = [...given.keys()];
  const inBlock = (name: string): boolean => given.get(name)?.name.key.includes('.') === false;
  for (const name of order.filter((each) => settings[each] !== undefined)) {
    for (const other of kind.settings[name].displaces ?? []) {
      if (inBlock(name) && inBlock(other)) {
        const message = `${name} stands in place of ${other}.`;
        report.add(given.get(other)!.name.span, 'conflict', { message, fix: 'Remove one of them.' });
      }
      if (order.indexOf(other) < order.indexOf(name)) settings[other] = undefined;
    }
  }
}

function reportConflicts(
  { given }: SectionDraft,
  kind: Kind,
  settings: Section['settings'],
  span: Span,
  report: Reporter,
): void {
  const written = new Set([...given.keys()].filter((name) => settings[name] !== undefined));
  for (const { setting, message, fix } of kind.check?.(settings, written) ?? []) {
    // Where the setting at fault is at its default, the cause is another that the message names.
    const culprit = given.get(setting) ?? [...given].find(([name]) => message.includes(name))?.[1];
    report.add(culprit?.value.span ?? span, 'conflict', { message, fix });
  }
}
