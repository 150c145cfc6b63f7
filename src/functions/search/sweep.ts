import { formatDiagnostic, grouped, isEmpty, pairName, type RawCell, readSetting } from '../../../dsl';
import type { Measure, Setting } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { type LoadedScenario, type Overrides, withPairs } from '../../engine/loading/loader';
import { withoutProgress } from '../../engine/scheduling/progress';
import type { Arguments } from '../arguments';
import type { CallContext } from '../context';
import { notAvailable, type Parameter, type ResultCell } from '../declare';
import { withoutTrailingBlanks } from '../number-ranges';
import { family } from '../simulation/grid';
import { measured, valueCell } from '../simulation/measure-values';
import { cellsOf, measure, studyFunction } from '../simulation/study-function';

const MAX_CELLS = 2500;
/** Run together, so that cells which share their paths share one simulation. */
const AT_A_TIME = 32;

const anyNumbers: Setting = { type: 'numbers', unit: 'number', most: MAX_CELLS, help: '' };

/** The call's scenario with these settings changed. Doubts are raised, since the user chose the values. */
export function loadWith(args: Arguments, context: CallContext, changes: [string, RawCell][]): Promise<LoadedScenario> {
  const twice = changes.find(
    ([name], index) => changes.findIndex(([other]) => other.toLowerCase() === name.toLowerCase()) < index,
  );
  if (twice) throw new InputError(`${twice[0]} is named twice. Choose two different settings.`);
  const pairs = changes.map(([name, value]): Overrides[number] => [name, [[value]]]);
  return context.load(args.cells('scenario'), withPairs(args.overrides, pairs));
}

function settingName(args: Arguments, argument: string): string {
  const [name, ...others] = cellsOf(args, argument).flat();
  if (typeof name === 'string' && others.length === 0) return pairName(name);
  throw new InputError(`${argument} must be the name of one setting, such as "funding.period", or a let name.`);
}

/** One row or column of cells, or one text such as "1 to 15 step 2". */
function valuesIn(args: Arguments, argument: string): RawCell[] {
  const rows = withoutTrailingBlanks(cellsOf(args, argument));
  if (rows.length > 1 && rows[0].length > 1)
    throw new InputError(
      `${argument} is ${rows.length} rows by ${rows[0].length} columns. Give one row or one column.`,
    );
  const cells = rows.flat().filter((cell) => !isEmpty(cell));
  const [text] = cells;
  if (cells.length > 1 || typeof text !== 'string' || !/^\s*\[|\sto\s/.test(text)) return cells;
  const { value, diagnostics } = readSetting(argument, anyNumbers, [[text]]);
  if (!value) throw new InputError(formatDiagnostic(diagnostics[0]));
  return value as number[];
}

const setting = { type: 'table', namesSetting: true, help: 'The dotted name of any setting, or a let name.' } as const;
const values = {
  type: 'table',
  help: 'Its values: a row or column of cells, or text such as "1 to 15 step 2".',
} as const;
const second = (parameter: typeof setting | typeof values, name: string, help: string): Parameter => ({
  ...parameter,
  name,
  help,
  optional: true,
});

export const scenarioSweep = studyFunction({
  name: 'SCENARIOSWEEP',
  family,
  help: 'A measure over the values of one or two settings of any kind, as a labelled table.',
  parameters: [
    measure,
    { ...setting, name: 'setting' },
    { ...values, name: 'values' },
    second(setting, 'setting2', 'A second setting, whose values go across.'),
    second(values, 'values2', 'Its values.'),
  ],
  columns: ['funding.period', 'mean_shortfall'],
  example: 'SCENARIOSWEEP(A1:A40, "mean_shortfall", "funding.period", {1,3,5,10})',
  async run(_loaded, args, context) {
    const name = args.choice<Measure>('measure');
    if (args.has('setting2') !== args.has('values2'))
      throw new InputError('setting2 and values2 go together. Give both, or neither.');
    const [down, across] = ['', '2'].map((suffix) =>
      args.has(`setting${suffix}`)
        ? { name: settingName(args, `setting${suffix}`), values: valuesIn(args, `values${suffix}`) }
        : undefined,
    );
    const width = across?.values.length ?? 1;
    const count = down!.values.length * width;
    if (count === 0) throw new InputError('There are no values to try. Give some.');
    if (count > MAX_CELLS)
      throw new InputError(
        `This asks for ${grouped(count)} results, and the limit is ${grouped(MAX_CELLS)}. Give fewer values.`,
      );

    const quiet = withoutProgress(context);
    const cellAt = async (index: number): Promise<ResultCell> => {
      const changes: [string, RawCell][] = [[down!.name, down!.values[Math.floor(index / width)]]];
      if (across) changes.push([across.name, across.values[index % width]]);
      try {
        const { study, strategy } = await loadWith(args, context, changes);
        return valueCell((await measured(study, [strategy], [name], quiet))[0][0]);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        faults.push(error);
        return notAvailable(error.message);
      }
    };
    const [cells, faults] = [[] as ResultCell[], [] as InputError[]];
    while (cells.length < count) {
      const next = Array.from(
        { length: Math.min(AT_A_TIME, count - cells.length) },
        (_, index) => cells.length + index,
      );
      cells.push(...(await Promise.all(next.map(cellAt))));
      context.onProgress(cells.length / count);
    }
    if (faults.length === count) throw new InputError(faults[0].message);
    return [
      across ? [`${down!.name} by ${across.name}`, ...(across.values as ResultCell[])] : [down!.name, name],
      ...down!.values.map((value, row) => [value as ResultCell, ...cells.slice(row * width, (row + 1) * width)]),
    ];
  },
});
