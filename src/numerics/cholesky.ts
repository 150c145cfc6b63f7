/** A variance that is left over counts as none below this share of the whole. */
const negligible = 1e-12;

/**
 * The lower-triangular L with L L' = `matrix`, for a positive semi-definite matrix. Where a variable is wholly
 * explained by the earlier ones, its column is zero.
 */
export function choleskyFactor(matrix: readonly (readonly number[])[]): number[][] {
  const factor = matrix.map((row) => row.map(() => 0));
  for (let i = 0; i < matrix.length; i++) {
    for (let j = 0; j <= i; j++) {
      let rest = matrix[i][j];
      for (let k = 0; k < j; k++) rest -= factor[i][k] * factor[j][k];
      if (j < i) factor[i][j] = factor[j][j] > 0 ? rest / factor[j][j] : 0;
      else factor[i][i] = rest > negligible * matrix[i][i] ? Math.sqrt(rest) : 0;
    }
  }
  return factor;
}

/** Whether a symmetric matrix has no eigenvalue below zero, but for rounding. */
export function isPositiveSemiDefinite(matrix: readonly (readonly number[])[]): boolean {
  // A slightly larger diagonal makes a singular matrix definite, and leaves an impossible one impossible.
  const lifted = matrix.map((row, i) => row.map((value, j) => (i === j ? value * (1 + 1e-9) : value)));
  return choleskyFactor(lifted).every((row, i) => row[i] > 0 || matrix[i].every((value) => value === 0));
}
