// The audit record: a scenario that gives the report again.
import { inlineTable, isTable, type ListedSetting, printScenario, printValue, type TableSource } from '../../../../dsl';
import { digest } from '../../../engine/loading/content';
import { InputError } from '../../../errors';
import { MEMBERS } from '../../../functions/audit/member-data';
import { fileName } from '../../../functions/audit/redact';
import { listOf } from '../../wording/phrases';
import { text } from '../document';
import { alterations, type Inputs, sameRules } from '../inputs';
import type { PartWriter } from './part';

/** A path that is absolute, or that climbs out of the scenario's folder, tells of the author's computer. */
const leavesFolder = (path: string): boolean => /^(?:[\\/~]|[a-z]:)|(?:^|[\\/])\.\.[\\/]/i.test(path);

/** Writes the tables of a record, and keeps track of the files that its reader will need. */
class TableWriter {
  /** The hash of each file, by its name in the record. */
  readonly files = new Map<string, string>();
  /** The files that stand for member data which was in the scenario itself. */
  readonly standIns = new Set<string>();
  holdsMembers = false;

  write({ hashes, members }: Inputs, source: TableSource, setting: string): string {
    if (setting === MEMBERS && members?.rows) {
      this.holdsMembers = true;
      return inlineTable(members.rows);
    }
    if (source.table === 'file') {
      const path = leavesFolder(source.path) ? fileName(source.path) : source.path;
      return inlineTable({ ...source, path: this.uniqueName(path, hashes[setting]) });
    }
    if (setting !== MEMBERS) return inlineTable(source);
    const path = this.uniqueName('members.csv', hashes[setting]);
    this.standIns.add(path);
    return inlineTable({ table: 'file', path, choose: [], columns: source.columns });
  }

  private uniqueName(path: string, hash: string): string {
    const name = (this.files.get(path) ?? hash) === hash ? path : `${hash.slice(0, 8)}-${fileName(path)}`;
    this.files.set(name, hash);
    return name;
  }
}

const hashLine = (setting: string, hash: string): string => `# sha256 of ${setting}: ${hash}`;

/** The lines of SCENARIOAUDIT, but for member data and the folders of files. */
async function baseLines(base: Inputs, tables: TableWriter): Promise<string[]> {
  const lines = printScenario(base.scenario, (source, setting) => tables.write(base, source, setting));
  return [
    `# Pension ALM ${base.version}`,
    hashLine('the settings below', await digest(lines.join('\n'))),
    ...Object.entries(base.hashes).map(([setting, hash]) => hashLine(setting, hash)),
    ...lines,
  ];
}

function variantLines(name: string, base: Inputs, variant: Inputs, tables: TableWriter): string[] {
  const hashes = Object.entries(variant.hashes).filter(([setting, hash]) => base.hashes[setting] !== hash);
  const changes = alterations(base, variant).flatMap(({ section, before, settings }) => {
    const line = ({ name, value, declared }: ListedSetting): string => {
      const setting = `${section.path}.${name}`;
      return `${setting}: ${isTable(value) ? tables.write(variant, value, setting) : printValue(value, declared)}`;
    };
    if (before && sameRules(before, section)) return settings.map(line);
    // A heading replaces the whole section, so every setting must follow it.
    return [`${section.title} {`, ...section.rules.map((rule) => `  ${rule}`), '}', ...section.settings.map(line)];
  });
  const body = [...hashes.map(([setting, hash]) => hashLine(setting, hash)), ...changes];
  return [`variant ${name} {`, ...body.flatMap((line) => `  ${line}`.split(/\r\n?|\n/)), '}'];
}

function howToReproduce({ files, standIns, holdsMembers }: TableWriter): string {
  const names = [...files.keys()];
  return [
    names.length === 0
      ? 'These lines are a complete scenario.'
      : `These lines are a scenario that needs ${listOf(names)}, which this report does not hold.`,
    standIns.size > 0 &&
      `Member data that was in the scenario itself has been left out: save that table, from the original scenario, as ${listOf([...standIns])}.`,
    `To reproduce this report, save the lines as audit.alm${names.length > 0 ? ', put what they need where they name it,' : ''} and run: alm run audit.alm --report check.html${holdsMembers ? ' --member-rows' : ''}.`,
    'The same version of Pension ALM gives the same figures on any computer, and the hashes show whether the settings and tables are the same.',
    (holdsMembers || standIns.size > 0) &&
      `The hash of ${MEMBERS} is that of the original table, so it will differ: compare the hash under "Data and notes" instead.`,
  ]
    .filter(Boolean)
    .join(' ');
}

export const auditRecord: PartWriter = async (_study, _outline, { base, variants }) => {
  const tables = new TableWriter();
  const lines = [
    ...(await baseLines(base, tables)),
    ...(variants.size > 0 ? ['# Variants, outside the hash above'] : []),
    ...[...variants].flatMap(([name, variant]) =>
      variant instanceof InputError
        ? [`# The variant ${name} could not be run.`]
        : variantLines(name, base, variant, tables),
    ),
  ];
  return { findings: [], blocks: [text(howToReproduce(tables)), { kind: 'code', lines }] };
};
