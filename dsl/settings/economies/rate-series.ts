/**
 * Yearly effective rates. `inflation` and `wage_growth` at t are for the year that ends at t; the yields stand at t.
 */
export const rateSeries = [
  'inflation',
  'wage_growth',
  'real_yield',
  'nominal_yield',
  'short_rate',
  'dividend_yield',
] as const;
export type RateSeries = (typeof rateSeries)[number];
