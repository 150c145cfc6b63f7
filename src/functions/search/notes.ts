// What a reader must be told before relying on a search's answer.
import { type Decision, type Goal, grouped, listed } from '../../../dsl';
import type { Measure } from '../../../dsl/settings';
import { InputError } from '../../errors';
import type { Found } from '../../engine/decisions/optimise';
import type { Point, Score } from '../../engine/decisions/population';
import { evenlySpaced } from '../../numerics/search';
import type { Candidates } from './candidates';
import { type Choice, showChoice, weightsAt } from './choices';
import { excessOver, type Measured, scoreOf, showLimit, showMeasure, worstValue } from './goal';

type Errors = ReadonlyMap<string, number>;

const PROBES = 7;

const described = ({ decisions }: Candidates, choices: readonly Choice[]): string =>
  listed(
    decisions.map((decision, index) => `${decision.name} ${showChoice(decision, choices[index])}`),
    'and',
  );

export function noLegalCandidate({ refusals }: Candidates): InputError {
  const [reason] = refusals.values();
  return new InputError(`No choice that decide allows makes a legal scenario. One was refused so: ${reason}`);
}

export function limitsNotMet(candidates: Candidates, goal: Goal, { point, score }: Found, found: Measured): InputError {
  const [loaded] = candidates.versions;
  const failed = goal.limits.filter((_, index) => score.excesses[index] > 0);
  const reached = failed.map(
    ({ measure }) => `${measure} of ${showMeasure(loaded, measure, worstValue(goal, measure as Measure, found))}`,
  );
  const others = goal.limits.filter((limit) => !failed.includes(limit)).map((limit) => showLimit(loaded, limit));
  return new InputError(
    `No strategy was found that meets ${listed(
      failed.map((limit) => showLimit(loaded, limit)),
      'and',
    )}${others.length > 0 ? ` as well as ${listed(others, 'and')}` : ''}. ` +
      `The nearest has ${listed(reached, 'and')}, with ${described(candidates, candidates.choicesAt(point))}. Ease a limit, or widen the decisions.`,
  );
}

export function limitNotes({ versions: [loaded] }: Candidates, goal: Goal, found: Measured, errors: Errors): string[] {
  return goal.limits.flatMap((limit) => {
    const [worst] = found
      .map((values) => values.get(limit.measure)!)
      .sort((a, b) => excessOver(limit, b) - excessOver(limit, a));
    if (excessOver(limit, worst) <= (errors.get(limit.measure) || 0)) return [];
    return `The limit ${showLimit(loaded, limit)} fails on fresh paths by more than its sampling error: it is ${showMeasure(loaded, limit.measure, worst)}. Raise study.paths, or tighten the limit.`;
  });
}

export function refusalNotes({ refusals }: Candidates): string[] {
  const [reason] = refusals.values();
  return reason
    ? [`The search passed over ${grouped(refusals.size)} of its candidates as not legal. One was refused so: ${reason}`]
    : [];
}

/** How much a decision matters, with the others held at the answer. */
export interface Influence {
  changesNothing: boolean;
  note?: string;
}

function boundNote(decision: Decision, choice: Choice, coordinates: Point): string | undefined {
  if (decision.over === 'weights') {
    const held = weightsAt(decision, coordinates).flatMap((weight, index) => {
      const { asset, least, most } = decision.assets[index];
      return weight === most && most < 1
        ? `${asset} is at its upper bound`
        : weight === least && least > 0
          ? `${asset} is at its lower bound`
          : [];
    });
    return held.length > 0 ? `In ${decision.name}, ${listed(held, 'and')}.` : undefined;
  }
  const numbers =
    decision.over === 'range'
      ? [decision.low, decision.high]
      : decision.values.filter((each) => typeof each === 'number');
  const end =
    numbers.length < 2 ? undefined : choice === numbers[0] ? 'lower' : choice === numbers.at(-1) ? 'upper' : undefined;
  return (
    end &&
    `${decision.name} is at its ${end} bound of ${showChoice(decision, choice)}, so it is set by what decide allows.`
  );
}

export async function influenceOf(
  candidates: Candidates,
  index: number,
  goal: Goal,
  best: Found,
  errors: Errors,
): Promise<Influence> {
  const decision = candidates.decisions[index];
  const places = candidates.placesOf(index);
  const measure = (point: Point): Promise<Measured | undefined> =>
    candidates.measure(candidates.choicesAt(point), 'searched');
  const probes = places.flatMap((place) => evenlySpaced(0, 1, PROBES).map((x) => best.point.with(place, x)));
  const [atBest, ...results] = await Promise.all([best.point, ...probes].map(measure));
  const isSame = (found: Measured | undefined): boolean =>
    Boolean(
      found?.every((values, version) =>
        [...values].every(([name, value]) => Math.abs(value - atBest![version].get(name)!) <= 1e-11 * Math.abs(value)),
      ),
    );
  const choiceAt = (point: Point): Choice => candidates.choicesAt(point)[index];
  if (new Set(probes.map(choiceAt)).size === 1) return { changesNothing: false };
  if (results.every(isSame))
    return {
      changesNothing: true,
      note: `${decision.name} changes nothing: every value tried gives the same measures, with the other decisions as they are.`,
    };

  const errorOf = (name: string): number => errors.get(name) || 0;
  const noise = goal.objective.reduce((sum, { measure: name, weight }) => sum + Math.abs(weight) * errorOf(name), 0);
  const isAsGood = ({ loss, excesses }: Score): boolean =>
    loss <= best.score.loss + noise && excesses.every((excess, limit) => excess <= errorOf(goal.limits[limit].measure));
  const good = results.map((found) => found !== undefined && isAsGood(scoreOf(goal, found)));
  const hardly = `${decision.name} hardly matters:`;
  if (good.every(Boolean))
    return { changesNothing: false, note: `${hardly} every value tried does as well, within sampling error.` };
  const [first, last] = [good.indexOf(true), good.lastIndexOf(true)];
  if (decision.over === 'range' && last - first >= (PROBES - 1) / 2 && good.slice(first, last).every(Boolean)) {
    const [from, to] = [first, last].map((probe) => showChoice(decision, choiceAt(probes[probe])));
    return {
      changesNothing: false,
      note: `${hardly} any value from ${from} to ${to} does as well, within sampling error.`,
    };
  }
  return { changesNothing: false, note: boundNote(decision, choiceAt(best.point), best.point.slice(places[0])) };
}
