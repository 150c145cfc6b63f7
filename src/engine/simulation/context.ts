import type { Block, Column } from '../../numerics/kernels/block';
import { combine } from '../../numerics/kernels/columns';
import { kernels } from '../../numerics/kernels/instance';
import { Program } from '../../numerics/kernels/program';
import { fundReturns } from '../../models/investment/investment';
import type { Strategy, Study } from './study';
import type { SharedPaths } from './shared-paths';

/** A block made ready for strategies to be run on it. */
export interface ProjectionContext {
  block: Block;
  /** Run once for each strategy. */
  program: Program;
  study: Study;
  shared: SharedPaths;
  /** The weight of each year's excess contribution. They sum to 1. */
  excessWeights: number[];
  matching: Column[];
  premium: Column[];
  perPayroll: Column[];
  /** Each year's payroll, outgo and returns, packed for the kernels. */
  flows: Float64Array[];
}

/** A way of projecting the fund, and the columns that it leaves. */
export interface Projection {
  /** Readies the stage's program for a strategy. */
  choose(strategy: Strategy): void;
  /** Adds the projection's steps to that program. */
  write(): void;
  /** The liability less the fund, at the horizon. */
  deficit: Column;
  excess: Column;
  cost: Column;
}

export function prepareProjection(block: Block, study: Study, shared: SharedPaths): ProjectionContext {
  const discounts = [1];
  while (discounts.length < block.years) discounts.push(discounts.at(-1)! / (1 + study.discount));
  const total = discounts.reduce((sum, discount) => sum + discount);
  const { payroll, outgo } = shared.scheme;
  const { matching, premium } = fundReturns(block, study.investment, shared);
  const flows = matching.map((growth, year) => {
    const packed = block.allocate(4 * block.width);
    kernels.packFlows(
      packed.byteOffset,
      payroll[year].byteOffset,
      outgo[year].byteOffset,
      growth.byteOffset,
      premium[year].byteOffset,
      block.width,
    );
    return packed;
  });
  return {
    block,
    program: new Program(block),
    study,
    shared,
    excessWeights: discounts.map((discount) => discount / total),
    matching,
    premium,
    flows,
    perPayroll: block.columns(block.years + 1, 1).map((out, year) => combine(out, out, 'divide', payroll[year])),
  };
}

export function excessWeight({ excessWeights }: ProjectionContext, year: number, years: number): number {
  let weight = 0;
  for (let next = year; next < year + years; next++) weight += excessWeights[next];
  return weight;
}
