import { InputError } from '../../errors';
import { componentWeights, dimensionOf, directions, SOBOL_FACTORS } from '../sobol';
import { kernels, memory } from './instance';

/** One value for each path of a block. It lives in the kernels' memory, until the next block starts. */
export type Column = Float64Array;

/** Paths are simulated this many at a time, so that a block's columns stay in the processor's cache. */
export const BLOCK_PATHS = 256;

const MEMORY_BYTES = memory.byteLength;

/** The random number kernel fills this many paths at a time. */
const LANES = 8;

const LANE_BYTES = LANES * Float64Array.BYTES_PER_ELEMENT;

/** Views of the memory by address. Every block uses the same ones, and making one is slower than filling it. */
const fullColumns = new Map<number, Column>();
const MAX_CACHED_VIEWS = 50_000;

/** Economies address their random numbers below this factor, and schemes from it on. */
export const FIRST_SCHEME_FACTOR = 1024;

/** Where a path, counted from 0, is in the smallest block that holds it. */
export const laneOf = (path: number): { firstPath: number; lane: number } => ({
  firstPath: path - (path % LANES),
  lane: path % LANES,
});

/** Of those that have Sobol points, the last few are a scheme's. */
const FIRST_SCHEME_PLACE = SOBOL_FACTORS - 2;

/** A factor's place among those that have Sobol points, if it has one. */
function sobolPlace(factor: number): number | undefined {
  if (factor < FIRST_SCHEME_PLACE) return factor;
  const place = FIRST_SCHEME_PLACE + factor - FIRST_SCHEME_FACTOR;
  return factor >= FIRST_SCHEME_FACTOR && place < SOBOL_FACTORS ? place : undefined;
}

export interface BlockAddress {
  seed: number;
  /** Counted from 0; a multiple of 8. */
  firstPath: number;
  paths: number;
  years: number;
  /** Under Sobol sampling, the years whose normal draws are made together. */
  sobolYears?: number;
}

/** A block of paths and the columns that work on it. Only the newest may be used: they share the kernels' memory. */
export class Block {
  readonly firstPath: number;
  /** The paths that count. */
  readonly paths: number;
  readonly years: number;
  /** The length of every column: `paths` rounded up. The spare lanes are computed and ignored. */
  readonly width: number;
  private next = kernels.firstFreeByte();
  /** Principal components are kept from the end of the memory down, where `borrow` does not free them. */
  private end = MEMORY_BYTES;
  private readonly components: number[] = [];
  private readonly sobolYears: number;

  constructor({ seed, firstPath, paths, years, sobolYears = 0 }: BlockAddress) {
    kernels.selectPaths(seed, firstPath);
    this.firstPath = firstPath;
    this.paths = paths;
    this.years = years;
    this.sobolYears = sobolYears;
    this.width = Math.ceil(paths / LANES) * LANES;
  }

  /** Room for `length` numbers, which start as whatever was there. */
  allocate(length: number): Float64Array {
    if (this.next + length * Float64Array.BYTES_PER_ELEMENT > this.end) {
      throw new InputError('One block of these paths is past the limit of 96 MB. Use fewer years, assets or rules.');
    }
    let numbers = length === BLOCK_PATHS ? fullColumns.get(this.next) : undefined;
    if (!numbers) {
      numbers = new Float64Array(memory, this.next, length);
      if (length === BLOCK_PATHS && fullColumns.size < MAX_CACHED_VIEWS) fullColumns.set(this.next, numbers);
    }
    this.next += Math.ceil(length / LANES) * LANE_BYTES;
    return numbers;
  }

  /** The bytes that are taken. */
  get used(): number {
    return this.next;
  }

  /** Takes bytes whose columns were made for an earlier block. */
  skip(bytes: number): void {
    this.next += bytes;
  }

  column(value = 0): Column {
    const column = this.allocate(this.width);
    kernels.fill(column.byteOffset, value, this.width);
    return column;
  }

  /** Columns that follow one another in memory. */
  columns(count: number, value = 0): Column[] {
    return Array.from({ length: count }, () => this.column(value));
  }

  /** A copy of `values` that kernels can read. */
  hold(values: readonly number[]): Float64Array {
    const copy = this.allocate(values.length);
    kernels.write(copy, values);
    return copy;
  }

  /** Runs `work`, then frees the columns that it took. */
  borrow<T>(work: () => T): T {
    const start = this.next;
    const result = work();
    this.next = start;
    return result;
  }

  /** Standard normal draws. Each depends only on the seed, the path, the year, the factor and `sobolYears`. */
  normals(year: number, factor: number, out: Column): Column {
    const place = year >= 1 && year <= this.sobolYears ? sobolPlace(factor) : undefined;
    if (place === undefined) {
      kernels.normals(out.byteOffset, out.length, year, factor);
      return out;
    }
    const components = (this.components[place] ??= this.drawComponents(factor, place));
    const weights = this.borrow(() => this.hold(componentWeights(this.sobolYears)[year - 1]));
    kernels.fill(out.byteOffset, 0, out.length);
    kernels.addWeighted(out.byteOffset, components, weights.byteOffset, weights.length, out.length);
    return out;
  }

  /** Returns the address of the first. Those too small to have a Sobol dimension are plain draws. */
  private drawComponents(factor: number, place: number): number {
    const { width, sobolYears } = this;
    const stride = width * Float64Array.BYTES_PER_ELEMENT;
    this.end -= sobolYears * stride;
    for (let component = 0; component < sobolYears; component++) {
      const [out, dimension] = [this.end + component * stride, dimensionOf(place, component)];
      const numbers = this.borrow(() => this.hold(dimension === undefined ? [] : directions(dimension)));
      if (dimension === undefined) kernels.normals(out, width, component + 1, factor);
      else kernels.sobolNormals(out, width, dimension, numbers.byteOffset);
    }
    return this.end;
  }

  /** Uniform draws strictly between 0 and 1. Use a factor for these or for normals, never both. */
  uniforms(year: number, factor: number, out: Column): Column {
    kernels.uniforms(out.byteOffset, out.length, year, factor);
    return out;
  }
}
