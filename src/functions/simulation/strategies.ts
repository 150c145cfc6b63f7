import { kindOf, type Scenario, type Section } from '../../../dsl';
import type { Measure } from '../../../dsl/settings';
import type { LoadedScenario } from '../../engine/loading/loader';
import { step } from '../../engine/scheduling/progress';
import { checkSize } from '../../engine/simulation/limits';
import { axisName, gridAxes, type Strategy } from '../../engine/simulation/strategy';
import type { CallContext } from '../context';
import { measured } from './measure-values';

/**
 * A number that a rule can set is already a column of the projection, so strategies that differ only in such numbers
 * run together. Any other axis makes another study, which still shares its paths unless the axis changes the economy or
 * the liabilities.
 */
function changesOnlyProjection(scenario: Scenario, axis: string): boolean {
  const [name] = axis.split('.');
  const section = scenario[name as keyof Scenario] as Section | undefined;
  const setting = kindOf(name, section?.kind)?.settings[axisName(axis)];
  return setting?.type === 'number' && Boolean(setting.byRule);
}

/** Each strategy's measures. An axis is any numeric setting or `let` name, and what is not an axis stays as written. */
export async function measureStrategies(
  loaded: LoadedScenario,
  axes: readonly string[],
  strategies: readonly Strategy[],
  measures: readonly Measure[],
  context: CallContext,
): Promise<number[][]> {
  const further = axes.filter((axis) => !(gridAxes as readonly string[]).includes(axis));
  const inProjection = further.filter((axis) => changesOnlyProjection(loaded.scenario, axis));
  const ofStudy = further.filter((axis) => !inProjection.includes(axis));
  const valueOf = (strategy: Strategy, axis: string): number => strategy[axes.indexOf(axis)];

  const groups = new Map<string, number[]>();
  strategies.forEach((strategy, index) => {
    const key = ofStudy.map((axis) => valueOf(strategy, axis)).join();
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key)!.push(index);
  });

  const results: number[][] = [];
  for (const [done, members] of [...groups.values()].entries()) {
    const pairs = further.map((axis) => [axis, [[valueOf(strategies[members[0]], axis)]]] as [string, number[][]]);
    const varied = pairs.length > 0 ? await loaded.vary(pairs) : loaded;
    const study = inProjection.length > 0 ? { ...varied.study, axes: [...gridAxes, ...inProjection] } : varied.study;
    checkSize(study, strategies.length);
    const onAxes = members.map((member) =>
      study.axes.map((axis, index) => valueOf(strategies[member], axis) ?? varied.strategy[index]),
    );
    const values = await measured(study, onAxes, measures, { ...context, ...step(context, done, groups.size) });
    members.forEach((member, index) => (results[member] = values[index]));
  }
  return results;
}
