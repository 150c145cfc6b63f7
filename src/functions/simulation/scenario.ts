import { type Diagnostic, inlineTable, printScenario, type TableSource } from '../../../dsl';
import manifest from '../../../package.json';
import { InputError } from '../../errors';
import { digest } from '../../engine/loading/content';
import type { LoadedScenario } from '../../engine/loading/loader';
import { checkSize } from '../../engine/simulation/limits';
import { withLine } from '../../engine/loading/faults';
import { MEMBERS } from '../audit/member-data';
import type { WorksheetFunction } from '../declare';
import { scenarioParameter, studyFunction } from './study-function';

const family = 'Checking and audit';

/** Every mistake and warning that loading a scenario finds. */
export async function checkScenario(load: () => Promise<LoadedScenario>): Promise<Diagnostic[]> {
  let loaded: LoadedScenario | undefined;
  try {
    loaded = await load();
    checkSize(loaded.study, 1);
    return loaded.warnings;
  } catch (thrown) {
    const error = loaded ? withLine(thrown, loaded.scenario) : thrown;
    if (!(error instanceof InputError)) throw error;
    const unplaced: Diagnostic = {
      code: 'model',
      severity: 'error',
      line: 0,
      column: 0,
      text: '',
      message: error.message,
      fix: '',
    };
    return [...(error.diagnostics ?? [unplaced]), ...(loaded?.warnings ?? [])];
  }
}

const columns = ['severity', 'line', 'column', 'code', 'message', 'fix'] as const;

export const scenarioCheck: WorksheetFunction = {
  name: 'SCENARIOCHECK',
  family,
  help: "A scenario's mistakes and warnings as a table, or OK.",
  parameters: [scenarioParameter],
  pairs: 'scenario',
  example: 'SCENARIOCHECK(A1:A40)',
  async run(args, context) {
    const diagnostics = await checkScenario(() => context.load(args.cells('scenario'), args.overrides));
    if (diagnostics.length === 0) return [['OK']];
    return [[...columns], ...diagnostics.map((diagnostic) => columns.map((column) => diagnostic[column]))];
  },
};

const MEMBER_FILE = 'members.csv';

function tableText(source: TableSource): string {
  if (source.table !== 'file') return inlineTable(source);
  return `file(${[source.path, ...source.choose].map((word) => `"${word}"`).join(', ')})`;
}

export const scenarioAudit = studyFunction({
  name: 'SCENARIOAUDIT',
  family,
  help: 'Every setting in force, as lines that are themselves a scenario, with the version and hashes as comments.',
  parameters: [],
  example: 'SCENARIOAUDIT(A1:A40)',
  async run({ scenario, study, hashes }) {
    const settings = { ...scenario.study.settings, paths: study.paths };
    const members = scenario.scheme.settings.members as TableSource | undefined;
    const withheld = scenario.format >= 2 && members?.table !== 'file' ? members : undefined;
    const lines = printScenario({ ...scenario, study: { ...scenario.study, settings } }, (source) =>
      source === withheld ? `file("${MEMBER_FILE}")` : tableText(source),
    );
    const comments = [
      `# Pension ALM ${manifest.version}`,
      `# sha256 of the settings below: ${await digest(lines.join('\n'))}`,
      ...[...hashes].map(([setting, hash]) => `# sha256 of ${setting}: ${hash}`),
      ...(withheld
        ? [
            `# The members' rows are left out. To run these lines, save them as ${MEMBER_FILE}, or give "${MEMBERS}" as a pair.`,
          ]
        : []),
      ...(['delta', 'alpha', 'interest'] as const)
        .filter((name) => scenario.sponsor.settings[name] === 'from_economy' && !Number.isNaN(study.sponsor[name]))
        .map((name) => `# sponsor.${name} comes to ${study.sponsor[name].toPrecision(4)}`),
    ];
    return [...comments, ...lines].map((line) => [line]);
  },
});
