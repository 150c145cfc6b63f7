import type { Rule } from '../../../dsl';
import type { FundingKinds } from '../../../dsl/settings';
import type { Block, Column } from '../../numerics/kernels/block';
import type { PathValue } from '../../numerics/kernels/path-values';
import type { Program } from '../../numerics/kernels/program';
import type { Rules } from '../rules/rules';
import type { SchemeColumns } from '../scheme/scheme';

/** The funding section but for its normal rate, which belongs to the strategy. */
export interface Funding {
  kind: keyof FundingKinds;
  /** Every numeric setting of the kind; `none` and `auto` are resolved, to an infinity where there is no limit. */
  settings: Readonly<Record<string, number>>;
  /** A schedule's further payments, by year. */
  payments: readonly number[];
  rules: readonly Rule[];
}

export interface FundingContext {
  block: Block;
  program: Program;
  funding: Funding;
  scheme: SchemeColumns;
  /** 1 / payroll. */
  perPayroll: readonly Column[];
  /** What counts against the liability: the fund, and any buy-in policy. */
  assets: Column;
  /** What the fund itself must pay in a year. */
  due(year: number): PathValue;
  /** The strategy's normal rate, before any rule. */
  normalRate: Column;
  /** The settings as the rules have left them at this valuation. */
  rules: Rules;
}

/** A way of setting contributions, for one block. It changes columns only by writing steps in the program. */
export interface FundingPolicy {
  /** Called at each valuation, from year 0. */
  value(year: number): void;
  /** The contribution for a year, as a share of payroll. */
  rate(year: number): Column;
  /** The number of years for which that rate is sure to hold. */
  holds(year: number): number;
}

export type FundingModel = (context: FundingContext) => FundingPolicy;
