import { limitBounds } from '../checking/goal';
import { boundsUnder } from '../checking/numbers';
import type { Decision, Goal } from '../scenario';
import type { Kind } from '../settings/declare';
import { type Measure, measures } from '../settings/measures';
import { printMix, printNumber } from './values';

/** What a decision may be, in the language's words. */
export function printChoices(decision: Decision): string {
  const print = (value: number | string): string =>
    typeof value === 'string' ? value : printNumber(value, decision.isRate ? 'rate' : 'number');
  if (decision.over === 'range') return `${print(decision.low)} to ${print(decision.high)}`;
  if (decision.over === 'list') return `[${decision.values.map(print).join(', ')}]`;
  const assets = decision.assets.map(({ asset, least, most }) =>
    [
      printMix({ holdings: [{ asset, weight: 1 }] }),
      ...(least > 0 ? [`at least ${printNumber(least, 'rate')}`] : []),
      ...(most < 1 ? [`at most ${printNumber(most, 'rate')}`] : []),
    ].join(' '),
  );
  return `weights(${assets.join(', ')})`;
}

export function printGoal({ direction, objective, limits, across }: Goal, scheme: Kind): string[] {
  const sum = objective.map(({ measure, weight }) => (weight === 1 ? measure : `${weight} * ${measure}`)).join(' + ');
  return [
    `${direction}: ${sum}`,
    ...limits.map(({ measure, sign, value }) => {
      const { unit } = boundsUnder(limitBounds[measures[measure as Measure].unit], scheme);
      return `${measure} ${sign} ${printNumber(value, unit)}`;
    }),
    `across: ${across}`,
  ];
}
