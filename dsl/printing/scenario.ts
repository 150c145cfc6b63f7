import { declarationOf, kindOf, sectionNames, titleOf } from '../checking/lookup';
import { boundsUnder } from '../checking/numbers';
import type { Scenario, Section, TableSource } from '../scenario';
import type { Kind } from '../settings/declare';
import { printColumns } from './columns';
import { printRule } from './rules';
import { printChoices, printGoal } from './search';
import { isTable, printValue } from './values';

/**
 * Every setting in force, defaults included, as the lines of a scenario that reads back the same. `tableText` gives
 * the language's text for a table, by its dotted name.
 */
export function printScenario(
  scenario: Scenario,
  tableText: (source: TableSource, setting: string) => string,
): string[] {
  const scheme = kindOf('scheme', scenario.scheme.kind) as Kind;
  const [headings, lines] = [[`format ${scenario.format}`], [] as string[]];

  const print = (name: string, { kind: kindName, settings, rules }: Section, label?: string): void => {
    const kind = kindOf(name, kindName) as Kind;
    const title = label === undefined ? titleOf(name, kind) : `${name} ${label}`;
    const path = label === undefined ? name : `${name}.${label}`;
    if (rules.length === 0) headings.push(`${title} { }`);
    else headings.push(`${title} {`, ...rules.map((rule) => `  ${printRule(rule, kind, scheme)}`), '}');

    for (const [setting, declared] of Object.entries(kind.settings)) {
      const [dotted, value] = [`${path}.${setting}`, settings[setting]];
      // A released audit keeps its lines and its hash.
      if ((declared.since ?? 1) > scenario.format && !(dotted in scenario.places)) continue;
      const text = isTable(value)
        ? tableText(value, dotted)
        : printValue(value, 'unit' in declared ? boundsUnder(declared, scheme) : declared);
      for (const line of `${dotted}: ${text}`.split(/\r\n?|\n/)) lines.push(line);
      if (isTable(value) && value.columns) lines.push(...printColumns(dotted, value.columns));
    }
  };

  for (const name of sectionNames) {
    const section = scenario[name as keyof Scenario] as Section | undefined;
    if (declarationOf(name)?.named) for (const basis of scenario.bases) print(name, basis, basis.name);
    else if (section) print(name, section);
  }
  const { decisions = [], goal } = scenario.search ?? {};
  // Names are printed as their values, so nothing would read one that is decided.
  const decided = decisions.map((each) => `${each.name.includes('.') ? '' : '# '}${each.name}: ${printChoices(each)}`);
  const block = (name: string, entries: string[]): string[] =>
    entries.length > 0 ? [`${name} {`, ...entries.map((entry) => `  ${entry}`), '}'] : [];
  return headings.concat(lines, block('decide', decided), block('goal', goal ? printGoal(goal, scheme) : []));
}
