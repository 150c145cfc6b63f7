import type { Block, Column } from '../kernels/block';
import type { YieldCurves } from '../models/economy/economy';
import type { Markets } from '../models/investment/investment';
import type { SchemeColumns } from '../models/scheme/scheme';
import { economyModel, schemeModel, type WorldPlan } from './study';

/** The economy's and the liabilities' paths for a block, which every strategy shares. */
export interface World extends Markets {
  /** All of its columns, as one run of memory. */
  storage: Float64Array;
}

/** The world's columns, not yet filled. */
export function layOutWorld(block: Block, plan: WorldPlan): World {
  const { rates, assets } = economyModel(plan.economy.kind).outline(plan.economy.prepared);
  const start = block.allocate(0);
  const series = (): Column[] => Array.from({ length: block.years + 1 }, () => block.allocate(block.width));
  const economy = Object.fromEntries([...rates, ...assets].map((name) => [name, series()]));
  const scheme: SchemeColumns = { liability: series(), payroll: series(), outgo: series() };
  if (plan.target) scheme.target = { basis: plan.target, liability: series(), duration: series() };
  if (plan.hedge) scheme.hedge = { cash: series(), interest: series(), inflation: series() };
  if (plan.futureService) scheme.future = { benefits: series(), salaries: series() };
  const length = (block.allocate(0).byteOffset - start.byteOffset) / start.BYTES_PER_ELEMENT;
  return { economy, scheme, storage: new Float64Array(start.buffer, start.byteOffset, length) };
}

export function fillWorld(block: Block, plan: WorldPlan, world: World): World {
  const { economy, scheme, risks, basis } = plan;
  world.storage.fill(0);
  block.borrow(() => {
    const curves = economyModel(economy.kind).project(economy.prepared, block, world.economy, risks) as
      YieldCurves | undefined;
    schemeModel(scheme.kind).project(
      scheme.prepared,
      { block, series: world.economy, curves, risks },
      basis,
      world.scheme,
    );
  });
  return world;
}
