// `decide` and `goal` hold no settings of a model, so they are taken out before the other sections are laid together.
import type { Reporter } from '../diagnostics';
import type { Position, Scenario, Sections } from '../scenario';
import { positionOf, type Span } from '../source';
import type { Assignment, Layer } from '../syntax/tree';
import { checkDecisions } from './decisions';
import { onLine } from './drafts';
import { checkGoal } from './goal';
import type { SectionContext } from './section';

const isSearch = (key: string): boolean => /^(decide|goal)($|\.)/.test(key);

export const withoutSearch = (layer: Layer): Layer => ({
  ...layer,
  sections: layer.sections.filter(({ name }) => !isSearch(name.key)),
  lines: layer.lines.filter(({ name }) => !isSearch(name.key) || !name.key.includes('.')),
});

/** The section's entries. A later block replaces it, and a dotted line or a pair replaces one entry. */
function entriesOf(
  section: string,
  layers: Layer[],
  report: Reporter,
): { span: Span; entries: Assignment[] } | undefined {
  const prefix = `${section}.`;
  const slot = ({ name }: Assignment): string => name.key.replace(/^m(in|ax)imi[sz]e$/, 'aim');
  let found: { span: Span; entries: Assignment[] } | undefined;
  for (const { sections, lines } of layers) {
    const blocks = sections.filter(({ name }) => name.key === section);
    for (const [index, { name, label, settings, rules }] of blocks.entries()) {
      if (index > 0)
        report.add(name.span, 'repeated_section', {
          message: `${section} is given twice${onLine(blocks[0].name)}.`,
          fix: 'Join the two.',
        });
      if (label)
        report.add(label.span, 'unknown_kind', { message: `${section} has no kinds.`, fix: `Remove ${label.text}.` });
      for (const { span } of rules)
        report.add(span, 'misplaced', {
          message: `${section} takes no rules.`,
          fix: 'Move the rule to funding or investment.',
        });
      for (const entry of settings) {
        const first = settings.find(
          (other) => other.name.key === entry.name.key && other.sign?.text[0] === entry.sign?.text[0],
        )!;
        const message = `${entry.name.text} is given twice${onLine(first.name)}.`;
        if (first !== entry) report.add(entry.name.span, 'repeated_setting', { message, fix: 'Remove one of them.' });
      }
      found = { span: name.span, entries: settings };
    }
    for (const { name, value } of lines.filter((line) => line.name.key.startsWith(prefix))) {
      const entry = {
        name: { ...name, text: name.text.slice(prefix.length), key: name.key.slice(prefix.length) },
        value,
      };
      const entries = found?.entries ?? [];
      const at = entries.findIndex((other) => slot(other) === slot(entry));
      found = {
        span: found?.span ?? name.span,
        entries: at < 0 ? [...entries, entry] : entries.with(at, { ...entries[at], ...entry }),
      };
    }
  }
  return found;
}

/** It adds to `places`. */
export function checkSearch(
  layers: Layer[],
  scenario: Sections,
  places: Record<string, Position>,
  context: SectionContext,
): Scenario['search'] {
  const [decide, aim] = ['decide', 'goal'].map((section) => {
    const found = entriesOf(section, layers, context.report);
    if (found) places[section] = positionOf(found.span);
    for (const { name } of found?.entries ?? []) places[`${section}.${name.key}`] = positionOf(name.span);
    return found;
  });
  if (!decide && !aim) return undefined;
  const goal = aim && context.names.readBy('goal', () => checkGoal(aim.entries, aim.span, context));
  // A mistake elsewhere may have left a section with no kind.
  return { goal, decisions: decide && !context.report.failed ? checkDecisions(decide.entries, scenario, context) : [] };
}
