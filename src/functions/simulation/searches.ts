import { type Measure, measureNames, showNumber } from '../../../dsl/settings';
import { firstCrossing, ROUNDS } from '../../engine/decisions/crossing';
import { InputError } from '../../errors';
import type { LoadedScenario } from '../../engine/loading/loader';
import { step } from '../../engine/scheduling/progress';
import { definitions } from '../../engine/simulation/measures';
import { ROUNDING, schemeModel, type Study } from '../../engine/simulation/study';
import type { Arguments } from '../arguments';
import { family, headlineMeasures, runGrid } from './grid';
import { namedNumbers } from './named-numbers';
import { allocation, chosen, horizon, measure, measured, studyFunction } from './study-function';

const brief = (value: number): string => String(Number(value.toPrecision(4)));
const strategyColumns = ['allocation', 'normal_rate'] as const;

function readObjective(args: Arguments): [Measure, number][] {
  const weights = args.has('objective')
    ? namedNumbers(args, 'objective', measureNames, 1)
    : [['mean_shortfall', 1] as [Measure, number]];
  if (weights.some(([, weight]) => weight > 0) && weights.every(([, weight]) => weight >= 0)) return weights;
  throw new InputError(
    'objective needs weights of 0 or more, and one above 0. Give a measure, or measures and their weights.',
  );
}

type Limited = Measure | (typeof strategyColumns)[number];

const contributions: readonly Limited[] = ['normal_rate', 'excess_contribution', 'average_contribution'];

/** Catches 4 typed for 4%. A share of the opening fund can pass 100%, so for one `found` must show that it does not. */
function checkShare(subject: string, name: Limited, value: number, { study }: LoadedScenario, found?: number[]): void {
  if (value <= 1) return;
  const ofPayroll = contributions.includes(name) && paysShares(study);
  const ofFund = name in definitions && definitions[name as Measure].perFund === 1;
  const bounded = ofPayroll || name.endsWith('probability') || name === 'allocation';
  if (!bounded && !(ofFund && value <= 100 && found?.every((each) => !(each > 1)))) return;
  const why = bounded ? 'cannot be above 100%' : `${name} is never above 100% here`;
  throw new InputError(`${subject} is ${value}, but ${why}. Did you mean ${value}%?`);
}

const paysShares = ({ spec }: Study): boolean => schemeModel(spec.scheme.kind).kind.contributions === 'share';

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
    const limits = args.has('limits') ? namedNumbers(args, 'limits', [...measureNames, ...strategyColumns]) : [];
    for (const [name, limit] of limits) checkShare(`In limits, ${name}`, name, limit, loaded);
    const asked = [...weights, ...limits].map(([name]) => name);
    const names = measureNames.filter((name) => headlineMeasures.includes(name) || asked.includes(name));
    const header = [...strategyColumns, ...names];
    const { points } = await runGrid(loaded, args, names, context);

    let rows = points.map((point) => [point.allocation, point.normalRate, ...point.values]);
    for (const [name, limit] of limits) {
      const found = rows.map((row) => row[header.indexOf(name)]);
      checkShare(`In limits, ${name}`, name, limit, loaded, found);
    }
    for (const [index, [name, limit]] of limits.entries()) {
      const column = header.indexOf(name);
      // A limit worked out in a cell may fall a last bit short of the grid's own value.
      const most = limit + ROUNDING * Math.abs(limit);
      const least = rows.reduce((lowest, row) => Math.min(lowest, row[column]), Infinity);
      if (least > most) {
        const others = index > 0 ? ' and meets the limits before it' : '';
        throw new InputError(
          `No strategy of the grid has ${name} of at most ${brief(limit)}${others}; the least is ${brief(least)}. Raise the limit, or widen the grid.`,
        );
      }
      rows = rows.filter((row) => row[column] <= most);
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
    checkShare('target', name, target, loaded);
    const { study, strategy } = chosen(loaded, args);
    const isShare = paysShares(study);
    const most = isShare ? 1 : study.opening.liability;

    let firstRound: number[] = [];
    const rate = await firstCrossing(0, most, async (rates, round) => {
      const strategies = rates.map((normalRate) => ({ ...strategy, normalRate }));
      const estimates = await measured(study, strategies, [name], { ...context, ...step(context, round, ROUNDS) });
      const values = estimates.map(([value]) => value || 0);
      if (round === 0) firstRound = values;
      return values.map((value) => value <= target);
    });
    checkShare('target', name, target, loaded, firstRound);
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
