import type { Goal } from '../../../dsl';
import { asLoss, type Measure, measures, showNumber } from '../../../dsl/settings';
import type { Score } from '../../engine/decisions/population';
import type { LoadedScenario } from '../../engine/loading/loader';
import { ROUNDING } from '../../models/fund/fund';
import { paysAmounts } from '../simulation/study-function';

/** A strategy's measures under the base and each variant that counts. */
export type Measured = ReadonlyMap<string, number>[];

type Limit = Goal['limits'][number];

/** Those of the objective, then those of the limits. */
export const measuresIn = ({ objective, limits }: Goal): Measure[] =>
  [...new Set([...objective, ...limits].map(({ measure }) => measure))] as Measure[];

export const lossSign = ({ direction }: Goal): number => (direction === 'minimise' ? 1 : -1);

/** A limit worked out in a cell may fall a last bit short of the value that it stands for. */
export const excessOver = ({ sign, value }: Limit, found: number): number =>
  (sign === '<=' ? found - value : value - found) - ROUNDING * Math.abs(value);

/** The worst loss, and the worst excess over each limit. */
export function scoreOf(goal: Goal, measured: Measured): Score {
  const worst = (of: (values: Measured[number]) => number): number => Math.max(...measured.map(of));
  return {
    loss: worst(
      (values) =>
        lossSign(goal) * goal.objective.reduce((sum, { measure, weight }) => sum + weight * values.get(measure)!, 0),
    ),
    excesses: goal.limits.map((limit) => worst((values) => excessOver(limit, values.get(limit.measure)!))),
  };
}

export const meetsLimits = ({ excesses }: Score): boolean => excesses.every((excess) => excess <= 0);

/** The place of the version in which a measure is worst for the goal. */
export function worstVersion(goal: Goal, measure: Measure, measured: Measured): number {
  const limit = goal.limits.find((each) => each.measure === measure);
  const weight = goal.objective.find((each) => each.measure === measure)?.weight;
  const sign = weight ? weight * lossSign(goal) : limit ? (limit.sign === '<=' ? 1 : -1) : asLoss(measure, 1);
  const losses = measured.map((values) => sign * values.get(measure)!);
  return losses.indexOf(Math.max(...losses));
}

export const worstValue = (goal: Goal, measure: Measure, measured: Measured): number =>
  measured[worstVersion(goal, measure, measured)].get(measure)!;

export function showMeasure(loaded: LoadedScenario, measure: string, value: number): string {
  const { unit } = measures[measure as Measure];
  const isRate = unit === 'contribution' ? !paysAmounts(loaded) : ['fund', 'chance', 'level'].includes(unit);
  return showNumber(Number(value.toPrecision(4)), isRate ? 'rate' : 'number');
}

export const showLimit = (loaded: LoadedScenario, { measure, sign, value }: Limit): string =>
  `${measure} ${sign} ${showMeasure(loaded, measure, value)}`;
