import gammainc from '@stdlib/math-base-special-gammainc';

export interface Tail {
  probability: number;
  /** The mean funding level within the tail; undefined where its probability is too small to hold. */
  mean?: number;
}

/** A tail of the inverse gamma distribution with this mean and sd (Board and Sutcliffe 2007, equations 23 to 27). */
export function fundingTail(mean: number, sd: number, side: 'below' | 'above', level: number): Tail {
  const shape = (mean * mean) / (sd * sd) + 2;
  const chance = (ofShape: number): number => gammainc((mean * (shape - 1)) / level, ofShape, true, side === 'below');
  const probability = chance(shape);
  // Weighting the density by the funding level lowers its shape by 1.
  return { probability, mean: probability > 1e-290 ? (mean * chance(shape - 1)) / probability : undefined };
}
