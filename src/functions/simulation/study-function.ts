// What the functions that take a scenario have in common.
import { formatDiagnostic, notAmong, quote, type RawCell, readSetting, withFix } from '../../../dsl';
import {
  boundsFault,
  contributionBounds,
  type Measure,
  measureNames,
  number,
  percentageForAmount,
  proportion,
  type SettingsOf,
  settingsOf,
  study as studyKind,
  unusualFault,
  valuationMethods,
} from '../../../dsl/settings';
import { InputError } from '../../errors';
import { stopForDoubt, withLine } from '../../engine/loading/faults';
import type { LoadedScenario } from '../../engine/loading/loader';
import { contributionDoubt } from '../../engine/loading/doubts/units';
import { resolveNormalRate } from '../../engine/loading/prepare';
import { ALLOCATION, NORMAL_RATE, type Strategy } from '../../engine/simulation/strategy';
import { schemeModel } from '../../engine/simulation/study';
import type { Arguments } from '../arguments';
import type { CallContext } from '../context';
import type { Parameter, Result, WorksheetFunction } from '../declare';

export const scenarioParameter: Parameter = {
  name: 'scenario',
  type: 'scenario',
  help: 'One cell of text, or a range with a line in each row.',
};

export const allocation = {
  name: 'allocation',
  type: 'number',
  optional: true,
  ...proportion,
  help: 'The share of the fund in growth assets.',
} as const satisfies Parameter;

/** Its bounds depend on the scheme, so it is checked once the scenario is read. */
export const normalRate: Parameter = {
  name: 'normal_rate',
  type: 'table',
  optional: true,
  help: 'The normal contribution: a share of payroll, or a yearly amount where there is none.',
};

export const horizon = {
  name: 'horizon',
  type: 'number',
  optional: true,
  unit: 'years',
  min: 1,
  max: (studyKind.settings.horizon as { max: number }).max,
  whole: true,
  help: 'Years to project.',
} as const satisfies Parameter;

export const measure: Parameter = {
  name: 'measure',
  type: 'choice',
  choices: measureNames,
  help: 'The name of a measure.',
};

const settingOfArgument = {
  allocation: 'investment.allocation',
  normal_rate: 'funding.normal_rate',
  horizon: 'study.horizon',
};

interface Declaration extends Omit<WorksheetFunction, 'pairs' | 'run'> {
  run(loaded: LoadedScenario, args: Arguments, context: CallContext): number | Result | Promise<number | Result>;
}

const longestHorizon = (args: Arguments): number => [args.matrix('horizon')].flat(2).reduce((a, b) => Math.max(a, b));

/** Declares a function whose first argument is a scenario, and whose last are pairs that override it. */
export function studyFunction({ run, parameters, ...description }: Declaration): WorksheetFunction {
  return {
    ...description,
    parameters: [scenarioParameter, ...parameters],
    pairs: 'scenario',
    async run(args, context) {
      for (const [name, setting] of Object.entries(settingOfArgument)) {
        if (args.has(name) && args.overrides.some(([pair]) => pair.toLowerCase() === setting)) {
          throw new InputError(`${name} is given twice, as an argument and as "${setting}". Keep one.`);
        }
      }
      // As a pair, so that the scenario is checked against the horizon that is run.
      const years = args.has('horizon') ? [['study.horizon', [[longestHorizon(args)]]] as [string, number[][]]] : [];
      const loaded = await context.load(args.cells('scenario'), [...args.overrides, ...years]);
      for (const { message, doubt } of args.remarks) if (doubt) stopForDoubt(loaded.scenario, doubt, message);
      try {
        return await run(loaded, args, context);
      } catch (error) {
        throw withLine(error, loaded.scenario);
      }
    },
  };
}

export const studySettings = ({ scenario }: LoadedScenario): SettingsOf<typeof studyKind> =>
  settingsOf<typeof studyKind>(scenario.study);

export const paysAmounts = ({ scenario }: LoadedScenario): boolean =>
  schemeModel(scenario.scheme.kind).kind.contributions === 'amount';

export function cellsOf(args: Arguments, name: string): RawCell[][] {
  const given = args.cells(name);
  if (Array.isArray(given)) return given;
  throw new InputError(`${name} cannot be a file, as ${given.name} is. Give the value itself.`);
}

function readNormalRate(loaded: LoadedScenario, cell: RawCell): number {
  const bounds = contributionBounds(schemeModel(loaded.scenario.scheme.kind).kind);
  let value: number | string;
  if (typeof cell === 'number') value = cell;
  else {
    const read = readSetting('normal_rate', number({ ...bounds, words: valuationMethods, help: '' }), [[cell]]);
    if (read.value === undefined) throw new InputError(formatDiagnostic(read.diagnostics[0]));
    value = read.value as number | string;
  }
  if (typeof value === 'string') return resolveNormalRate(value, loaded.study.spec);
  const isPercentage = typeof cell === 'string' ? cell.includes('%') : Math.abs(value) < 1;
  const fault =
    paysAmounts(loaded) && isPercentage && value !== 0
      ? percentageForAmount('normal_rate', value)
      : boundsFault('normal_rate', value, bounds);
  if (fault) throw new InputError(withFix(fault));
  const unusual = unusualFault('normal_rate', value, bounds);
  stopForDoubt(loaded.scenario, 'implausible', unusual && withFix(unusual));
  return value;
}

/** The normal_rate argument in the shape given, or the scenario's own. */
export function normalRates(loaded: LoadedScenario, args: Arguments): number[][] {
  if (!args.has('normal_rate')) return [[loaded.strategy[NORMAL_RATE]]];
  const rates = cellsOf(args, 'normal_rate').map((row) => row.map((cell) => readNormalRate(loaded, cell)));
  const largest = rates.flat().reduce((a, b) => Math.max(a, Math.abs(b)), 0);
  stopForDoubt(loaded.scenario, 'implausible', contributionDoubt('normal_rate is', largest, loaded.study));
  return rates;
}

/** The one strategy that the arguments and the scenario name. */
export function chosenStrategy(loaded: LoadedScenario, args: Arguments): Strategy {
  const rates = normalRates(loaded, args).flat();
  if (rates.length > 1) throw new InputError('normal_rate is a range, but takes one value here. Give one cell.');
  return [args.optionalNumber('allocation') ?? loaded.strategy[ALLOCATION], rates[0]];
}

export function readName<T extends string>(argument: string, cell: RawCell, names: readonly T[]): T {
  const word = String(cell).trim().toLowerCase();
  const name = names.find((each) => each.replaceAll('_', '') === word.replace(/[\s_]/g, ''));
  if (name) return name;
  throw new InputError(withFix(notAmong(word, `In ${argument}, ${quote(String(cell))} is not known`, names)));
}

/** A range of names, or one text of them separated by commas. Blank cells, which may arrive as 0, are passed over. */
export function measureList(args: Arguments, fallback: readonly Measure[]): readonly Measure[] {
  if (!args.has('measures')) return fallback;
  const words = cellsOf(args, 'measures')
    .flat()
    .flatMap((cell) => (cell ? String(cell).split(/[,;[\]]/) : []));
  const names = words.filter((word) => word.trim()).map((word) => readName('measures', word, measureNames));
  if (names.length === 0)
    throw new InputError('measures names no measure. Give one, such as mean_shortfall, or leave it out.');
  return [...new Set(names)];
}
