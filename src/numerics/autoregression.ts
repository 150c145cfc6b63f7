/**
 * The autocovariances, at lags 0 to p, of x(t) = Σ coefficients[l] x(t - 1 - l) + noise of variance 1; undefined
 * where the process is not stationary. Levinson's recursion, run backwards, gives both in O(p²).
 */
export function autocovariances(coefficients: readonly number[]): number[] | undefined {
  const predictors = [Float64Array.from(coefficients)];
  let variance = 1;
  for (let order = coefficients.length; order > 0; order--) {
    const longer = predictors[predictors.length - 1];
    const partial = longer[order - 1];
    const unexplained = (1 - partial) * (1 + partial);
    if (!(unexplained > 0)) return undefined;
    variance /= unexplained;
    const shorter = longer.slice(0, order - 1);
    for (let l = 0; l < shorter.length; l++) shorter[l] = (longer[l] + partial * longer[order - 2 - l]) / unexplained;
    predictors.push(shorter);
  }
  const covariances = [variance];
  for (const predictor of predictors.reverse().slice(1)) {
    let covariance = 0;
    for (let l = 0; l < predictor.length; l++) covariance += predictor[l] * covariances[predictor.length - 1 - l];
    covariances.push(covariance);
  }
  return covariances;
}

/** The variance of Σ weights[l] x(t - l), for a stationary x with these autocovariances. */
export function filteredVariance(weights: readonly number[], covariances: readonly number[]): number {
  let variance = 0;
  for (let l = 0; l < weights.length; l++) {
    let cross = 0;
    for (let m = 0; m < l; m++) cross += weights[m] * covariances[l - m];
    variance += weights[l] * (weights[l] * covariances[0] + 2 * cross);
  }
  return Math.max(variance, 0);
}
