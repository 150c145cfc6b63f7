// What a simulation costs, roughly, in steps. A step is a year of a fixed mix on one path, about half a nanosecond.
import type { Expression } from '../../../dsl';
import { hasEvents } from '../../models/fund/fund';
import { isFixedMix } from './fixed-mix';
import { canRecord } from './shared-paths';
import { outlineOf, schemeModel, type Study } from './study';

const sizeOf = (expression?: Expression): number => {
  if (expression?.node === 'binary') return 1 + sizeOf(expression.left) + sizeOf(expression.right);
  return expression && 'operand' in expression ? 1 + sizeOf(expression.operand) : 0;
};

/** For one strategy, path and year. */
function projectionSteps(study: Study): number {
  if (isFixedMix(study)) return 1;
  const { funding, investment, events } = study;
  const operations = [...funding.rules, ...investment.rules]
    .flatMap(({ condition, assignments }) => [condition, ...assignments.map(({ value }) => value)])
    .reduce((sum, expression) => sum + 1 + sizeOf(expression), 0);
  const instalments = funding.kind === 'amortise_losses' ? funding.settings.period : 0;
  const extras = Number(hasEvents(events)) + Number(Boolean(investment.hedgeOf));
  return 2 + operations / 2 + instalments + investment.portfolios.length * (1 + 5 * extras);
}

/** For the economy and the liabilities, on one path in one year. */
function pathSteps({ spec, bases }: Study): number {
  const { length: assets } = outlineOf(spec.economy).assets;
  const economy = 100 + assets * (20 + assets / 4);
  const { runOff, takesBasis } = schemeModel(spec.scheme.kind).outline(spec.scheme.prepared);
  if (!runOff) return economy + (takesBasis && !canRecord(spec) ? 1000 * bases.length : 50);
  // Deferred pensions are followed by year of retirement.
  const perColumn = spec.scheme.kind === 'members' ? 20 : 2;
  const perTerm = 8 + perColumn * runOff.cashflows.columns.length;
  return economy + runOff.longestTerm * perTerm * (bases.length + Number(spec.hedge));
}

/** `passes` is how often the economy and the liabilities are simulated. */
export const stepsOf = (study: Study, strategies: number, passes = 1): number =>
  Math.round(study.paths * study.spec.years * (strategies * projectionSteps(study) + passes * pathSteps(study)));
