/** The steps of a program. Both the kernels and the TypeScript that writes programs read this file. */
export enum Opcode {
  add,
  subtract,
  multiply,
  divide,
  least,
  greatest,
  less,
  lessOrEqual,
  equal,
  choose,
  linear,
  addScaled,
  clip,
  exp,
  log,
  fill,
  copy,
  stopIf,
  spreadRate,
  charge,
  advance,
  planPeriod,
  runPeriods,
  tally,
}

/** The numbers that a step takes up: its opcode, then its operands. */
export const STEP_LENGTH = 9;
