import { rateSeries } from '../../../dsl/settings';
import { Block } from '../../numerics/kernels/block';
import type { Basis } from '../../models/scheme/basis';
import type { OpeningRates } from '../../models/scheme/scheme';
import { economyModel, type PathSpec } from './study';
import { simulatePaths, allocatePaths } from './shared-paths';

export interface OpeningValuation {
  liability: number;
  payroll: number;
  outgo: number;
  /** The mean term of the payments, weighted by present value; 0 for a scheme that takes no basis. */
  duration: number;
  rates: OpeningRates;
}

/** The scheme at the start, which is the same on every path. */
export function valueAtStart(spec: PathSpec, basis: Basis): OpeningValuation {
  const plan = { ...spec, basis, furtherBases: [basis], hedge: false, futureService: false, years: 0 };
  const block = new Block({ seed: plan.seed, firstPath: 0, paths: 1, years: 0 });
  const { economy, scheme } = simulatePaths(
    block,
    plan,
    allocatePaths(block, plan, economyModel(plan.economy.kind).outline(plan.economy.prepared).rates),
  );
  return {
    liability: scheme.liability[0][0],
    payroll: scheme.payroll[0][0],
    outgo: scheme.outgo[0][0],
    duration: scheme.valuations[0].duration[0][0],
    rates: Object.fromEntries(rateSeries.map((name) => [name, economy[name]?.[0][0] ?? NaN])) as OpeningRates,
  };
}
