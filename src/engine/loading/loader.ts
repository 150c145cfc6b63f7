import { LRUCache } from 'lru-cache';
import {
  type Diagnostic,
  judgeDoubt,
  pairName,
  type RawCell,
  readScenario,
  type Scenario,
  type TableSource,
} from '../../../dsl';
import type { DoubtCode } from '../../../dsl/settings';
import { InputError, type Warn } from '../../errors';
import { type PreparedStudy, prepareStudy } from './prepare';
import { economyModel, type PreparedModel, schemeModel } from '../simulation/study';
import { decodeText, type OpenTable } from '../../inputs/tables';
import { digest, sizeOf } from './content';
import { raiseDoubts } from './doubts';
import { placed, refusal } from './faults';
import { type NamedBytes, openTables, type ReadFile, type ScenarioTable, sectionKey } from './scenario-tables';

export type CellsOrFile = RawCell[][] | NamedBytes;
export type Overrides = readonly (readonly [string, CellsOrFile])[];

/** `from` is the name of the scenario's own file, if it has one. */
export type FileReader = (path: string, from: string | undefined) => Promise<NamedBytes>;

export interface LoadedScenario extends PreparedStudy {
  scenario: Scenario;
  warnings: Diagnostic[];
  /** The SHA-256 of each table, by its setting's dotted name. */
  hashes: ReadonlyMap<string, string>;
  /** If so, the same arguments may give another result next time. */
  readsFiles: boolean;
  /**
   * The same scenario and tables under further pairs, which the engine has chosen. They raise no doubt, but may be
   * refused.
   */
  vary(pairs: Overrides): Promise<LoadedScenario>;
}

/** A scenario as it was given. */
interface GivenScenario {
  source: string | RawCell[][];
  /** The name of its file, if it has one. */
  from?: string;
  overrides: Overrides;
}

type Note = [setting: string, message: string, doubt?: DoubtCode];

/** A loaded scenario takes about this much, and this many bytes more for each character given. */
const SCENARIO_BYTES = 16_384;
const BYTES_A_CHARACTER = 8;

const isFile = (given: CellsOrFile): given is NamedBytes => !Array.isArray(given);

/** Each of `pairs` takes the place of any override that has its name. */
export const withPairs = (overrides: Overrides, pairs: Overrides): Overrides => [
  ...overrides.filter(([name]) => !pairs.some(([other]) => other.toLowerCase() === pairName(name).toLowerCase())),
  ...pairs,
];

function refuseFile(path: string): never {
  throw new InputError(
    `A workbook cannot read the file "${path}". Import it in the task pane, which puts it in a sheet and links it to the scenario.`,
  );
}

/** Turns a function's scenario and pairs into a study, reading each text and table once. */
export class Loader {
  private readonly scenarios: LRUCache<string, Promise<LoadedScenario>>;
  private readonly models: LRUCache<string, Promise<{ model: PreparedModel; notes: Note[] }>>;
  private readonly texts = new WeakMap<CellsOrFile, string>();

  constructor(
    bytes: { scenarios: number; tables: number },
    private readonly readFile: FileReader = refuseFile,
  ) {
    this.scenarios = new LRUCache({ maxSize: Math.max(bytes.scenarios, 1) });
    this.models = new LRUCache({ maxSize: Math.max(bytes.tables, 1) });
  }

  /** Rejects with an `InputError` that holds every diagnostic. */
  load(given: CellsOrFile, overrides: Overrides): Promise<LoadedScenario> {
    const source = isFile(given) ? decodeText(given.bytes, given.name) : given;
    const from = isFile(given) ? given.name : undefined;
    if (overrides.some(([, value]) => isFile(value))) return this.read({ source, from, overrides }, () => undefined);

    const text = this.texts.get(given) ?? JSON.stringify([source, from]);
    // A file's bytes are the caller's own, and may change.
    if (!isFile(given)) this.texts.set(given, text);
    const key = overrides.length > 0 ? text + JSON.stringify(overrides) : text;
    const known = this.scenarios.get(key);
    if (known) return known;
    // A file may change, so a scenario that reads one is read afresh each time.
    const loading = this.read({ source, from, overrides }, () => this.scenarios.delete(key));
    this.scenarios.set(key, loading, { size: SCENARIO_BYTES + BYTES_A_CHARACTER * key.length });
    return loading;
  }

