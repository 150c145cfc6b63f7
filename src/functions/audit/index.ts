// A study's inputs as data that is fit to publish.
import { type Diagnostic, formatDiagnostic, readScenario, type Scenario, type TableSource } from '../../../dsl';
import manifest from '../../../package.json';
import type { CellsOrFile, FileReader, Loader, Overrides } from '../../engine/loading/loader';
import { openTables, type ReadFile } from '../../engine/loading/scenario-tables';
import { InputError } from '../../errors';
import { decodeText } from '../../inputs/tables';
import { describeMembers, MEMBERS, type MemberData } from './member-data';
import { fileName, redact } from './redact';

export interface AuditOptions {
  /** Whether to give the members' rows, in the columns that were read. */
  memberRows?: boolean;
}

export interface Audit {
  version: string;
  /** With the number of paths that is run. A member table that was inline or in cells is emptied. */
  scenario: Scenario;
  /** The SHA-256 of each table as it was given, by its setting's dotted name. */
  hashes: Record<string, string>;
  members?: MemberData;
  warnings: Diagnostic[];
}

const isFile = (given: CellsOrFile): given is Exclude<CellsOrFile, unknown[]> => !Array.isArray(given);

function emptied(source: TableSource): TableSource {
  if (source.table === 'file') return source;
  return source.table === 'text' ? { ...source, text: '' } : { ...source, rows: [] };
}

/** The scenario and its tables are read before it is loaded, so that the loader's errors can be redacted too. */
export async function auditStudy(
  given: CellsOrFile,
  overrides: Overrides,
  { loader, readFile, memberRows }: AuditOptions & { loader: Loader; readFile?: FileReader },
): Promise<Audit> {
  const { scenario } = readScenario(
    isFile(given) ? decodeText(given.bytes, given.name) : given,
    overrides.map(([name, value]) => [name, isFile(value) ? { table: 'file', path: value.name, choose: [] } : value]),
  );
  const files = overrides.map(([, value]) => value).filter(isFile);
  const read: ReadFile = async (path) => {
    const from = isFile(given) ? given.name : undefined;
    const file = files.find(({ name }) => name === path) ?? (await readFile?.(path, from).catch(ifRefused));
    if (file) return file;
    throw new InputError(`The file ${fileName(path)} could not be read. Check the scenario to see why.`);
  };
  const tables = scenario && (await openTables(scenario, read));
  const redacted = (diagnostic: Diagnostic): Diagnostic => redact(diagnostic, scenario, tables);

  const loaded = await loader.load(given, overrides).catch((error: unknown) => {
    const fault = error instanceof InputError && error.diagnostics?.find(({ severity }) => severity === 'error');
    throw fault ? new InputError(formatDiagnostic(redacted(fault)).trim()) : error;
  });
  const { scheme, study } = loaded.scenario;
  const members = tables?.get(MEMBERS);
  const readsTheSame = async (table: CellsOrFile): Promise<boolean> => {
    const others = overrides.filter(([name]) => name.toLowerCase() !== MEMBERS);
    const again = await loader.load(given, [...others, [MEMBERS, table]]).catch(ifRefused);
    return again?.study.spec.scheme.key === loaded.study.spec.scheme.key;
  };
  return {
    version: manifest.version,
    scenario: {
      ...loaded.scenario,
      scheme: members
        ? { ...scheme, settings: { ...scheme.settings, members: emptied(scheme.settings.members as TableSource) } }
        : scheme,
      study: { ...study, settings: { ...study.settings, paths: loaded.study.paths } },
    },
    hashes: Object.fromEntries(loaded.hashes),
    members: members && (await describeMembers(members.input, scheme, memberRows ? readsTheSame : undefined)),
    warnings: loaded.warnings.map(redacted),
  };
}

/** Turns a refusal of the user's input into undefined. */
function ifRefused(error: unknown): undefined {
  if (!(error instanceof InputError)) throw error;
}
