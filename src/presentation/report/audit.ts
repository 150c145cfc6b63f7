import type { StudyClient } from '../study-client';
import { listOf } from '../wording/phrases';

/** One section of an audit record. */
export interface AuditSection {
  /** `economy`, or `basis.buy_out`. */
  path: string;
  /** The section's name, then its kind or, for a basis, its own name. */
  name: string;
  label: string;
  rules: string[];
  /** In the language's words, by setting. A table runs over several lines. */
  values: Map<string, string>;
}

export interface Audit {
  lines: string[];
  sections: AuditSection[];
}

/** Reads the regular form that SCENARIOAUDIT writes: headings with their rules, then a dotted line a setting. */
export async function auditOf(study: StudyClient): Promise<Audit> {
  const lines = (await study.call('SCENARIOAUDIT')).map(([line]) => String(line));
  const sections: AuditSection[] = [];
  for (let at = 0; at < lines.length; at++) {
    const opening = lines[at];
    const body: string[] = [];
    if (opening.endsWith('{') && !opening.startsWith('#')) {
      while (++at < lines.length && lines[at] !== '}') body.push(lines[at]);
    }
    const dotted = /^([^\s#]+)\.(\w+): (.*)$/.exec(opening);
    const heading = /^(\w+) (?:(\S+) )?\{/.exec(opening);
    if (dotted) {
      const [, path, setting, value] = dotted;
      const whole = value.endsWith('{') ? [value, ...body, '}'].join('\n') : value;
      sections.find((section) => section.path === path)?.values.set(setting, whole);
    } else if (heading) {
      const [, name, label = ''] = heading;
      const path = name === 'basis' ? `${name}.${label}` : name;
      sections.push({ path, name, label, rules: body.map((rule) => rule.trim()), values: new Map() });
    }
  }
  return { lines, sections };
}

export const sectionIn = ({ sections }: Audit, path: string): AuditSection | undefined =>
  sections.find((section) => section.path === path);

/** A section that a variant changes. With no `before`, it is new or is replaced whole. */
export interface Alteration {
  section: AuditSection;
  before?: AuditSection;
  settings: string[];
}

export function alterations(base: Audit, variant: Audit): Alteration[] {
  const shape = ({ label, rules, values }: AuditSection): string => JSON.stringify([label, rules, [...values.keys()]]);
  return variant.sections.flatMap((section) => {
    const before = sectionIn(base, section.path);
    if (!before || shape(before) !== shape(section)) return [{ section, settings: [...section.values.keys()] }];
    const settings = [...section.values].filter(([name, value]) => before.values.get(name) !== value);
    return settings.length > 0 ? [{ section, before, settings: settings.map(([name]) => name) }] : [];
  });
}

/** A variant as lines to follow the base's record, so that the record reproduces the variant too. */
export function variantLines(name: string, base: Audit, variant: Audit): string[] {
  const known = new Set(base.lines);
  const hashes = variant.lines.filter((line) => /^# sha256 of \S+:/.test(line) && !known.has(line));
  const changes = alterations(base, variant).flatMap(({ section, before, settings }) => [
    ...(before
      ? []
      : [`${`${section.name} ${section.label}`.trim()} {`, ...section.rules.map((rule) => `  ${rule}`), '}']),
    ...settings.map((setting) => `${section.path}.${setting}: ${section.values.get(setting)}`),
  ]);
  return [`variant ${name} {`, ...[...hashes, ...changes].flatMap((line) => `  ${line}`.split('\n')), '}'];
}

/** A value for a reader. The record keeps every digit and row. */
export function readable(value: string): string {
  if (value.startsWith('table {')) return 'a table';
  if (value.startsWith('file(')) return value.slice('file('.length, -1);
  const items = value.startsWith('[') ? value.slice(1, -1).split(', ') : [value];
  const shown = items.length > 6 ? `${items.length} values from ${items[0]} to ${items.at(-1)}` : listOf(items);
  return shown
    .replace(/(?<![\w.])\d+\.\d{7,}(?!e)/g, (digits) => String(Number(Number(digits).toPrecision(6))))
    .replace(/(?<![\w.])\d{5,}(?!\w)/g, (digits) => Number(digits).toLocaleString('en-GB'));
}
