import type { RawCell } from '../../../dsl/scenario';
import { showNumber } from '../../../dsl/settings/bounds';
import { type Measure, measureNames } from '../../../dsl/settings/measures';
import { firstCrossing, ROUNDS } from '../../decisions/crossing';
import { InputError } from '../../errors';
import { step } from '../../runtime/progress';
import { schemeModel } from '../../simulation/study';
import { decodeText } from '../../tables';
import type { Arguments } from '../arguments';
import { family, headlineMeasures, runGrid } from './grid';
import { allocation, chosen, horizon, measure, measured, readName, studyFunction } from './study-function';

const brief = (value: number): string => String(Number(value.toPrecision(4)));
const strategyColumns = ['allocation', 'normal_rate'] as const;

function rowsOf(args: Arguments, argument: string): RawCell[][] {
  const given = args.cells(argument);
  if (Array.isArray(given)) return given;
  const lines = decodeText(given.bytes, given.name).split(/\r\n?|\n/);
  return lines.map((line) => line.split(/[,;\t]/));
}

/** A table of names and numbers, down or across, with or without a header. A lone name has the number `alone`. */
function namedNumbers<T extends string>(
  args: Arguments,
  argument: string,
  names: readonly T[],
  alone?: number,
): [T, number][] {
  const filled = rowsOf(args, argument).filter((row) => row.some(Boolean));
  const isName = (cell: RawCell): boolean => typeof cell === 'string' && /^\s*[a-z]/i.test(cell);
  const isHeader = /^\s*(measure|name)s?\s*$/i.test(String(filled[0]?.[0]));
  const across = !isHeader && isName(filled[0]?.[1]);
  const rows = across
    ? filled[0].map((_, column) => filled.map((row) => row[column])).filter((row) => row.some(Boolean))
    : filled.slice(Number(isHeader));

  return rows.map(([written, cell = null, ...rest]) => {
    const name = readName(argument, written, names);
    const text = String(cell ?? '').trim();
    const value = text === '' ? alone : text.endsWith('%') ? Number(text.slice(0, -1)) / 100 : Number(text);
    if (value !== undefined && Number.isFinite(value) && !rest.some(Boolean)) return [name, value];
    throw new InputError(
      `In ${argument}, ${name} needs one number beside it. Give two columns: a measure, and a number.`,
    );
  });
}

function readObjective(args: Arguments): [Measure, number][] {
  const weights = args.has('objective')
    ? namedNumbers(args, 'objective', measureNames, 1)
    : [['mean_shortfall', 1] as [Measure, number]];
  if (weights.some(([, weight]) => weight > 0) && weights.every(([, weight]) => weight >= 0)) return weights;
  throw new InputError(
    'objective needs weights of 0 or more, and one above 0. Give a measure, or measures and their weights.',
  );
}

function readLimits(args: Arguments): [Measure | (typeof strategyColumns)[number], number][] {
  const limits = args.has('limits') ? namedNumbers(args, 'limits', [...measureNames, ...strategyColumns]) : [];
  for (const [name, limit] of limits) checkShare(name, limit, `In limits, ${name}`);
  return limits;
}

function checkShare(name: string, value: number, subject: string): void {
  if (value <= 1 || !(name.endsWith('probability') || name === 'allocation')) return;
  throw new InputError(`${subject} is ${value}, but cannot be above 100%. Did you mean ${value}%?`);
}

const bestStrategy = studyFunction({
  name: 'BESTSTRATEGY',
  family,
  help: "The strategy of the study's grid with the least of a measure, or of a weighted sum of measures, within limits.",
  parameters: [
    {
      name: 'objective',
      type: 'table',
      optional: true,
      help: 'A measure, or a table of measures and weights; by default mean_shortfall.',
    },
    {
      name: 'limits',
      type: 'table',
      optional: true,
      help: 'A table of upper limits on measures, allocation or normal_rate.',
    },
    horizon,
  ],
  columns: [...strategyColumns, ...headlineMeasures],
  example: 'BESTSTRATEGY(A1:A40, "average_contribution", {"mean_shortfall",0.05})',
  async run(loaded, args, context) {
    const weights = readObjective(args);
    const limits = readLimits(args);
    const asked = [...weights, ...limits].map(([name]) => name);
    const names = measureNames.filter((name) => headlineMeasures.includes(name) || asked.includes(name));
    const header = [...strategyColumns, ...names];
    const { points } = await runGrid(loaded, args, names, context);

    let rows = points.map((point) => [point.allocation, point.normalRate, ...point.values]);
    for (const [index, [name, limit]] of limits.entries()) {
      const column = header.indexOf(name);
      const least = rows.reduce((lowest, row) => Math.min(lowest, row[column]), Infinity);
      if (least > limit) {
        const others = index > 0 ? ' and meets the limits before it' : '';
        throw new InputError(
          `No strategy of the grid has ${name} of at most ${brief(limit)}${others}; the least is ${brief(least)}. Raise the limit, or widen the grid.`,
        );
      }
      rows = rows.filter((row) => row[column] <= limit);
    }
    const score = (row: number[]): number =>
      weights.reduce((sum, [name, weight]) => sum + weight * row[header.indexOf(name)], 0);
    const cost = header.indexOf('average_contribution');
    return [
      header,
      rows.reduce((best, row) => ((score(row) - score(best) || row[cost] - best[cost]) < 0 ? row : best)),
    ];
  },
});

const requiredContribution = studyFunction({
  name: 'REQUIREDCONTRIBUTION',
  family,
  help: 'The normal rate at which a measure meets a target, or 0 if a falling measure meets it with none.',
  parameters: [
    measure,
    { name: 'target', type: 'number', unit: 'number', help: 'The most that the measure may be.' },
    allocation,
    horizon,
  ],
  example: 'REQUIREDCONTRIBUTION(A1:A40, "mean_shortfall", 4%, 60%)',
  async run(loaded, args, context) {
    const name = args.choice<Measure>('measure');
    const target = args.number('target');
    checkShare(name, target, 'target');
    const { study, strategy } = chosen(loaded, args);
    const isShare = schemeModel(study.world.scheme.kind).kind.contributions === 'share';
    const most = isShare ? 1 : study.opening.liability;

    let firstRound: number[] = [];
    const rate = await firstCrossing(0, most, async (rates, round) => {
      const strategies = rates.map((normalRate) => ({ ...strategy, normalRate }));
      const estimates = await measured(study, strategies, [name], { ...context, ...step(context, round, ROUNDS) });
      const values = estimates.map(([value]) => value || 0);
      if (round === 0) firstRound = values;
      return values.map((value) => value <= target);
    });
    const rises = name === 'average_contribution';
    if (!rises && firstRound[0] <= target) return 0;
    if (rate !== undefined) return rate;
    const range = `0 to ${isShare ? showNumber(most, 'rate') : brief(most)}`;
    throw new InputError(
      `No normal rate from ${range} brings ${name} to the target of ${brief(target)}: it runs from ${brief(Math.min(...firstRound))} to ${brief(Math.max(...firstRound))}. Choose a target in that range, or another allocation.`,
    );
  },
});

export const searchFunctions = [bestStrategy, requiredContribution];
