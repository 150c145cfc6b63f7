import { listed, quote, Reporter } from '../diagnostics';
import { limits } from '../limits';
import type { Position, Scenario, Section, Sections, Value } from '../scenario';
import type { Kind, Setting } from '../settings/declare';
import { defaultsOfFormat, type SectionKinds } from '../settings/formats';
import { ruleVariables } from '../settings/sections';
import { positionOf, type Span } from '../source';
import { parseValue } from '../syntax/formula';
import type { Assignment, Layer } from '../syntax/tree';
import { describeSetting, spelling } from './describe';
import { type SectionDraft, Drafts, onLine } from './drafts';
import { type GivenSetting, reportIneffective } from './effects';
import { declarationOf, sectionNames, titleOf } from './lookup';
import { checkRule } from './rules';
import { evaluate, type Names, type Term } from './terms';
import { checkValue, type CheckContext } from './values';

interface Resolving {
  format: number;
  report: Reporter;
  /** The start of the text, for a mistake that has no place of its own. */
  start: Span;
  /** Whether the value at this span is checked even though a later layer overrides it. */
  rechecks(span: Span): boolean;
}

/** Checks the layers as one scenario, the later winning. What it returns is whole only if nothing was reported. */
export function resolve(layers: Layer[], { format, report, start, rechecks }: Resolving): Omit<Scenario, 'variants'> {
  // The scheme may decide another section's kind, and may come last, so a first pass finds it.
  const scheme = layered(layers, new Drafts(new Reporter())).byPath.get('scheme')?.kind;
  const drafts = layered(layers, new Drafts(report, scheme?.implies));
  const singles = sectionNames
    .filter((section) => !declarationOf(section)?.named)
    .map((section) => drafts.byPath.get(section) ?? absent(drafts.empty(section), start, report));

  const context = { report, scheme, names: evaluateLets(layers, singles, report) };
  for (const { kind, setting, value } of drafts.superseded) {
    // The scheme may have changed since, and with it what a contribution is.
    if (!rechecks(value.span)) continue;
    const own = new Reporter();
    checkValue(setting, kind.settings[setting], value, { ...context, report: own, scheme: undefined });
    for (const finding of own.findings) report.add(finding.span, finding.code, { ...finding, unused: true });
  }

  const kinds = Object.fromEntries(singles.map(({ section, kind }) => [section, kind?.name])) as SectionKinds;
  const implied: Record<string, string> = Object.assign(
    {},
    ...singles.map(({ kind }) => kind?.implies),
    defaultsOfFormat(format, kinds),
  );
  const given: GivenSetting[] = [];
  const places: Record<string, Position> = {};
  const check = (draft: SectionDraft): Section => {
    if (draft.span) places[draft.path] = positionOf(draft.span);
    const section = checkSection(draft, draft.span ?? start, implied, context);
    for (const [name, { name: written }] of draft.given) {
      places[`${draft.path}.${name}`] = positionOf(written.span);
      const setting = draft.kind?.settings[name];
      if (!setting) continue;
      const fallback = defaultValue(name, setting, implied[`${draft.section}.${name}`]);
      given.push({ name, setting, span: written.span, value: section.settings[name], fallback });
    }
    return section;
  };
  const checked = Object.fromEntries(singles.map((draft) => [draft.section, check(draft)]));
  const bases = drafts.bases().map((draft) => ({ name: draft.path.slice(draft.section.length + 1), ...check(draft) }));
  const scenario = { ...(checked as Omit<Sections, 'bases'>), bases, format, places };
  if (!report.failed) reportIneffective(given, scenario, report);
  return scenario;
}

function layered(layers: Layer[], drafts: Drafts): Drafts {
  for (const layer of layers) drafts.apply(layer);
  return drafts;
}

