// Option values on every path. In a given year they depend on one number, so they are tabulated and interpolated.
import { LRUCache } from 'lru-cache';
import { exp, log, log1p } from '../../numerics/elementary';
import type { Block, Column } from '../../numerics/kernels/block';
import { fill, logColumn } from '../../numerics/kernels/columns';
import { kernels } from '../../numerics/kernels/instance';
import { type Collar, type CollarYear, collarYears, meanBetween, switchFactors } from './collars';
import type { TermStructure } from './term-structure';

/** Functions of one variable, each a row of its values at evenly spaced points. */
interface Tabulated {
  first: number;
  step: number;
  points: number;
  values: Float64Array;
}

/** Fills `out` with each path's value for a term from 1. */
export type ByTerm = (out: Column, term: number) => Column;

/** Tables reach this many standard deviations, and are flat beyond. */
const REACH = 6;
/** Cubic interpolation at this spacing is good to about 1 in 100,000. */
const POINTS_PER_SD = 2;
const MOST_POINTS = 2000;

/** Every block of paths needs the same tables. They are cached by market, and the least recently used go first. */
const caches = new LRUCache<string, LRUCache<string, Tabulated>>({ max: 4 });
const CACHE_BYTES = 32e6;

export class InflationOptions {
  /** Room for one row of a table, where the kernels can read it. */
  private readonly row: Float64Array;

  /** `factor` is the lasting part of inflation, by year. Prices stay as they are after `lastYear`. */
  constructor(
    private readonly structure: TermStructure,
    private readonly pricingKey: string,
    private readonly block: Block,
    private readonly factor: readonly Column[],
    private readonly lastYear = Infinity,
  ) {
    this.row = block.allocate(MOST_POINTS + 8);
  }

  /** The same options, with every later year's prices as they are in this one. */
  heldFrom(year: number): InflationOptions {
    return new InflationOptions(this.structure, this.pricingKey, this.block, this.factor, year);
  }

  /** What 1 of a collared index is expected, at market prices, to grow to from `year`. */
  growth(year: number, collar: Collar): ByTerm {
    return this.onFactor(year, [collar], ([years]) => years.map(({ growth }) => growth));
  }

  /** As `switchFactors`. */
  switchFactor(year: number, before: Collar, after: Collar): ByTerm {
    return this.onFactor(year, [before, after], ([from, to]) => switchFactors(this.structure.dynamics, from, to));
  }

  /** Replaces the forward value of a price index, `term` years ahead, with its value between 1 and `cap`. */
  between(forward: Column, term: number, cap: number): Column {
    const table = this.cached(`${term} ${cap}`, () => {
      const sd = Math.sqrt(this.structure.priceVariance(term));
      const reach = REACH * sd + sd * sd;
      const step = Math.max(sd / (2 * POINTS_PER_SD), (log(cap) + 2 * reach) / MOST_POINTS);
      const first = -reach - 2 * step;
      const points = Math.ceil((log(cap) - 2 * first) / step) + 1;
      const valueAt = (point: number): number => meanBetween(exp(first + point * step), sd, 1, cap).mean;
      return { first, step, points, values: Float64Array.from({ length: points }, (_, point) => valueAt(point)) };
    });
    return this.interpolate(forward, logColumn(forward), table, 0);
  }

  private onFactor(asked: number, collars: Collar[], byTerm: (years: CollarYear[][]) => number[]): ByTerm {
    const year = Math.min(asked, this.lastYear);
    const table = this.cached(`${year}: ${collars.map(collarKey).join('; ')}`, () => {
      const { dynamics } = this.structure;
      const { sd, persistence } = dynamics.inflation;
      const [{ stated }] = collars;
      let variance = 0;
      for (let past = 0; past < year; past++) variance = persistence * persistence * variance + sd * sd;
      const step = Math.sqrt(sd * sd + dynamics.noise * dynamics.noise) / POINTS_PER_SD;
      const eachSide = variance === 0 || stated !== undefined ? 0 : Math.ceil((REACH * Math.sqrt(variance)) / step) + 1;
      const points = 2 * eachSide + 1;
      const terms = Math.max(...collars.map(({ gaps }) => gaps.length));
      const central = Array.from({ length: terms }, (_, term) =>
        stated === undefined ? this.structure.breakEven(year, term + 1) : log1p(stated),
      );
      const values = new Float64Array(terms * points);
      for (let point = 0; point < points; point++) {
        let shift = (point - eachSide) * step;
        const breakEven = central.map((force) => force + (shift *= persistence));
        const years = collars.map((each) => collarYears(dynamics, breakEven.slice(0, each.gaps.length), each));
        byTerm(years).forEach((value, term) => (values[term * points + point] = value));
      }
      return { first: -eachSide * step, step, points, values };
    });
    return (out, term) => this.interpolate(out, this.factor[year], table, term - 1);
  }

  private cached(key: string, tabulate: () => Tabulated): Tabulated {
    const cache =
      caches.get(this.pricingKey) ??
      new LRUCache({ maxSize: CACHE_BYTES, sizeCalculation: ({ values }, name) => values.byteLength + name.length });
    caches.set(this.pricingKey, cache);
    const table = cache.get(key) ?? tabulate();
    cache.set(key, table);
    return table;
  }

  private interpolate(out: Column, x: Column, { first, step, points, values }: Tabulated, row: number): Column {
    if (points === 1) return fill(out, values[row]);
    kernels.write(this.row, values.subarray(row * points, (row + 1) * points));
    kernels.interpolate(out.byteOffset, x.byteOffset, this.row.byteOffset, points, first, step, out.length);
    return out;
  }
}

/** Short where the gaps are all alike, as they mostly are. */
function collarKey({ floor, cap, stated, scale, margin, gaps }: Collar): string {
  const alike = gaps.every((gap) => gap === gaps[0]);
  return `${floor} ${cap} ${stated} ${scale} ${margin} ${gaps.length} ${alike ? gaps[0] : gaps.join()}`;
}
