/** Under Sobol sampling, paths take their points from this many independent scrambles in turn. It divides 8. */
export const SCRAMBLES = 8;
