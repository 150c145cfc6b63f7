import { expm1, log1p } from './elementary';

/** The value of 1 a year, paid in advance for `years`, which need not be whole. */
export function annuityDue(years: number, rate: number): number {
  if (rate === 0) return years;
  return (-expm1(-years * log1p(rate)) * (1 + rate)) / rate;
}
