declare module 'quadprog' {
  /** Minimises ½ x'Dx - d'x where A'x ≥ b, the first `equalities` exactly. Arrays count from 1, and are overwritten. */
  export function solveQP(
    D: number[][],
    d: number[],
    A: number[][],
    b: number[],
    equalities: number,
  ): { solution: number[]; message: string };
}
