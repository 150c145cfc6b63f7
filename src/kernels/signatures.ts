/** A column's `byteOffset` in the kernels' memory. */
type Address = number;

export type Operator =
  'add' | 'subtract' | 'multiply' | 'divide' | 'least' | 'greatest' | 'less' | 'lessOrEqual' | 'equal';

/** What the module in assembly/ exports. Each kernel is explained there. */
export interface Kernels extends Record<Operator, (out: Address, a: Address, b: Address, length: number) => void> {
  firstFreeByte(): Address;
  exp(out: Address, x: Address, length: number): void;
  log(out: Address, x: Address, length: number): void;
  normals(out: Address, length: number, seed: number, firstPath: number, year: number, factor: number): void;
  uniforms(out: Address, length: number, seed: number, firstPath: number, year: number, factor: number): void;
  choose(out: Address, truth: Address, yes: Address, no: Address, length: number): void;
  linear(out: Address, slope: number, x: Address, constant: number, length: number): void;
  addScaled(out: Address, weight: number, x: Address, length: number): void;
  clip(out: Address, x: Address, floor: number, cap: number, length: number): void;
  anyTrue(truth: Address, paths: number): 0 | 1;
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
  spreadRate(
    out: Address,
    normal: Address,
    minimum: Address,
    share: Address,
    liability: Address,
    fund: Address,
    perPayroll: Address,
    length: number,
  ): void;
  charge(
    excess: Address,
    cost: Address,
    rate: Address,
    normal: number,
    excessWeight: number,
    costWeight: number,
    length: number,
  ): void;
  advance(
    fund: Address,
    rate: Address,
    allocation: Address,
    payroll: Address,
    outgo: Address,
    matching: Address,
    premium: Address,
    years: number,
    length: number,
  ): void;
  sponsorYear(
    loss: Address,
    solvent: Address,
    chance: Address,
    liability: Address,
    fund: Address,
    accumulation: number,
    tolerance: number,
    length: number,
  ): void;
  planLegs(
    legs: Address,
    allocation: number,
    share: number,
    every: number,
    years: number,
    liability: Address,
    payroll: Address,
    perPayroll: Address,
    outgo: Address,
    matching: Address,
    premium: Address,
    length: number,
  ): void;
  runLegs(
    deficit: Address,
    excess: Address,
    cost: Address,
    legs: Address,
    weights: Address,
    count: number,
    openingDeficit: number,
    normalRate: number,
    minimumRate: number,
    length: number,
  ): void;
  tally(out: Address, view: number, x: Address, tolerance: number, paths: number, length: number): void;
}
