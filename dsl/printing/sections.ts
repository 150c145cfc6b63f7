import { unmetCondition } from '../checking/effects';
import { declarationOf, kindOf, sectionNames, titleOf } from '../checking/lookup';
import { boundsUnder } from '../checking/numbers';
import type { Scenario, Section, Value } from '../scenario';
import type { Kind, Setting } from '../settings/declare';
import { printRule } from './rules';

export interface ListedSetting {
  name: string;
  /** With the unit that it has under this scheme, as `printValue` needs. */
  declared: Setting;
  value: Value | undefined;
  /** Whether the user wrote it. */
  given: boolean;
  /** Whether the scenario meets all its `usedIf` conditions. */
  used: boolean;
}

export interface ListedSection {
  name: string;
  /** What the dotted names of its settings start with: `economy`, or `basis.buy_out`. */
  path: string;
  /** Its kind or, for a basis, its own name. Empty where it has neither. */
  label: string;
  /** As its heading is written: `funding spread`. */
  title: string;
  help: string;
  /** In the language's words. */
  rules: string[];
  settings: ListedSetting[];
}

/** The sections that a scenario has, each with every setting of its kind. */
export function listSections(scenario: Scenario): ListedSection[] {
  const scheme = kindOf('scheme', scenario.scheme.kind) as Kind;

  function list(name: string, section: Section, ownName?: string): ListedSection {
    const kind = kindOf(name, section.kind) as Kind;
    const path = ownName === undefined ? name : `${name}.${ownName}`;
    return {
      name,
      path,
      label: ownName ?? kind.name,
      title: ownName === undefined ? titleOf(name, kind) : `${name} ${ownName}`,
      help: kind.help,
      rules: section.rules.map((rule) => printRule(rule, kind, scheme)),
      settings: Object.entries(kind.settings).map(([setting, declared]) => ({
        name: setting,
        declared: 'unit' in declared ? boundsUnder(declared, scheme) : declared,
        value: section.settings[setting],
        given: `${path}.${setting}` in scenario.places,
        used: !unmetCondition(declared, scenario),
      })),
    };
  }

  return sectionNames.flatMap((name) => {
    if (declarationOf(name)?.named) return scenario.bases.map((basis) => list(name, basis, basis.name));
    const section = scenario[name as keyof Scenario] as Section | undefined;
    return section ? [list(name, section)] : [];
  });
}
