import type { Kind, RateSeries, SettingsOf } from '../../../dsl/settings';
import type { Block, Column } from '../../numerics/kernels/block';
import type { RatesByYear } from '../../inputs/by-year';
import type { OpenTable } from '../../inputs/tables/input';
import type { InflationOptions } from './inflation-options';

export const economicRisks = ['rates', 'inflation', 'growth_assets'] as const;
export type RiskSource = (typeof economicRisks)[number] | 'longevity';
/** With the source that only some economies have. */
export type AnyRisk = RiskSource | 'spread';

/** A zero-coupon bond and the yields at its term, which need not be whole, or any other by its modified duration. */
export type Bond = { yield: 'nominal' | 'real' } & (
  { term: number; nominalYield: number; realYield: number } | { duration: number }
);

export interface EconomyOutline {
  rates: readonly RateSeries[];
  /** Lower-case names. */
  assets: readonly string[];
  /** The assets that a change in yields moves. */
  bonds?: Readonly<Record<string, Bond>>;
  /** The assets that a change in the credit spread moves, and the share of value that each loses for a unit rise. */
  spreadDurations?: Readonly<Record<string, number>>;
  /** Its sources of risk beyond `economicRisks`. */
  risks?: readonly AnyRisk[];
  /** Whether its curves come with `options`, wherever inflation is random. */
  pricesOptions?: boolean;
  /** How far CPI inflation is below the economy's, where it is not 0. */
  cpiGap?: RatesByYear;
  /** The most that given paths can supply. Where they `overlap`, as runs of one history do, each further year costs a path. */
  most?: { paths: number; years: number; overlap?: boolean };
}

/** How many paths of so many years an economy has, where there is a limit. */
export const pathsAvailable = ({ most }: EconomyOutline, years: number): number | undefined =>
  most && (most.overlap ? Math.max(most.paths + 1 - years, 1) : most.paths);

/** A column for each year from 0 to the horizon, for each of the outline's rates and assets. */
export type SeriesColumns = Readonly<Record<string, readonly Column[]>>;

/** Fills `out` with the force of the spot yield, -ln(price) / term, at `year` for a whole `term` of 1 or more. */
export type SpotYields = (curve: 'nominal' | 'real', year: number, term: number, out: Column) => void;

/** What an economy offers a valuation beyond its series. */
export interface YieldCurves {
  /** Without these, the long yields stand for every term. */
  spot?: SpotYields;
  /** A quick way to what `spot` implies: the force of inflation for the year that ends at `term`. It fills `out`. */
  breakEven?(year: number, term: number, out: Column): Column;
  /** By year: the change in the credit spread since the start. */
  spread?: readonly Column[];
  options?: InflationOptions;
  cpiGap?: RatesByYear;
}

/** `Prepared` is plain data, since it is posted to workers. */
export interface EconomyModel<K extends Kind = Kind, Prepared = unknown> {
  /** Reads tables and checks settings against each other. Throws an `InputError` that names the setting. */
  prepare(settings: SettingsOf<K>, openTable: OpenTable): Prepared | Promise<Prepared>;
  outline(economy: Prepared): EconomyOutline;
  /** For an economy of given paths: the same without the first `count` of them. */
  skipPaths?(economy: Prepared, count: number): Prepared;
  /** True if `project` neither reads nor writes a column but through kernels, so that its calls can be recorded. */
  usesOnlyKernels?(economy: Prepared): boolean;
  /**
   * Fills every year of `series`. An asset's column at t is what 1 grows to over the year that ends at t; at 0 it is
   * not read. Year 0 is the same on every path. Only the sources in `risks` are random: the rest have no shocks.
   */
  project(economy: Prepared, block: Block, series: SeriesColumns, risks: readonly AnyRisk[]): YieldCurves | void;
}
