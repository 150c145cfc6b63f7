import type { Block, Column } from '../kernels/block';
import { combine } from '../kernels/columns';
import { fundReturns } from '../models/investment/investment';
import type { Strategy, Study } from './study';
import type { World } from './world';

/** A block made ready for strategies to be run on it. */
export interface Stage {
  block: Block;
  study: Study;
  world: World;
  /** The weight of each year's excess contribution. They sum to 1. */
  excessWeights: number[];
  matching: Column[];
  premium: Column[];
  perPayroll: Column[];
}

/** What every way of projecting the fund leaves for each path. */
export interface Projection {
  run(strategy: Strategy): void;
  /** The liability less the fund, at the horizon. */
  deficit: Column;
  excess: Column;
  cost: Column;
}

export function setStage(block: Block, study: Study, world: World): Stage {
  const discounts = [1];
  while (discounts.length < block.years) discounts.push(discounts.at(-1)! / (1 + study.discount));
  const total = discounts.reduce((sum, discount) => sum + discount);
  return {
    block,
    study,
    world,
    excessWeights: discounts.map((discount) => discount / total),
    ...fundReturns(block, study.investment, world),
    perPayroll: block
      .columns(block.years + 1, 1)
      .map((out, year) => combine(out, out, 'divide', world.scheme.payroll[year])),
  };
}

export function excessWeight({ excessWeights }: Stage, year: number, years: number): number {
  let weight = 0;
  for (let next = year; next < year + years; next++) weight += excessWeights[next];
  return weight;
}
