// What the kernels in assembly/ take. Each is explained there.

import type { Column } from './block';

/** A column's `byteOffset` in the kernels' memory. */
type Address = number;

export type Operator = 'add' | 'subtract' | 'multiply' | 'divide' | 'least' | 'greatest';

/** Those that are called directly. */
export interface Kernels extends Record<Operator, (out: Address, a: Address, b: Address, length: number) => void> {
  firstFreeByte(): Address;
  /** Copies numbers into the kernels' memory. It is here so that a recording sees it. */
  write(out: Float64Array, values: ArrayLike<number>): void;
  run(program: Address, steps: number, paths: number, length: number): number;
  keepAtLeast(out: Address, x: Address, cutoff: number, count: number): number;
  fill(out: Address, value: number, length: number): void;
  copy(out: Address, x: Address, length: number): void;
  grow(out: Address, rate: Address, length: number): void;
  exp(out: Address, x: Address, length: number): void;
  log(out: Address, x: Address, length: number): void;
  selectPaths(seed: number, firstPath: number): void;
  normals(out: Address, length: number, year: number, factor: number): void;
  sobolNormals(out: Address, length: number, dimension: number, directions: Address): void;
  uniforms(out: Address, length: number, year: number, factor: number): void;
  linear(out: Address, slope: number, x: Address, constant: number, length: number): void;
  addScaled(out: Address, weight: number, x: Address, length: number): void;
  clip(out: Address, x: Address, floor: number, cap: number, length: number): void;
  presentValue(out: Address, amounts: Address, count: number, discount: Address, length: number): void;
  valuePensions(
    value: Address,
    outgo: Address,
    annuity: Address,
    cohorts: Address,
    survival: Address,
    ages: number,
    discount: Address,
    length: number,
  ): void;
  discounted(out: Address, payment: Address, growth: Address, margin: number, term: number, length: number): void;
  discountedMidYear(
    out: Address,
    payment: Address,
    earlier: Address,
    growth: Address,
    margin: number,
    term: number,
    length: number,
  ): void;
  growBetween(level: Address, growth: Address, low: number, high: number, length: number): void;
  addProducts(out: Address, a: Address, b: Address, count: number, first: number, step: number, length: number): void;
  addWeighted(out: Address, columns: Address, weights: Address, count: number, length: number): void;
  interpolate(
    out: Address,
    x: Address,
    values: Address,
    points: number,
    first: number,
    step: number,
    length: number,
  ): void;
  packFlows(
    flows: Address,
    payroll: Address,
    outgo: Address,
    matching: Address,
    premium: Address,
    length: number,
  ): void;
}

/** Those that are steps of a program, which supplies the length. */
export interface Steps extends Record<
  Operator | 'less' | 'lessOrEqual' | 'equal',
  [out: Column, a: Column, b: Column]
> {
  choose: [out: Column, truth: Column, yes: Column, no: Column];
  linear: [out: Column, slope: number, x: Column, constant: number];
  addScaled: [out: Column, weight: number, x: Column];
  clip: [out: Column, x: Column, floor: number, cap: number];
  exp: [out: Column, x: Column];
  log: [out: Column, x: Column];
  fill: [out: Column, value: number];
  copy: [out: Column, x: Column];
  stopIf: [truth: Column];
  spreadRate: [
    out: Column,
    normal: Column,
    minimum: Column,
    share: Column,
    liability: Column,
    fund: Column,
    perPayroll: Column,
  ];
  charge: [excess: Column, cost: Column, rate: Column, normal: Column, excessWeight: number, costWeight: number];
  advance: [fund: Column, rate: Column, allocation: Column, flows: Float64Array, years: number];
  planPeriod: [period: Float64Array, allocation: Float64Array, flows: Float64Array, years: number, ends: Column];
  runPeriods: [
    deficit: Column,
    sums: Float64Array,
    periods: Float64Array,
    weights: Float64Array,
    count: number,
    openingExtra: number,
    normal: Float64Array,
    minimum: number,
  ];
  tally: [out: Float64Array, view: number, x: Float64Array, tolerance: number, count: number];
}
