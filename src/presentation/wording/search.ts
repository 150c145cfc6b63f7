import type { Decision, Goal } from '../../../dsl';
import type { Measure } from '../../../dsl/settings';
import type { StudyOutline } from '../../functions/outline';
import { exact } from './notation';
import { listOf, measureBase, measureName, measureUnit } from './phrases';

export function choiceText({ isRate }: Decision, choice: number | string): string {
  return typeof choice === 'string' ? choice : exact(choice, isRate ? 'percent' : 'amount');
}

/** "mean shortfall + 2 × excess contribution" */
export const aimText = ({ objective }: Goal): string =>
  objective
    .map(({ measure, weight }) => `${weight === 1 ? '' : `${weight} × `}${measureName(measure as Measure)}`)
    .join(' + ');

/** "average contribution at most 11% of payroll" */
export function limitText({ measure, sign, value }: Goal['limits'][number], outline: StudyOutline): string {
  const name = measure as Measure;
  const bound = `${sign === '<=' ? 'at most' : 'at least'} ${exact(value, measureUnit(name, outline))}`;
  return `${measureName(name)} ${bound} ${measureBase(name, outline)}`.trim();
}

export const worstCaseNotes = ({ across }: Goal): string[] =>
  across === 'variants' ? ['Each figure in the goal is the worst under the base and every variant.'] : [];

export function goalText(goal: Goal, outline: StudyOutline): string {
  const limits = goal.limits.map((limit) => limitText(limit, outline));
  const aim = `The goal is the ${goal.direction === 'minimise' ? 'lowest' : 'highest'} ${aimText(goal)}`;
  return [`${aim}${limits.length > 0 ? `, with ${listOf(limits)}` : ''}.`, ...worstCaseNotes(goal)].join(' ');
}
