import type { Goal } from '../../../dsl';
import { asLoss, type Measure, measures } from '../../../dsl/settings';
import { InputError } from '../../errors';
import { type Found, optimise, ranked } from '../../engine/decisions/optimise';
import type { Point } from '../../engine/decisions/population';
import { step } from '../../engine/scheduling/progress';
import { evenlySpaced } from '../../numerics/search';
import { notAvailable, type ResultCell } from '../declare';
import { family } from '../simulation/grid';
import { measure as measureParameter, studyFunction } from '../simulation/study-function';
import { Candidates, readSearch } from './candidates';
import { choiceCell } from './choices';
import { measuresIn, meetsLimits, worstValue } from './goal';
import { limitsNotMet, noLegalCandidate } from './notes';

export const strategyFrontier = studyFunction({
  name: 'STRATEGYFRONTIER',
  family,
  help: "The best strategy for the scenario's goal at each of a range of limits on a measure.",
  parameters: [
    { ...measureParameter, help: 'The measure whose limit is varied. It replaces any limit on it in the goal.' },
    {
      name: 'points',
      type: 'number',
      unit: 'number',
      min: 2,
      max: 30,
      whole: true,
      default: 7,
      help: 'How many limits to try.',
    },
  ],
  columns: ['limit', 'average_contribution', 'mean_shortfall', 'investment.allocation', 'funding.normal_rate'],
  example:
    'STRATEGYFRONTIER(A1:A40, "average_contribution", 3, "decide.investment.allocation", "0% to 100% step 20%", "decide.funding.normal_rate", "0% to 30% step 5%", "goal.minimise", "mean_shortfall")',
  async run(loaded, args, context) {
    const [measure, count] = [args.choice<Measure>('measure'), args.number('points')];
    const { decisions, goal: written, versions } = await readSearch(loaded, args, context);
    if (written.objective.every((each) => each.measure === measure))
      throw new InputError(
        `${measure} is what the goal aims for, so a limit on it trades nothing. Name the measure that it is traded against.`,
      );
    const free: Goal = { ...written, limits: written.limits.filter((limit) => limit.measure !== measure) };
    const sign = measures[measure].moreIsBetter ? '>=' : '<=';
    const within = (value: number): Goal => ({ ...free, limits: [...free.limits, { measure, sign, value }] });
    const candidates = new Candidates(versions, decisions, [...new Set([measure, ...measuresIn(written)])], context);
    candidates.checkWork(count);

    // Every search starts from the best of all that the others have tried.
    const tried = new Map<string, Point>([['', candidates.start]]);
    const bestTried = async (goal: Goal): Promise<Found[]> => {
      const points = [...tried.values()];
      const scores = await candidates.problem(goal, () => undefined).score(points, false);
      return ranked(scores.flatMap((score, index) => (score ? { point: points[index], score } : [])));
    };
    let searches = 0;
    const search = async (goal: Goal, isNear: boolean): Promise<number> => {
      const starts = (await bestTried(goal)).slice(0, 1).map(({ point }) => point);
      const found = await optimise(
        candidates.problem(goal, step(context, searches++, count + 1).onProgress),
        starts,
        isNear,
      );
      if (found.length === 0) throw noLegalCandidate(candidates);
      for (const { point } of found) tried.set(candidates.choicesAt(point).join(), point);
      const values = (await candidates.measure(candidates.choicesAt(found[0].point), 'searched'))!;
      if (!isNear && !meetsLimits(found[0].score)) throw limitsNotMet(candidates, goal, found[0], values);
      return worstValue(within(0), measure, values);
    };

    const tightest = await search(
      { ...free, direction: 'minimise', objective: [{ measure, weight: asLoss(measure, 1) }] },
      false,
    );
    await search(free, false);
    // Of the strategies that are best with no limit, the range ends at the one that needs least room.
    const unlimited = (await bestTried(free)).filter(
      ({ score }, _, [first]) => meetsLimits(score) && score.loss <= first.score.loss,
    );
    const needs = await Promise.all(
      unlimited.map(({ point }) => candidates.measure(candidates.choicesAt(point), 'searched')),
    );
    const loosest = asLoss(
      measure,
      Math.min(...needs.map((values) => asLoss(measure, worstValue(within(0), measure, values!)))),
    );
    const limits = evenlySpaced(tightest, loosest, count);
    for (const limit of limits.slice(0, -1).reverse()) await search(within(limit), true);

    const rows = limits.map(async (limit): Promise<ResultCell[]> => {
      const goal = within(limit);
      const choices = candidates.choicesAt((await bestTried(goal))[0].point);
      const found = await candidates.measure(choices, 'reported');
      const unmeasured = notAvailable(candidates.refusals.get(JSON.stringify(choices)) ?? '');
      return [
        limit,
        ...candidates.measures.map((each) => (found ? worstValue(goal, each, found) : unmeasured)),
        ...decisions.map((decision, index) => choiceCell(loaded, decision, choices[index])),
      ];
    });
    return [['limit', ...candidates.measures, ...decisions.map(({ name }) => name)], ...(await Promise.all(rows))];
  },
});
