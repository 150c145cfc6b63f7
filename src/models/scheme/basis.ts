import type { BasisSection } from '../../../dsl';
import { basis as declaration, type RateSeries, settingsOf } from '../../../dsl/settings';
import { type RatesByYear, readRatesByYear } from '../../inputs/by-year';
import type { OpenTable } from '../../inputs/tables';

/** Valuation assumptions. What is left undefined comes from the economy's yields on the day. */
export interface Basis {
  name: string;
  discountRate?: number;
  margin: number;
  /** A further margin, for a closed scheme, that is earned in each year. */
  marginByYear?: RatesByYear;
  /** The share of a change in the credit spread that is added to the margin. */
  spreadShare?: number;
  inflation?: number;
  inflationMargin: number;
  salaryGrowth?: number;
  loading: number;
  reservesExpenses?: boolean;
}

/** The economy's own yields, with no margin. */
export const marketBasis: Basis = { name: 'funding', margin: 0, inflationMargin: 0, loading: 0 };

export async function readBasis(section: BasisSection, openTable: OpenTable): Promise<Basis> {
  const { discount_rate, margin, loading, salary_growth, pension_increases, spread_share, expenses } =
    settingsOf<typeof declaration>(section);
  const marginByYear =
    typeof margin === 'number'
      ? undefined
      : await readRatesByYear(margin, openTable, {
          setting: `basis.${section.name}.margin`,
          declared: declaration.settings.margin,
          headings: ['margin', 'spread'],
          between: 'interpolate',
        });
  return {
    name: section.name,
    discountRate: discount_rate,
    margin: typeof margin === 'number' ? margin : 0,
    marginByYear,
    spreadShare: spread_share,
    inflation: pension_increases,
    inflationMargin: 0,
    salaryGrowth: salary_growth,
    loading,
    reservesExpenses: expenses === 'reserved',
  };
}

/** A parallel move in interest rates with expected inflation unchanged, and the reverse. */
export function shifted(basis: Basis, rates: number, inflation: number): Basis {
  return { ...basis, margin: basis.margin + rates, inflationMargin: basis.inflationMargin + inflation };
}

export function yieldsNeeded(basis: Basis, indexed: boolean): RateSeries[] {
  if (indexed && basis.inflation === undefined) return ['nominal_yield', 'real_yield'];
  return basis.discountRate === undefined ? ['nominal_yield'] : [];
}

/** What 1 grows to in a year at the basis's discount rate. */
export function interestGrowth(basis: Basis, nominalYield: number): number {
  return 1 + (basis.discountRate ?? nominalYield) + basis.margin;
}

/** What 1 grows to in a year at the basis's inflation. */
export function priceGrowth(basis: Basis, nominalYield: number, realYield: number): number {
  const growth = basis.inflation === undefined ? (1 + nominalYield) / (1 + realYield) : 1 + basis.inflation;
  return growth + basis.inflationMargin;
}
