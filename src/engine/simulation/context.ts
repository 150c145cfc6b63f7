import type { Block, Column } from '../../numerics/kernels/block';
import { combine } from '../../numerics/kernels/columns';
import { kernels } from '../../numerics/kernels/instance';
import { over, type PathValue, plus } from '../../numerics/kernels/path-values';
import { Program } from '../../numerics/kernels/program';
import { mixGrowth, type GrowthByYear, portfolioReturns } from '../../models/investment/investment';
import { failureChances } from '../../models/sponsor/logistic';
import type { Study } from './study';
import type { SharedPaths } from './shared-paths';

/** A block made ready for strategies to be run on it. */
export class ProjectionContext {
  /** Run once for each strategy. */
  readonly program: Program;
  /** For each of the study's portfolios. */
  readonly returns: GrowthByYear[];
  readonly perPayroll: Column[];
  /** The weight of each year's excess contribution. They sum to 1. */
  private readonly excessWeights: number[];
  private packedFlows?: Float64Array[];
  private chances?: Column[];

  constructor(
    readonly block: Block,
    readonly study: Study,
    readonly shared: SharedPaths,
  ) {
    const discounts = [1];
    while (discounts.length < block.years) discounts.push(discounts.at(-1)! / (1 + study.discount));
    const total = discounts.reduce((sum, discount) => sum + discount);
    this.excessWeights = discounts.map((discount) => discount / total);
    this.program = new Program(block);
    this.returns = study.investment.portfolios.map((sides) => portfolioReturns(block, sides, study.investment, shared));
    this.perPayroll = block
      .columns(block.years + 1, 1)
      .map((out, year) => combine(out, out, 'divide', shared.scheme.payroll[year]));
  }

  /** Each year's payroll, outgo and returns on the opening portfolio, packed for the kernels. */
  get flows(): Float64Array[] {
    const { block } = this;
    const { payroll, outgo } = this.shared.scheme;
    const [{ matching, premium }] = this.returns;
    return (this.packedFlows ??= matching.map((growth, year) => {
      const packed = block.allocate(4 * block.width);
      const [pay, out, extra] = [payroll, outgo, premium].map((columns) => columns[year].byteOffset);
      kernels.packFlows(packed.byteOffset, pay, out, growth.byteOffset, extra, block.width);
      return packed;
    }));
  }

  /** The chance that the sponsor fails in each year. */
  get failureChances(): Column[] {
    const { sponsor, investment } = this.study;
    return (this.chances ??= failureChances(
      sponsor,
      mixGrowth(this.block, sponsor.index, this.shared, investment),
      this.block.column(1),
    ));
  }

  /** What 1 in cash grows to over a year, in the scheme's unit of account. */
  cashGrowth(year: number): PathValue {
    const { economy, scheme } = this.shared;
    const market = economy.cash?.[year + 1] ?? (economy.short_rate && plus(1, economy.short_rate[year]));
    return market ? over(market, scheme.deflator?.[year + 1] ?? 1) : 1 + this.study.discount;
  }

  excessWeight(year: number, years: number): number {
    let weight = 0;
    for (let next = year; next < year + years; next++) weight += this.excessWeights[next];
    return weight;
  }
}
