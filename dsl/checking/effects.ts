import type { Reporter } from '../diagnostics';
import type { Sections, Value } from '../scenario';
import type { Condition, Setting } from '../settings/declare';
import type { Span } from '../source';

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

/** An audit writes out every default, so only a changed value counts as one that the user expects to matter. */
export function reportIneffective(given: readonly GivenSetting[], scenario: Sections, report: Reporter): void {
  for (const { name, setting, span, value, fallback } of given) {
    const unmet = unmetCondition(setting, scenario);
    if (!unmet || JSON.stringify(value) === JSON.stringify(fallback)) continue;
    report.add(span, 'no_effect', {
      message: `${name} has no effect ${unmet.otherwise}.`,
      fix: `Remove it${unmet.instead ? `, or ${unmet.instead}` : ''}.`,
    });
  }
}
