export const LONGEST_TENOR = 200;

export const curveNames = ['nominal', 'real', 'inflation'] as const;
export type CurveName = (typeof curveNames)[number];

const periods = [
  [/^(?:y|yrs?|years?|)$/i, 1],
  [/^(?:m|mos?|mths?|months?)$/i, 12],
  [/^(?:w|wks?|weeks?)$/i, 52],
  [/^(?:d|days?)$/i, 365],
] as const;

/** How many of a period, such as `months`, make a year. */
export const periodsInYear = (period: string): number | undefined => periods.find(([name]) => name.test(period))?.[1];

/** A number of years, from text such as `10`, `2.5y`, `10-year`, `Year 10` or `1 Mo`. NaN if it is none of those. */
export function parseTenor(text: string): number {
  if (/^(?:o\/n|overnight)$/i.test(text)) return 1 / 365;
  const match = /^(?:year )?(\d+(?:[.,]\d+)?)(?:[\s_-]*([a-z]+))?$/i.exec(text);
  return match ? Number(match[1].replace(',', '.')) / (periodsInYear(match[2] ?? '') ?? NaN) : NaN;
}

export const isTenor = (cell: string | number): boolean => parseTenor(String(cell)) <= LONGEST_TENOR;

/** For a heading such as `Term` or `Maturity (months)`, in snake_case, how many of its units make a year. */
export function tenorHeading(name: string): number | undefined {
  const match =
    /^(?:(?:years?|time|term)_to_)?(?:tenor|term|maturity|maturities|duration|horizon|time|t)(?:_in)?(?:_([a-z]+))?$/.exec(
      name,
    );
  if (match) return periodsInYear(match[1] ?? '');
  return /^(?:(?:projection_)?years?(?:_ahead)?|yrs?)$/.test(name) ? 1 : /^months?$/.test(name) ? 12 : undefined;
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
