import type { Fault, Reporter } from '../diagnostics';
import type { Scenario, Sections, Value } from '../scenario';
import type { Condition, Setting } from '../settings/declare';
import type { Span } from '../source';
import { closestName } from '../suggest';
import type { Lets } from './lets';
import { homesOf } from './lookup';

/** The first of a setting's conditions that the scenario fails, if any. */
export const unmetCondition = ({ usedIf = [] }: Setting, scenario: Sections): Condition | undefined =>
  usedIf.find(({ holds }) => !holds(scenario));

/** A setting that the user wrote, with the value that it would otherwise have. */
export interface GivenSetting {
  name: string;
  setting: Setting;
  span: Span;
  value: Value | undefined;
  fallback: Value | undefined;
}

/** The base and each variant, without pairs. They are checked only if they are needed. */
type OtherVersions = () => { scenario: Omit<Scenario, 'variants'>; given: readonly GivenSetting[] }[];

export function ineffectiveSettings(
  given: readonly GivenSetting[],
  scenario: Sections,
  otherVersions: OtherVersions,
): { span: Span; fault: Fault }[] {
  return given.flatMap(({ name, setting, span, value, fallback }) => {
    const unmet = unmetCondition(setting, scenario);
    // An audit writes out every default, so only a changed value counts as one that the user expects to matter.
    if (!unmet || JSON.stringify(value) === JSON.stringify(fallback)) return [];
    const mattersElsewhere = otherVersions().some((other) =>
      other.given.some((each) => each.span === span && !unmetCondition(each.setting, other.scenario)),
    );
    if (mattersElsewhere) return [];
    const fix = `Remove it${unmet.instead ? `, or ${unmet.instead}` : ''}.`;
    return [{ span, fault: { message: `${name} has no effect ${unmet.otherwise}.`, fix } }];
  });
}

/** A name that nothing reads is an input that moves no result, however it is changed. */
export function reportUnusedLets(
  lets: Lets,
  users: Scenario['lets'],
  otherVersions: OtherVersions,
  report: Reporter,
): void {
  for (const [key, { name }] of lets.assignments) {
    if (users[key].length > 0) continue;
    if (otherVersions().some(({ scenario }) => Object.hasOwn(scenario.lets, key) && scenario.lets[key].length > 0))
      continue;
    const used = [...lets.keys()].filter((other) => users[other].length > 0);
    const meant = homesOf(key)[0] ?? closestName(key, used);
    report.add(name.span, 'no_effect', {
      message: `${name.text} has no effect, as no setting or rule uses that name${meant ? `; did you mean ${meant}?` : '.'}`,
      fix: 'Use it in a setting, or remove it.',
    });
  }
}
