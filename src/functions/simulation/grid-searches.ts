import { asLoss, type Measure, measureNames, measures, showNumber } from '../../../dsl/settings';
import { firstCrossing, ROUNDS } from '../../engine/decisions/crossing';
import { InputError } from '../../errors';
import type { LoadedScenario } from '../../engine/loading/loader';
import { step } from '../../engine/scheduling/progress';
import { ROUNDING } from '../../models/fund/fund';
import { whyUnavailable } from '../../engine/simulation/requirements';
import { NORMAL_RATE } from '../../engine/simulation/strategy';
import { schemeModel } from '../../engine/simulation/study';
import type { Arguments } from '../arguments';
import { notAvailable, type ResultCell } from '../declare';
import { family, headlineMeasures, runGrid, strategyColumns } from './grid';
import { measured } from './measure-values';
import { namedNumbers } from './named-numbers';
import { allocation, chosenStrategy, horizon, measure, studyFunction } from './study-function';

const brief = (value: number): string => String(Number(value.toPrecision(4)));

function readObjective(args: Arguments): [Measure, number][] {
  const weights = args.has('objective')
    ? namedNumbers(args, 'objective', measureNames, 1)
    : [['mean_shortfall', 1] as [Measure, number]];
  if (weights.some(([, weight]) => weight > 0) && weights.every(([, weight]) => weight >= 0)) return weights;
  throw new InputError(
    'objective needs weights of 0 or more, and one above 0. Give a measure, or measures and their weights.',
  );
}

const isMeasure = (name: string): name is Measure => Object.hasOwn(measures, name);

/** A limit on a measure is on its worse side. One on the allocation or the normal rate is an upper limit. */
const lossOf = (name: string, value: number): number => (isMeasure(name) ? asLoss(name, value) : value);

/** Catches 4 typed for 4%. A share of the opening fund can pass 100%, so for one `found` must show that it does not. */
function checkShare(subject: string, name: string, value: number, loaded: LoadedScenario, found?: number[]): void {
  if (value <= 1) return;
  const unit = isMeasure(name) ? measures[name].unit : name === 'normal_rate' ? 'contribution' : 'chance';
  const bounded = unit === 'chance' || (unit === 'contribution' && paysShares(loaded));
  const isFar = unit === 'level' && value >= 20;
  if (!bounded && !isFar && !(unit === 'fund' && value <= 100 && found?.every((each) => !(each > 1)))) return;
  const why = bounded
    ? 'cannot be above 100%'
    : isFar
      ? `that is ${showNumber(value, 'rate')}`
      : `${name} is never above 100% here`;
  throw new InputError(`${subject} is ${value}, but ${why}. Did you mean ${value}%?`);
}

const paysShares = ({ study }: LoadedScenario): boolean =>
  schemeModel(study.spec.scheme.kind).kind.contributions === 'share';

const bestStrategy = studyFunction({
  name: 'BESTSTRATEGY',
  family,
  help: "The strategy of the study's grid with the best of a measure, or of a weighted sum of measures, within limits.",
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
      help: 'A table of limits on measures, allocation or normal_rate: the most, or the least where more is better.',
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
    const shown = measureNames.filter((name) => headlineMeasures.includes(name) || asked.includes(name));
    // A measure that is only shown must not stop the search.
    const names = shown.filter((name) => asked.includes(name) || !whyUnavailable(loaded.study, name));
    const header: string[] = [...strategyColumns, ...names];
    const { points } = await runGrid(loaded, names, context);

    let rows = points.map((point) => [...point.strategy, ...point.values]);
    for (const [name, limit] of limits) {
      const found = rows.map((row) => row[header.indexOf(name)]);
      checkShare(`In limits, ${name}`, name, limit, loaded, found);
    }
    for (const [index, [name, limit]] of limits.entries()) {
      const column = header.indexOf(name);
      // A limit worked out in a cell may fall a last bit short of the grid's own value.
      const most = lossOf(name, limit) + ROUNDING * Math.abs(limit);
      const least = rows.reduce((lowest, row) => Math.min(lowest, lossOf(name, row[column])), Infinity);
      if (least > most) {
        const others = index > 0 ? ' and meets the limits before it' : '';
        const [bound, best, ease] = lossOf(name, 1) > 0 ? ['most', 'least', 'Raise'] : ['least', 'most', 'Lower'];
        throw new InputError(
          `No strategy of the grid has ${name} of at ${bound} ${brief(limit)}${others}; the ${best} is ${brief(lossOf(name, least))}. ${ease} the limit, or widen the grid.`,
        );
      }
      rows = rows.filter((row) => lossOf(name, row[column]) <= most);
    }
    const score = (row: number[]): number =>
      weights.reduce((sum, [name, weight]) => sum + weight * asLoss(name, row[header.indexOf(name)]), 0);
    const cost = header.indexOf('average_contribution');
    const best = rows.reduce((best, row) => ((score(row) - score(best) || row[cost] - best[cost]) < 0 ? row : best));
    const cell = (name: Measure): ResultCell =>
      best[header.indexOf(name)] ?? notAvailable(whyUnavailable(loaded.study, name)!);
    return [
      [...strategyColumns, ...shown],
      [...best.slice(0, strategyColumns.length), ...shown.map(cell)],
    ];
  },
});

const requiredContribution = studyFunction({
  name: 'REQUIREDCONTRIBUTION',
  family,
  help: 'The normal rate at which a measure meets a target, or 0 if it is met with none.',
  parameters: [
    measure,
    {
      name: 'target',
      type: 'number',
      unit: 'number',
      help: 'The most that the measure may be, or the least where more is better.',
    },
    allocation,
    horizon,
  ],
  example: 'REQUIREDCONTRIBUTION(A1:A40, "mean_shortfall", 4%, 60%)',
  async run(loaded, args, context) {
    const name = args.choice<Measure>('measure');
    const target = args.number('target');
    checkShare('target', name, target, loaded);
    const { study } = loaded;
    const strategy = chosenStrategy(loaded, args);
    const isShare = paysShares(loaded);
    const most = isShare ? 1 : study.opening.liability;

    const meets = (value: number): boolean => asLoss(name, value) <= asLoss(name, target);
    let firstRound: number[] = [];
    const rate = await firstCrossing(0, most, async (rates, round) => {
      const strategies = rates.map((normalRate) => strategy.with(NORMAL_RATE, normalRate));
      const estimates = await measured(study, strategies, [name], { ...context, ...step(context, round, ROUNDS) });
      const values = estimates.map(([value]) => value || 0);
      if (round === 0) firstRound = values;
      return values.map(meets);
    });
    checkShare('target', name, target, loaded, firstRound);
    // These worsen as the rate rises, so the answer is the most that may be paid.
    const isCost = name === 'average_contribution' || name === 'contribution_value';
    if (!isCost && meets(firstRound[0])) return 0;
    if (rate !== undefined) return rate;
    const range = `0 to ${isShare ? showNumber(most, 'rate') : brief(most)}`;
    throw new InputError(
      `No normal rate from ${range} brings ${name} to the target of ${brief(target)}: it runs from ${brief(Math.min(...firstRound))} to ${brief(Math.max(...firstRound))}. Choose a target in that range, or another allocation.`,
    );
  },
});

export const gridSearches = [bestStrategy, requiredContribution];
