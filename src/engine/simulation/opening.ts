import { LRUCache } from 'lru-cache';
import type { Scenario } from '../../../dsl';
import { rateSeries } from '../../../dsl/settings';
import { Block } from '../../numerics/kernels/block';
import type { Basis } from '../../models/scheme/basis';
import type { SeriesColumns } from '../../models/economy/economy';
import type { EconomyAtStart, EconomyPaths, OpeningRates } from '../../models/scheme/scheme';
import { economyModel, type PathSpec, type PreparedModel } from './study';
import { simulatePaths, allocatePaths } from './shared-paths';

export interface OpeningValuation {
  liability: number;
  payroll: number;
  outgo: number;
  /** The mean term of the payments, weighted by present value; 0 for a scheme that takes no basis. */
  duration: number;
  rates: OpeningRates;
}

const openingRates = (series: SeriesColumns): OpeningRates =>
  Object.fromEntries(rateSeries.map((name) => [name, series[name]?.[0][0] ?? NaN])) as OpeningRates;

/** The economy in year 0, on one path. Its columns last until the next block starts. */
export function openingEconomy({ kind, prepared }: PreparedModel): EconomyPaths {
  const model = economyModel(kind);
  const { rates, assets } = model.outline(prepared);
  const block = new Block({ seed: 0, firstPath: 0, paths: 1, years: 0 });
  const series = Object.fromEntries([...rates, ...assets].map((name) => [name, block.columns(1)]));
  return { block, series, curves: model.project(prepared, block, series, []) ?? undefined, risks: [] };
}

/** What a scheme's settings are checked against. */
export function economyAtStart({ places }: Scenario, economy: PreparedModel, bases: readonly Basis[]): EconomyAtStart {
  return {
    kind: economy.kind,
    outline: economyModel(economy.kind).outline(economy.prepared),
    rates: openingRates(openingEconomy(economy).series),
    bases,
    given: (setting) => setting in places,
  };
}

/** A search prepares thousands of studies of one scheme. */
const recentValuations = new LRUCache<string, OpeningValuation>({ max: 50 });

/** The scheme at the start, which is the same on every path. */
export function valueAtStart(spec: PathSpec, basis: Basis): OpeningValuation {
  const key = JSON.stringify([spec.economy.key, spec.scheme.key, basis]);
  const valuation = recentValuations.get(key) ?? valueAfresh(spec, basis);
  recentValuations.set(key, valuation);
  return valuation;
}

function valueAfresh(spec: PathSpec, basis: Basis): OpeningValuation {
  const atStart = { ...spec, basis, furtherBases: [basis], hedge: false, futureService: false, years: 0 };
  const block = new Block({ seed: atStart.seed, firstPath: 0, paths: 1, years: 0 });
  const { economy, scheme } = simulatePaths(
    block,
    atStart,
    allocatePaths(block, atStart, economyModel(atStart.economy.kind).outline(atStart.economy.prepared).rates),
  );
  return {
    liability: scheme.liability[0][0],
    payroll: scheme.payroll[0][0],
    outgo: scheme.outgo[0][0],
    duration: scheme.valuations[0].duration[0][0],
    rates: openingRates(economy),
  };
}
