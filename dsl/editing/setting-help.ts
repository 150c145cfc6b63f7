import { describeSetting } from '../checking/describe';
import { declarationOf, sectionNames, titleOf } from '../checking/lookup';
import type { Setting } from '../settings/declare';
import { newDefaults } from '../settings/formats';

/** The default, in a word or two. */
export const defaultOf = (setting: Setting): string =>
  setting.default ?? (setting.auto === undefined ? 'required' : 'auto');

/** What a setting means, what it takes and its default. */
export function settingHelp(setting: Setting): string {
  const otherwise = defaultOf(setting) === 'auto' ? (setting.auto ?? 'auto') : setting.default;
  return `${setting.help} Give ${describeSetting(setting)}. ${otherwise === undefined ? 'It has no default.' : `Default: ${otherwise}.`}`;
}

/** A sentence for each kind of scenario in which the setting of this dotted name has another default. */
export function otherDefaults(name: string): string[] {
  const implied = sectionNames.flatMap((section) =>
    (declarationOf(section)?.kinds ?? []).flatMap((kind) =>
      kind.implies?.[name] ? [`With ${titleOf(section, kind)}, the default is ${kind.implies[name]}.`] : [],
    ),
  );
  const ofFormat = newDefaults
    .filter(({ setting }) => setting === name)
    .map(({ where, value }) => `${where} has the default ${value} in format 2.`);
  return [...implied, ...ofFormat];
}
