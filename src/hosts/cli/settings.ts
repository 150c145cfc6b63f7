import { closestName, declarationOf, sectionNames } from '../../../dsl';
import { defaultOf, otherDefaults, settingHelp } from '../../../dsl/editing';
import type { Kind, Setting } from '../../../dsl/settings';
import { resultText } from './results';
import { UsageError } from './usage-error';

/** A kind of section, with the heading that opens it. */
interface SectionHeading {
  section: string;
  title: string;
  kind: Kind;
}

const allHeadings = (): SectionHeading[] =>
  sectionNames.flatMap((section) =>
    (declarationOf(section)?.kinds ?? []).map((kind) => ({ section, title: `${section} ${kind.name}`.trim(), kind })),
  );

const settingsIn = (
  headings: SectionHeading[],
): (SectionHeading & { name: string; dotted: string; setting: Setting })[] =>
  headings.flatMap((heading) =>
    Object.entries(heading.kind.settings).map(([name, setting]) => ({
      ...heading,
      name,
      dotted: `${heading.section}.${name}`,
      setting,
    })),
  );

const VARIES = '* The default depends on the format or the scheme: "alm settings SECTION.SETTING" says how.';

function list(headings: SectionHeading[]): string {
  const tables = headings.map((heading) => {
    const rows = settingsIn([heading]).map(({ name, dotted, setting }) => {
      const fallback = defaultOf(setting);
      const shown = fallback.length > 24 ? `${fallback.slice(0, 23)}…` : fallback;
      return ['', name, shown + (otherDefaults(dotted).length > 0 ? ' *' : ''), setting.help];
    });
    return [`${heading.title}: ${heading.kind.help}`, ...(rows.length > 0 ? [resultText(rows)] : [])].join('\n');
  });
  const varies = settingsIn(headings).some(({ dotted }) => otherDefaults(dotted).length > 0);
  return [...tables, ...(varies ? [VARIES] : [])].join('\n\n');
}

/** Kinds in which a setting is the same share one paragraph. */
function describe(found: ReturnType<typeof settingsIn>): string[] {
  return [...new Set(found.map(({ dotted }) => dotted))].flatMap((name) => {
    const titlesByHelp = new Map<string, string[]>();
    for (const { setting, title } of found.filter(({ dotted }) => dotted === name)) {
      const help = [
        settingHelp(setting),
        ...(setting.usedIf ?? []).map(({ otherwise }) => `It has no effect ${otherwise}.`),
        ...(setting.byRule ? ['A rule may set it.'] : []),
      ].join('\n  ');
      titlesByHelp.set(help, [...(titlesByHelp.get(help) ?? []), title]);
    }
    const paragraphs = [...titlesByHelp].map(([help, titles]) => `${name}, in ${titles.join(', ')}\n  ${help}`);
    return [...paragraphs, otherDefaults(name).join('\n')].filter(Boolean);
  });
}

/** Every setting; or those of a section or a kind; or one in full, by its own name or its dotted name. */
export function showSettings(words: string[]): string {
  const headings = allHeadings();
  if (words.length === 0) return list(headings);
  const asked = words.join(' ');
  const isAsked = (name: string): boolean => name.toLowerCase() === asked.toLowerCase();
  const settings = settingsIn(headings);
  const kinds = headings.filter(({ section, title, kind }) => [section, title, kind.name].some(isAsked));
  const found = settings.filter(({ name, dotted }) => [name, dotted].some(isAsked));
  if (kinds.length + found.length > 0) return [list(kinds), ...describe(found)].filter(Boolean).join('\n\n');

  const names = settings.flatMap(({ section, title, kind, name, dotted }) => [section, title, kind.name, name, dotted]);
  const closest = closestName(asked, new Set(names.filter(Boolean)));
  const guess = closest ? `; did you mean ${closest}?` : '.';
  throw new UsageError(`There is no setting, section or kind "${asked}"${guess} "alm settings" lists them all.`);
}
