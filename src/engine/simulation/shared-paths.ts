import type { RateSeries } from '../../../dsl/settings';
import type { Block } from '../../numerics/kernels/block';
import type { SeriesColumns, YieldCurves } from '../../models/economy/economy';
import { shiftMeans } from '../../models/economy/uncertain-mean';
import type { Markets } from '../../models/investment/investment';
import { allocateSchemeColumns } from '../../models/scheme/columns';
import { economyModel, schemeModel, type PathSpec } from './study';

/** The economy's and the liabilities' paths for a block, which every strategy shares. */
export interface SharedPaths extends Markets {
  /** All of its columns, as one run of memory. */
  storage: Float64Array;
}

/**
 * The columns, not yet filled. Strategies seldom read the economy's rates, which would be half of what is cached, so
 * only those named are kept.
 */
export function allocatePaths(block: Block, spec: PathSpec, rates: readonly RateSeries[]): SharedPaths {
  const { assets } = economyModel(spec.economy.kind).outline(spec.economy.prepared);
  const start = block.allocate(0);
  const economy = seriesNamed(block, [...rates, ...assets]);
  const scheme = allocateSchemeColumns(block, spec, schemeModel(spec.scheme.kind));
  const length = (block.allocate(0).byteOffset - start.byteOffset) / start.BYTES_PER_ELEMENT;
  return { economy, scheme, storage: new Float64Array(start.buffer, start.byteOffset, length) };
}

const seriesNamed = (block: Block, names: readonly string[]): SeriesColumns =>
  Object.fromEntries(names.map((name) => [name, block.columns(block.years + 1)]));

export function simulatePaths(block: Block, spec: PathSpec, shared: SharedPaths): SharedPaths {
  const { economy, scheme, risks, basis } = spec;
  const model = economyModel(economy.kind);
  block.borrow(() => {
    const others = model.outline(economy.prepared).rates.filter((name) => !(name in shared.economy));
    const series = { ...shared.economy, ...seriesNamed(block, others) };
    const curves = model.project(economy.prepared, block, series, risks) as YieldCurves | undefined;
    if (spec.uncertainMean) shiftMeans(spec.uncertainMean, block, series, risks);
    schemeModel(scheme.kind).project(scheme.prepared, { block, series, curves, risks }, basis, shared.scheme);
  });
  return shared;
}

export function canRecord({ economy, scheme, basis, furtherBases, futureService }: PathSpec): boolean {
  const valued = [basis, ...furtherBases].every((each) =>
    schemeModel(scheme.kind).usesOnlyKernels?.(scheme.prepared, each),
  );
  return valued && !futureService && Boolean(economyModel(economy.kind).usesOnlyKernels?.(economy.prepared));
}