  /** `opened` are the tables of the scenario that this one varies, if it varies one. */
  private async read(
    given: GivenScenario,
    forget: () => void,
    opened?: Map<string, ScenarioTable>,
  ): Promise<LoadedScenario> {
    const { source, from, overrides } = given;
    const asSource = (value: CellsOrFile): RawCell[][] | TableSource =>
      isFile(value) ? { table: 'file', path: value.name, choose: [] } : value;
    const { scenario, diagnostics } = readScenario(
      source,
      overrides.map(([name, value]) => [name, asSource(value)]),
      opened !== undefined,
    );
    if (!scenario) throw refusal(diagnostics);

    const files = overrides.map(([, value]) => value).filter(isFile);
    let readsFiles = false;
    const readFile: ReadFile = async (path) => {
      readsFiles = true;
      try {
        return await (files.find(({ name }) => name === path) ?? this.readFile(path, from));
      } finally {
        forget();
      }
    };

    const notes: Note[] = [];
    const faults: InputError[] = [];
    const attempt = <T>(work: Promise<T>): Promise<T | undefined> =>
      work.catch((error: unknown) => {
        if (!(error instanceof InputError)) throw error;
        return void faults.push(error);
      });
    const tables = opened ?? (await attempt(openTables(scenario, readFile)));
    const scheme = tables && (await attempt(this.model('scheme', scenario, tables, notes)));
    const economy = tables && (await attempt(this.model('economy', scenario, tables, notes)));
    const warn: Warn = (...note) => notes.push(note);
    const prepared =
      scheme &&
      economy &&
      (await attempt(
        withTables(tables, notes, async (openTable) => {
          const study = await prepareStudy(scenario, scheme, economy, openTable, warn);
          if (!opened) raiseDoubts(scenario, study, warn);
          return study;
        }),
      ));

    const warnings = [
      ...diagnostics,
      ...(opened ? [] : notes).map(([setting, note, doubt]) =>
        judgeDoubt(placed(scenario, setting, note, doubt ?? 'note'), scenario),
      ),
    ];
    if (!prepared || warnings.some(({ severity }) => severity === 'error'))
      throw refusal([
        ...faults.map(({ setting, message }) => placed(scenario, setting, message, 'model')),
        ...warnings,
      ]);
    const hashes = new Map([...tables].map(([setting, { hash }]) => [setting, hash]));
    const vary = (pairs: Overrides): Promise<LoadedScenario> =>
      this.read({ ...given, overrides: withPairs(overrides, pairs) }, forget, tables);
    return { ...prepared, scenario, warnings, hashes, readsFiles, vary };
  }

  private async model(
    name: 'scheme' | 'economy',
    scenario: Scenario,
    tables: Map<string, ScenarioTable>,
    notes: Note[],
  ): Promise<PreparedModel> {
    const key = sectionKey(name, scenario[name], tables);
    const known = this.models.get(key);
    const preparing = known ?? prepareModel(name, scenario, key, tables);
    if (!known) this.models.set(key, preparing, { size: SCENARIO_BYTES + key.length });
    const prepared = await preparing;
    // Set afresh, since the cache takes a new size only with a new value.
    if (!known) this.models.set(key, Promise.resolve(prepared), { size: sizeOf([key, prepared]) });
    notes.push(...prepared.notes);
    return prepared.model;
  }
}

/** Runs `work` with a way to open tables. A fault that names no setting belongs to the table opened last. */
async function withTables<T>(
  tables: Map<string, ScenarioTable>,
  notes: Note[],
  work: (openTable: OpenTable) => T | Promise<T>,
): Promise<T> {
  let last: string | undefined;
  try {
    return await work((_source, setting) => {
      last = setting;
      return { ...tables.get(setting)!.input, setting, onNote: (note, doubt) => notes.push([setting, note, doubt]) };
    });
  } catch (error) {
    throw error instanceof InputError && !error.setting ? new InputError(error.message, { setting: last }) : error;
  }
}

async function prepareModel(
  name: 'scheme' | 'economy',
  scenario: Scenario,
  key: string,
  tables: Map<string, ScenarioTable>,
): Promise<{ model: PreparedModel; notes: Note[] }> {
  const { kind, settings } = scenario[name];
  const model = name === 'scheme' ? schemeModel(kind) : economyModel(kind);
  const notes: Note[] = [];
  const prepared = await withTables(tables, notes, (openTable) => model.prepare(settings as never, openTable));
  // A scheme is keyed by what it came to, so that another opening fund shares its paths.
  return { model: { kind, prepared, key: await digest(name === 'scheme' ? JSON.stringify(prepared) : key) }, notes };
}
