import type { Kind, RateSeries, SettingsOf, valuationMethods } from '../../../dsl/settings';
import type { Warn } from '../../errors';
import type { Block, Column } from '../../numerics/kernels/block';
import type { OpenTable } from '../../inputs/tables/input';
import type { EconomyOutline, AnyRisk, SeriesColumns, YieldCurves } from '../economy/economy';
import type { CashflowTable } from '../../inputs/cashflows/cashflow-table';
import type { Basis } from './basis';

export type ValuationMethod = (typeof valuationMethods)[number];
export type MethodValues = Record<ValuationMethod, { liability: number; rate: number }>;

/** The economy's rates at the start. One that it lacks is NaN. */
export type OpeningRates = Record<RateSeries, number>;

/** What a scheme's settings are checked against. */
export interface EconomyAtStart {
  kind: string;
  outline: EconomyOutline;
  rates: OpeningRates;
  bases: readonly Basis[];
  /** Whether the user wrote the setting that has this dotted name. */
  given(setting: string): boolean;
}

export interface SchemeOutline {
  /** Whether its liability is valued on a basis. */
  takesBasis: boolean;
  /** For a closed scheme: its payments, the year of the last benefit, and the longest term at which it reads a curve. */
  runOff?: { cashflows: CashflowTable; lastYear: number; longestTerm: number };
  hasExpenses?: boolean;
  /** The normal rate that keeps it in balance, where there is one. */
  balancingRate?: number;
}

export interface EconomyPaths {
  block: Block;
  series: SeriesColumns;
  curves?: YieldCurves;
  risks: readonly AnyRisk[];
  /** A year in which deaths are as expected, whatever the risks. */
  expectedDeathsIn?: number;
}

/** The liability and its duration on a further basis, for each year. */
export interface Valuation {
  basis: Basis;
  liability: Column[];
  /** The part of the liability that is expenses, where the basis reserves for them. */
  reserve?: Column[];
  duration: Column[];
}

/** What a hedge follows: the benefits at market yields, with the expenses if the first basis reserves for them. */
export interface HedgeColumns {
  /** A year's growth of their value, in three parts that sum to it. */
  cash: Column[];
  interest: Column[];
  inflation: Column[];
  /** The value of what remains after the year's outgo. It and the durations are 0 when nothing does. */
  value?: Column[];
  /** The relative fall in that value for a unit rise in the nominal force of interest at every term. */
  interestDuration?: Column[];
  /** The relative rise in that value for a unit rise in the force of expected inflation at every term. */
  inflationDuration?: Column[];
  /** The share of that value that is left after a rise in yields of `YIELD_STRESS`. */
  stressed?: Column[];
}

/** About the rise that a geared hedge must withstand. */
export const YIELD_STRESS = 0.03;

/** The columns that a scheme fills, one for each year. The optional ones are there only when they are wanted. */
export interface SchemeColumns {
  liability: Column[];
  /** The part of the liability that is expenses, where the basis reserves for them. */
  reserve?: Column[];
  payroll: Column[];
  /** What the fund pays, or sets aside, at the start of the year. */
  outgo: Column[];
  /** The part of the outgo that is expenses, where there are any. */
  expenses?: Column[];
  valuations: Valuation[];
  hedge?: HedgeColumns;
  /** The value of today's members' past and future benefits, and of their future salaries. */
  future?: { benefits: Column[]; salaries: Column[] };
  /** For a scheme in real terms: the year's growth of its unit of account, by which returns are divided. */
  deflator?: Column[];
}

/** `Prepared` is plain data, since it is posted to workers. */
export interface SchemeModel<K extends Kind = Kind, Prepared = unknown> {
  kind: K;
  /** If so, it fills `deflator`. */
  inRealTerms?: true;
  prepare(settings: SettingsOf<K>, openTable: OpenTable): Prepared | Promise<Prepared>;
  outline(scheme: Prepared): SchemeOutline;
  needs(scheme: Prepared, basis: Basis): RateSeries[];
  openingFund(settings: SettingsOf<K>, liability: number): number;
  /** The rate at which deficits are spread, unless funding names another. */
  valuationYield(scheme: Prepared, basis: Basis, rates: OpeningRates): number;
  /** Only a scheme whose members earn salaries has these, and can fill `future`. */
  methods?: {
    needs(basis: Basis): RateSeries[];
    value(scheme: Prepared, basis: Basis, rates: OpeningRates): MethodValues;
  };
  /** Refuses an economy that cannot serve it, and warns of settings that disagree with one. */
  checkEconomy?(scheme: Prepared, economy: EconomyAtStart, warn: Warn): void;
  /** For a closed scheme: its payments in today's money, as they are expected at the start of these paths. */
  cashflows?(scheme: Prepared, economy: EconomyPaths, basis: Basis): CashflowTable;
  /** As for an economy, where `future` is not wanted. */
  usesOnlyKernels?(scheme: Prepared, basis: Basis): boolean;
  project(scheme: Prepared, economy: EconomyPaths, basis: Basis, out: SchemeColumns): void;
}
