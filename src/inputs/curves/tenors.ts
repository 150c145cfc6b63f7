export const LONGEST_TENOR = 200;

export const curveNames = ['nominal', 'real', 'inflation'] as const;
export type CurveName = (typeof curveNames)[number];

/** A number of years, from text such as `10`, `2.5y`, `10 years` or `6m`. NaN if it is none of those. */
export function parseTenor(text: string): number {
  const match = /^(\d+(?:[.,]\d+)?)[\s_]*(?:y|yrs?|years?|(m|months?))?$/i.exec(text);
  return match ? Number(match[1].replace(',', '.')) / (match[2] ? 12 : 1) : NaN;
}

/** The curve and tenor that a snake_case name such as `nominal_10` or `real_yield_2.5y` stands for, if any. */
export function curvePoint(name: string): { curve: CurveName; tenor: number } | undefined {
  const match = /^(nominal|real|inflation)(?:_(?:spot|yield|rate|curve))*_?(\d.*)$/.exec(name);
  const tenor = match ? parseTenor(match[2]) : NaN;
  return match && tenor <= LONGEST_TENOR ? { curve: match[1] as CurveName, tenor } : undefined;
}

/**
 * The force of the spot yield for `term` is a weighted sum of those at one or two of the ascending `tenors`. Between
 * tenors the forward rate is constant; outside them the spot yield is.
 */
export function tenorWeights(tenors: readonly number[], term: number): { index: number; weight: number }[] {
  const index = tenors.findIndex((tenor) => tenor >= term);
  if (index < 0) return [{ index: tenors.length - 1, weight: 1 }];
  if (index === 0 || tenors[index] === term) return [{ index, weight: 1 }];
  const [short, long] = [tenors[index - 1], tenors[index]];
  const weight = (long * (term - short)) / (term * (long - short));
  return [
    { index: index - 1, weight: 1 - weight },
    { index, weight },
  ];
}

/** A name such as `nominal_y20` or `spot_10`, which was surely not meant for an asset. */
export const resemblesCurvePoint = (name: string): boolean =>
  /^(?:nominal|real|inflation|spot|yield|rate|curve)(?:_(?:spot|yield|rate|curve))*_?[a-z]?\d/.test(name);