function absent(draft: SectionDraft, start: Span, report: Reporter): SectionDraft {
  const { section } = draft;
  const declaration = declarationOf(section);
  if (!declaration?.required) return draft;
  const kinds = declaration.kinds.map((kind) => kind.name);
  report.add(start, 'missing_section', {
    message: `The scenario has no ${section} section.`,
    fix: `Add one, such as ${section} ${kinds[0]} { }. The kinds are ${listed(kinds, 'and')}.`,
  });
  return { ...draft, kind: undefined };
}

/** Each name may use those above it. A variant's or a pair's value takes the place of the scenario's own. */
function evaluateLets(layers: Layer[], drafts: SectionDraft[], report: Reporter): Names {
  const winners = new Map<string, Assignment>();
  for (const { lets } of layers) {
    const seen = new Map<string, Assignment>();
    for (const assignment of lets) {
      const { name } = assignment;
      if (winners.size === limits.names && !winners.has(name.key)) {
        report.overLimit(name.span, 'The scenario', limits.names, 'let names', 'Remove some.');
        break;
      }
      const first = seen.get(name.key);
      if (first) {
        report.add(name.span, 'repeated_name', {
          message: `${name.text} is given a value twice${onLine(first.name)}.`,
          fix: 'Remove or rename one of them.',
        });
      }
      const shadowed = winners.has(name.key) ? undefined : shadowedBy(name.key, drafts);
      if (shadowed) {
        report.add(name.span, 'shadowed_setting', {
          message: `let cannot use the name ${quote(name.text)}, which is ${shadowed}.`,
          fix: `Choose another name, such as my_${name.text}.`,
        });
      }
      seen.set(name.key, assignment);
      winners.set(name.key, assignment);
    }
  }
  const names = new Map<string, Term | undefined>();
  for (const [key, { value }] of winners) names.set(key, evaluate(value, { names, report }));
  return names;
}

/**
 * A basis's settings are always reached through its name, so `let margin` hides nothing. Names that came after format 1
 * are left free, since a scenario may be using them already.
 */
function shadowedBy(key: string, drafts: SectionDraft[]): string | undefined {
  const owner = drafts.find(({ kind }) => {
    const name = spelling(key, Object.keys(kind?.settings ?? {}));
    return name !== undefined && !kind?.settings[name].since;
  });
  if (owner) return `a setting of ${owner.section}`;
  if (Object.hasOwn(ruleVariables, key)) return 'a name that rules read';
  return key === 'auto' || key === 'variant' ? 'a word of the language' : undefined;
}

/** By setting, then text, since a scheme may imply another default. */
const defaults = new Map<Setting, Map<string, Value | undefined>>();

function defaultValue(name: string, setting: Setting, text = setting.default): Value | undefined {
  if (text === undefined) return undefined;
  const known = defaults.get(setting) ?? new Map<string, Value | undefined>();
  if (known.has(text)) return known.get(text);
  const report = new Reporter();
  const checked = checkValue(name, setting, parseValue({ text }, report), { report, names: new Map() });
  if (!checked) throw new Error(`The default of ${name} is wrongly declared: ${report.findings[0]?.message}`);
  defaults.set(setting, known.set(text, checked.value));
  return checked.value;
}

function checkSection(
  draft: SectionDraft,
  span: Span,
  implied: Record<string, string>,
  context: CheckContext,
): Section {
  const { kind, given, path } = draft;
  if (!kind) return { kind: '', settings: {}, rules: [] };
  const settings: Section['settings'] = {};
  let sound = draft.misspelt.size === 0;
  for (const [name, setting] of Object.entries(kind.settings)) {
    const assignment = given.get(name);
    const fallback = implied[`${draft.section}.${name}`] ?? setting.default;
    let checked: { value?: Value } | undefined = {};
    if (assignment) checked = checkValue(name, setting, assignment.value, context);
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
  if (sound) reportConflicts(draft, kind, settings, span, context.report);
  return { kind: kind.name, settings, rules: draft.rules.map((rule) => checkRule(rule, { ...context, kind })) };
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
