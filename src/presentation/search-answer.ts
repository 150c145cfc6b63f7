// What a search found, set against the strategy as written.
import type { Decision, Goal } from '../../dsl';
import type { Measure } from '../../dsl/settings';
import { InputError } from '../errors';
import type { Result, ResultCell } from '../functions/declare';
import type { MeasureChange } from '../functions/simulation/compare';
import { orRefusal, reasonsIn, rowsOf, type StudyClient } from './study-client';

export interface Decided {
  decision: Decision;
  value: number | string;
  written: number | string;
}

export interface SearchAnswer {
  /** As OPTIMALSTRATEGY gives it. */
  table: Result;
  goal: Goal;
  decided: Decided[];
  /** From the strategy as written to the answer, for each measure in the goal. */
  changes: MeasureChange[];
  /** The same for the other measures, under the base. */
  otherChanges: MeasureChange[];
  notes: string[];
}

const agree = (one: number, other: number): boolean => Math.abs(one - other) <= 1e-9 * Math.abs(one);

/**
 * The paired error, where a comparison has the search's own figures. None has if the search reported on half of the
 * imported paths, or if the two strategies do worst under different variants. The error is then put on the high side.
 */
function errorOf({ measure, from, to }: MeasureChange, own: ResultCell, paired: MeasureChange[]): number | undefined {
  const found = paired.filter((change) => change.measure === measure);
  const same = found.find((change) => agree(change.from, from) && agree(change.to, to));
  if (same) return same.standardError;
  const errors = found.flatMap(({ standardError }) => standardError ?? []);
  return errors.length > 0 && typeof own === 'number' ? Math.SQRT2 * Math.max(...errors) + own : undefined;
}

export async function findAnswer(study: StudyClient): Promise<SearchAnswer> {
  const table = await study.call('OPTIMALSTRATEGY');
  const { search, variants } = await study.outline();
  const { decisions, goal } = search!;
  const rows = rowsOf(table);
  const decided = decisions.map(
    (decision, index) => ({ decision, value: rows[index].value, written: rows[index].as_written }) as Decided,
  );
  const moved = decided.filter(({ value, written }) => value !== written);
  const choices = Object.fromEntries(moved.map(({ decision, value }) => [decision.name.toLowerCase(), value]));

  const versions = goal.across === 'base' ? [study] : ['base', ...variants].map((variant) => study.with({ variant }));
  const comparisons = await Promise.all(
    versions.map(async (version) => {
      const changes = await orRefusal(version.compareWith(version.trying(choices)));
      return changes instanceof InputError ? [] : changes;
    }),
  );
  const rest = rows.slice(decisions.length);
  const measured = rest.filter(({ name }) => name !== 'note');
  const [unmeasured] = reasonsIn(measured.map((row) => row.as_written));
  if (unmeasured) throw new InputError(`The strategy as written cannot be measured: ${unmeasured}`);
  const changes = measured.map((row): MeasureChange => {
    const change = { measure: row.name as Measure, from: row.as_written as number, to: row.value as number };
    return { ...change, standardError: errorOf(change, row.standard_error, comparisons.flat()) };
  });
  return {
    table,
    goal,
    decided,
    changes,
    otherChanges: comparisons[0].filter(({ measure }) => !changes.some((change) => change.measure === measure)),
    notes: rest.filter(({ name }) => name === 'note').map(({ value }) => value as string),
  };
}

/** The first limit that the goal's aim can be traded against. */
export const tradedLimit = ({ objective, limits }: Goal): Goal['limits'][number] | undefined =>
  limits.find((limit) => objective.some(({ measure }) => measure !== limit.measure));

export const breaks = ({ sign, value }: Goal['limits'][number], found: number): boolean =>
  !agree(value, found) && (sign === '<=' ? found > value : found < value);

/** The decisions that are numbers, and have more than one. */
export const numericDecisions = (decisions: Decision[]): Decision[] =>
  decisions.filter(
    (decision) =>
      decision.over === 'range' ||
      (decision.over === 'list' &&
        decision.values.length > 1 &&
        decision.values.every((value) => typeof value === 'number')),
  );
