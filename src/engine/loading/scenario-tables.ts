import { isTable, type Scenario, type Section, type TableSource } from '../../../dsl';
import { InputError } from '../../errors';
import type { TableInput } from '../../inputs/tables';
import { digest } from './content';

export interface NamedBytes {
  name: string;
  bytes: Uint8Array;
}

export type ReadFile = (path: string) => Promise<NamedBytes>;

export interface ScenarioTable {
  input: TableInput;
  /** Of a file's bytes, or of a table's text or cells. */
  hash: string;
}

async function open(source: TableSource, setting: string, readFile: ReadFile): Promise<ScenarioTable> {
  if (source.table !== 'file') {
    const content = source.table === 'text' ? source.text : JSON.stringify(source.rows);
    return { input: { ...source, name: setting, choose: [] }, hash: await digest(content) };
  }
  try {
    const file = await readFile(source.path);
    return { input: { ...file, choose: source.choose, columns: source.columns }, hash: await digest(file.bytes) };
  } catch (error) {
    throw error instanceof InputError ? new InputError(error.message, { setting }) : error;
  }
}

/** Every table that a scenario gives, by its setting's dotted name. */
export async function openTables(scenario: Scenario, readFile: ReadFile): Promise<Map<string, ScenarioTable>> {
  const tables = new Map<string, ScenarioTable>();
  const sections = [
    ...(['scheme', 'economy', 'funding'] as const).map((name) => [name, scenario[name]] as const),
    ...scenario.bases.map((basis) => [`basis.${basis.name}`, basis] as const),
  ];
  for (const [section, { settings }] of sections) {
    for (const [name, value] of Object.entries(settings)) {
      if (isTable(value)) tables.set(`${section}.${name}`, await open(value, `${section}.${name}`, readFile));
    }
  }
  return tables;
}

/** Text that is equal for sections with equal settings and tables. */
export function sectionKey(
  name: string,
  { kind, settings }: Section,
  tables: ReadonlyMap<string, ScenarioTable>,
): string {
  const entries = Object.entries(settings).map(([setting, value]) => {
    const table = tables.get(`${name}.${setting}`);
    // The notes on a table name its file and lines, so those count too.
    return [
      setting,
      table ? { ...table.input, bytes: undefined, text: undefined, rows: undefined, hash: table.hash } : value,
    ];
  });
  return JSON.stringify([name, kind, entries]);
}
