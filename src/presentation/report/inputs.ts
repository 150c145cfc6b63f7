// The settings of a study and of its variants, and how they differ.
import { isTable, type ListedSection, type ListedSetting, listSections, printValue, type Value } from '../../../dsl';
import type { InputError } from '../../errors';
import type { Audit, AuditOptions } from '../../functions/audit';
import { fileName } from '../../functions/audit/redact';
import type { StudyOutline } from '../../functions/outline';
import { orRefusal, type StudyClient } from '../study-client';
import { listOf } from '../wording/phrases';

export interface Inputs extends Audit {
  sections: ListedSection[];
}

export interface StudyInputs {
  base: Inputs;
  /** By name. One that cannot be loaded has its error. */
  variants: Map<string, Inputs | InputError>;
  memberRows: boolean;
}

export async function readInputs(study: StudyClient, names: string[], options: AuditOptions): Promise<StudyInputs> {
  const read = async (client: StudyClient): Promise<Inputs> => {
    const audit = await client.audit(options);
    return { ...audit, sections: listSections(audit.scenario) };
  };
  const inputs: StudyInputs = { base: await read(study), variants: new Map(), memberRows: options.memberRows ?? false };
  for (const name of names) inputs.variants.set(name, await orRefusal(read(study.with({ variant: name }))));
  return inputs;
}

/** The variants that could be loaded. */
export const loadedVariants = ({ variants }: StudyInputs): [name: string, inputs: Inputs][] =>
  [...variants].filter((entry): entry is [string, Inputs] => 'sections' in entry[1]);

export const sectionIn = ({ sections }: Inputs, path: string): ListedSection | undefined =>
  sections.find((section) => section.path === path);

export const settingIn = (section: ListedSection | undefined, name: string): ListedSetting | undefined =>
  section?.settings.find((setting) => setting.name === name);

/** A section that a variant changes. With no `before`, it is new or is replaced whole. */
export interface Alteration {
  section: ListedSection;
  before?: ListedSection;
  /** Those that differ from the base's, or that the base lacks. */
  settings: ListedSetting[];
}

/** Text that is equal for equal values. A table counts by its content, wherever that comes from. */
function keyOf({ hashes }: Inputs, { path }: ListedSection, name: string, value: Value | undefined): string {
  if (!isTable(value)) return JSON.stringify([value]);
  return JSON.stringify([hashes[`${path}.${name}`], value.table === 'file' && value.choose, value.columns]);
}

export function alterations(base: Inputs, variant: Inputs): Alteration[] {
  return variant.sections.flatMap((section) => {
    const before = sectionIn(base, section.path);
    if (before?.label !== section.label) return [{ section, settings: section.settings }];
    const settings = section.settings.filter(
      ({ name, value }) =>
        keyOf(variant, section, name, value) !== keyOf(base, before, name, settingIn(before, name)?.value),
    );
    return settings.length > 0 || !sameRules(before, section) ? [{ section, before, settings }] : [];
  });
}

export const sameRules = (one: ListedSection, other: ListedSection): boolean =>
  one.rules.join('\n') === other.rules.join('\n');

/** A value for a reader. The audit record keeps every digit and row. */
export function readable({ value, declared }: ListedSetting): string {
  if (isTable(value)) return value.table === 'file' ? [fileName(value.path), ...value.choose].join(', ') : 'a table';
  if (typeof value === 'string') return value;
  const items = (Array.isArray(value) ? value : [value]).map((item) => shortened(printValue(item, declared)));
  const isGrid = declared.type === 'numbers' && items.length > 6;
  return isGrid ? `${items.length} values from ${items[0]} to ${items.at(-1)}` : listOf(items);
}

/** Long fractions to six figures, and long whole numbers with commas. */
export const shortened = (text: string): string =>
  text
    .replace(/(?<![\w.])\d+\.\d{7,}(?!e)/g, (digits) => String(Number(Number(digits).toPrecision(6))))
    .replace(/(?<![\w.])\d{5,}(?!\w)/g, (digits) => Number(digits).toLocaleString('en-GB'));

/** The settings of one section, which the caller knows by name. */
export class SettingReader {
  private readonly section: ListedSection | undefined;

  constructor(inputs: Inputs, path: string) {
    this.section = sectionIn(inputs, path);
  }

  /** Undefined where it is `auto`, or is not a setting of this kind. */
  value(name: string): Value | undefined {
    return settingIn(this.section, name)?.value;
  }

  /** NaN where it is not a number. */
  number(name: string): number {
    const value = this.value(name);
    return typeof value === 'number' ? value : NaN;
  }

  text(name: string): string {
    const setting = settingIn(this.section, name);
    return setting ? readable(setting) : '';
  }
}

/** The basis on which the risk measures find a deficit. */
export function measureBasis(inputs: Inputs, { bases, targetBasis }: StudyOutline): string {
  const name = new SettingReader(inputs, 'study').value('measure_basis') as string | undefined;
  return name === 'study.basis' ? targetBasis : (name ?? bases[0]);
}
