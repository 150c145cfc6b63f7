import type { Column } from '../../../numerics/kernels/block';
import { combine, copy, linear } from '../../../numerics/kernels/columns';
import { kernels } from '../../../numerics/kernels/instance';
import { type Basis, interestGrowth, priceGrowth } from '../basis';
import type { EconomyPaths } from '../scheme';
import type { FinalSalary } from './prepare';

/** Whether the basis discounts at the real yield and nothing else, so that it needs no other series. */
export function atRealYield(scheme: FinalSalary, basis: Basis): boolean {
  const fixedRates = basis.discountRate !== undefined || basis.inflation !== undefined;
  return !fixedRates && basis.margin === 0 && basis.inflationMargin === 0 && scheme.fixedIncrease === undefined;
}

/** The membership in one year. A cohort's pension is its column, times `increases`, times its survival. */
export interface Workforce {
  year: number;
  wages: Column;
  increases: Column;
  /** The oldest cohort; the younger ones follow it in memory. */
  oldest: Column;
}

/** Values a year's membership. Its public columns hold the latest valuation. */
export class MembershipValuer {
  readonly pensioners: Column;
  readonly pensionsPaid: Column;
  /** The annuity at retirement. */
  readonly annuity: Column;
  private readonly deferral: Column;
  private readonly inPayment: Column;
  private readonly one: Column;
  private readonly accrued: Float64Array;
  private readonly leavers: Float64Array;
  private readonly survival: Float64Array;

  constructor(
    private readonly scheme: FinalSalary,
    private readonly economy: EconomyPaths,
  ) {
    const { block } = economy;
    [this.pensioners, this.pensionsPaid, this.annuity, this.deferral, this.inPayment] = block.columns(5);
    this.one = block.column(1);
    this.accrued = block.hold(scheme.accrued);
    this.leavers = block.hold(scheme.leavers);
    this.survival = block.hold(scheme.survival.toReversed());
  }

  /** `tilt` multiplies the yearly discount factor, for measuring duration. */
  liability(out: Column, membership: Workforce, basis: Basis, tilt = 1): Column {
    const { pensioners, pensionsPaid, annuity, inPayment, survival } = this;
    this.discountFactors(membership.year, basis, tilt);
    kernels.valuePensions(
      pensioners.byteOffset,
      pensionsPaid.byteOffset,
      annuity.byteOffset,
      membership.oldest.byteOffset,
      survival.byteOffset,
      survival.length,
      inPayment.byteOffset,
      out.length,
    );
    combine(pensioners, pensioners, 'multiply', membership.increases);
    combine(pensionsPaid, pensionsPaid, 'multiply', membership.increases);
    combine(out, this.deferredValue(out, this.accrued, membership), 'add', pensioners);
    return linear(out, 1 + basis.loading, out);
  }

  /** Pensions, and leavers' transfer values on the basis of the latest valuation. */
  outgo(out: Column, membership: Workforce): void {
    combine(out, this.deferredValue(out, this.leavers, membership), 'add', this.pensionsPaid);
  }

  private deferredValue(out: Column, pensions: Float64Array, { wages }: Workforce): Column {
    kernels.presentValue(out.byteOffset, pensions.byteOffset, pensions.length, this.deferral.byteOffset, out.length);
    return combine(out, combine(out, out, 'multiply', this.annuity), 'multiply', wages);
  }

  private discountFactors(year: number, basis: Basis, tilt: number): void {
    const { deferral, inPayment, scheme } = this;
    const real = this.economy.series.real_yield?.[year];
    const nominal = this.economy.series.nominal_yield?.[year];
    if (atRealYield(scheme, basis)) {
      copy(inPayment, combine(deferral, this.one, 'divide', linear(deferral, 1 / tilt, real, 1 / tilt)));
      return;
    }
    for (let path = 0; path < deferral.length; path++) {
      const discount = tilt / interestGrowth(basis, nominal?.[path]);
      const prices = priceGrowth(basis, nominal?.[path], real?.[path]);
      deferral[path] = discount * prices;
      inPayment[path] = discount * (scheme.fixedIncrease ?? prices);
    }
  }
}
