import { formatDiagnostic, isEmpty, pairName, type RawCell, readSetting } from '../../../dsl';
import { type Measure, number } from '../../../dsl/settings';
import { InputError } from '../../errors';
import type { LoadedScenario } from '../../engine/loading/loader';
import { withoutProgress } from '../../engine/scheduling/progress';
import type { Arguments } from '../arguments';
import type { ResultCell } from '../declare';
import { family } from '../simulation/grid';
import { errorCell, measured, valueCell } from '../simulation/measure-values';
import { rowsOf } from '../simulation/named-numbers';
import { standardErrors } from '../simulation/sampling-error';
import { measure, studyFunction } from '../simulation/study-function';
import { writtenValue } from './choices';
import { loadWith } from './sweep';
import { type Change, usualChanges } from './usual-changes';

const MAX_CHANGES = 100;
const SHAPE = 'Give a row for each setting: its name, then either the size of the move or its two values.';

function readChange(loaded: LoadedScenario, [written, ...rest]: RawCell[]): Change {
  const values = rest.filter((cell) => !isEmpty(cell)) as (number | string)[];
  if (typeof written !== 'string' || values.length < 1 || values.length > 2)
    throw new InputError(`In changes, a row is not understood. ${SHAPE}`);
  const name = pairName(written);
  if (values.length === 2) return [name, values[0], values[1]];
  const { value: size, diagnostics } = readSetting(name, number({ unit: 'number', help: '' }), [[values[0]]]);
  if (typeof size !== 'number') throw new InputError(formatDiagnostic(diagnostics[0]));
  const base = writtenValue(loaded, name.toLowerCase());
  if (typeof base !== 'number')
    throw new InputError(
      `In changes, the scenario gives ${name} no number to move from. Check the name, or give its two values.`,
    );
  const [down, up] = [base - Math.abs(size), base + Math.abs(size)].map((each) => Number(each.toPrecision(12)));
  return [name, down, up];
}

function readChanges(loaded: LoadedScenario, args: Arguments): Change[] {
  const rows = rowsOf(args, 'changes').filter((row) => row.some(Boolean));
  const hasHeader = /^\s*(setting|name|assumption)s?\s*$/i.test(String(rows[0]?.[0]));
  if (rows.length > MAX_CHANGES)
    throw new InputError(`changes has ${rows.length} rows, and the limit is ${MAX_CHANGES}. Give fewer.`);
  return rows.slice(Number(hasHeader)).map((row) => readChange(loaded, row));
}

const columns = ['setting', 'down', 'up', 'base', 'value_down', 'value_up', 'standard_error_down', 'standard_error_up'];

export const scenarioSensitivity = studyFunction({
  name: 'SCENARIOSENSITIVITY',
  family,
  help: 'A measure with each assumption moved down and up, largest effect first, with the standard error of each paired difference.',
  parameters: [
    measure,
    {
      name: 'changes',
      type: 'table',
      optional: true,
      help: "A row for each setting: its name, then the size of the move or its two values. By default, the scenario's main assumptions.",
    },
  ],
  columns,
  example: 'SCENARIOSENSITIVITY(A1:A40, "mean_shortfall")',
  async run(loaded, args, context) {
    const name = args.choice<Measure>('measure');
    const isGiven = args.has('changes');
    const changes = isGiven ? readChanges(loaded, args) : usualChanges(loaded);
    if (changes.length === 0) throw new InputError(`There is no assumption to move. ${SHAPE}`);
    const quiet = withoutProgress(context);
    const valueOf = async ({ study, strategy }: LoadedScenario): Promise<number> =>
      (await measured(study, [strategy], [name], quiet))[0][0];
    const base = await valueOf(loaded);

    const rows: { effect: number; cells: ResultCell[] }[] = [];
    for (const [setting, ...ends] of changes) {
      const [values, errors] = [[] as number[], [] as number[]];
      for (const end of ends) {
        const moved = await (isGiven
          ? loadWith(args, context, [[setting, end]])
          : loaded.vary([[setting, [[String(end)]]]]));
        if (moved.study.paths !== loaded.study.paths)
          throw new InputError(
            `${setting} changes the number of paths, so it cannot be paired. Remove it from changes.`,
          );
        values.push(await valueOf(moved));
        errors.push((await standardErrors([moved, loaded], [name], quiet)).get(name)!);
      }
      const effect = Math.max(...values.map((value) => Math.abs(value - base) || 0));
      rows.push({ effect, cells: [setting, ...ends, ...[base, ...values].map(valueCell), ...errors.map(errorCell)] });
      context.onProgress(rows.length / changes.length);
    }
    return [columns, ...rows.sort((a, b) => b.effect - a.effect).map(({ cells }) => cells)];
  },
});
