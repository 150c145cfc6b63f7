type SquareMatrix = readonly (readonly number[])[];

const TOLERANCE = 1e-9;
const MAX_PROJECTIONS = 200;
const MAX_SWEEPS = 30;
/** Just above 0, so that the result has a stable Cholesky factor. */
const LEAST_EIGENVALUE = 1e-8;

const dot = (a: readonly number[], b: readonly number[]): number => a.reduce((sum, x, i) => sum + x * b[i], 0);

function rotate(a: number[], b: number[], cos: number, sin: number): void {
  for (let k = 0; k < a.length; k++) {
    const x = a[k];
    a[k] = cos * x - sin * b[k];
    b[k] = sin * x + cos * b[k];
  }
}

/**
 * The eigenvalues of a symmetric matrix, by Jacobi rotations. The orthonormal rows of `vectors` are a first guess at
 * its eigenvectors, and are turned into them.
 */
function eigenvalues(matrix: SquareMatrix, vectors: number[][]): number[] {
  const images = vectors.map((vector) => matrix.map((row) => dot(row, vector)));
  for (let sweep = 0, turned = true; turned && sweep < MAX_SWEEPS; sweep++) {
    turned = false;
    for (let p = 0; p < vectors.length; p++) {
      for (let q = 0; q < p; q++) {
        const coupling = dot(vectors[p], images[q]);
        if (Math.abs(coupling) < TOLERANCE / 1000) continue;
        const ratio = (dot(vectors[q], images[q]) - dot(vectors[p], images[p])) / (2 * coupling);
        const tan = (ratio < 0 ? -1 : 1) / (Math.abs(ratio) + Math.sqrt(ratio * ratio + 1));
        const cos = 1 / Math.sqrt(tan * tan + 1);
        rotate(vectors[p], vectors[q], cos, tan * cos);
        rotate(images[p], images[q], cos, tan * cos);
        turned = true;
      }
    }
  }
  return vectors.map((vector, i) => dot(vector, images[i]));
}

/** The nearest matrix with no eigenvalue below `LEAST_EIGENVALUE`. */
function raiseEigenvalues(matrix: SquareMatrix, vectors: number[][]): number[][] {
  const raised = matrix.map((row) => [...row]);
  eigenvalues(matrix, vectors).forEach((value, k) => {
    if (value >= LEAST_EIGENVALUE) return;
    const vector = vectors[k];
    raised.forEach((row, i) => vector.forEach((x, j) => (row[j] += (LEAST_EIGENVALUE - value) * (vector[i] * x))));
  });
  return raised;
}

/**
 * The correlation matrix with the least sum of squared differences from a symmetric `matrix`, by Higham's alternating
 * projections: onto the positive semi-definite matrices, and onto those with a diagonal of 1.
 */
export function nearestCorrelations(matrix: SquareMatrix): number[][] {
  const vectors = matrix.map((row, i) => row.map((_, j) => Number(i === j)));
  // With Dykstra's correction, only the diagonal changes from one projection to the next.
  const shifted = matrix.map((row) => [...row]);
  let raised = raiseEigenvalues(shifted, vectors);
  for (let step = 0; step < MAX_PROJECTIONS && raised.some((row, i) => Math.abs(row[i] - 1) > TOLERANCE); step++) {
    raised.forEach((row, i) => (shifted[i][i] += 1 - row[i]));
    raised = raiseEigenvalues(shifted, vectors);
  }
  return raised.map((row, i) => row.map((x, j) => (i === j ? 1 : x / Math.sqrt(raised[i][i] * raised[j][j]))));
}
