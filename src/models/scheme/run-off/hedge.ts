import type { Column } from '../../../numerics/kernels/block';
import { combine, copy, fill, linear } from '../../../numerics/kernels/columns';
import { marketBasis, shifted } from '../basis';
import { type HedgeColumns, YIELD_STRESS } from '../scheme';
import type { Discounter } from './discounter';
import type { ExpectedInflation } from './indexation';
import type { PaymentProjector, Payments } from './projector';
import type { YearCurves } from './year-curves';

/** The rise in the force of inflation from which its duration is measured. */
const INFLATION_STEP = 1e-5;

/** One projector's payments at market yields, in the current year. */
class MarketValue {
  /** What was left at the end of last year's outgo, at this year's yields: as it was expected then, and as it is. */
  readonly atOldInflation: Column;
  readonly atNewInflation: Column;
  /** What is left after this year's outgo; that times its interest duration; and that at higher inflation, and higher yields. */
  readonly remaining: Column;
  readonly weighted: Column;
  readonly inflated: Column;
  readonly stressed: Column;
  /** Last year's expectation, with its terms counted from this year. */
  private readonly expected: Payments;

  constructor(
    private readonly projector: PaymentProjector,
    private readonly discounter: Discounter,
    { economy: { block }, interest }: YearCurves,
  ) {
    [this.atOldInflation, this.atNewInflation, this.remaining, this.weighted, this.inflated, this.stressed] =
      block.columns(6);
    this.expected = { due: block.columns(interest.length), terms: -1 };
  }

  /** Returns whether anything was left after last year's outgo. */
  update(inflation: ExpectedInflation, withDurations: boolean): boolean {
    const { discounter, expected, atOldInflation, atNewInflation, remaining } = this;
    const payments = this.projector.expect(inflation);
    discounter.laterYears(remaining, payments, marketBasis, withDurations ? fill(this.weighted, 0) : undefined);
    combine(atNewInflation, remaining, 'add', discounter.thisYear(payments, marketBasis));
    if (withDurations) discounter.laterYears(this.stressed, payments, shifted(marketBasis, YIELD_STRESS, 0));
    const wasOwed = expected.terms >= 0;
    discounter.laterYears(atOldInflation, expected, marketBasis);
    if (wasOwed) combine(atOldInflation, atOldInflation, 'add', discounter.thisYear(expected, marketBasis));

    expected.terms = payments.terms - 1;
    for (let term = 1; term <= payments.terms; term++) copy(expected.due[term - 1], payments.due[term]);
    if (withDurations)
      discounter.laterYears(
        this.inflated,
        this.projector.expect({ ...inflation, scale: 1 + INFLATION_STEP }),
        marketBasis,
      );
    return wasOwed;
  }

  get isOwed(): boolean {
    return this.expected.terms >= 0;
  }
}

/** Splits each year's growth of the liability, at market yields, into cash, interest rates and inflation. */
export class HedgeTracker {
  private readonly benefits: MarketValue;
  private readonly expenses?: MarketValue;
  /** Longevity scales benefits alone, so values are kept before it, with expenses divided by its latest level. */
  private readonly longevity: Column;
  private readonly invested: Column;
  private readonly atOldInflation: Column;

  constructor(
    hedged: { benefits: PaymentProjector; expenses?: PaymentProjector },
    discounter: Discounter,
    private readonly curves: YearCurves,
    private readonly out: HedgeColumns,
  ) {
    this.benefits = new MarketValue(hedged.benefits, discounter, curves);
    this.expenses = hedged.expenses && new MarketValue(hedged.expenses, discounter, curves);
    [this.longevity, this.invested, this.atOldInflation] = curves.economy.block.columns(3, 1);
  }

  /** Fills the curves' year. */
  update(inflation: ExpectedInflation, longevity: Column): void {
    const { out, invested } = this;
    const { year } = this.curves;
    const parts = [this.benefits, this.expenses].filter((part) => part !== undefined);
    const wereOwed = parts.map((part) => part.update(inflation, out.value !== undefined));
    if (wereOwed.includes(true)) {
      const [cash, interest, byInflation] = [out.cash[year], out.interest[year], out.inflation[year]];
      const atOldInflation = this.total(this.atOldInflation, 'atOldInflation');
      combine(interest, combine(interest, atOldInflation, 'divide', invested), 'subtract', cash);
      combine(byInflation, this.total(byInflation, 'atNewInflation'), 'subtract', atOldInflation);
      combine(byInflation, byInflation, 'divide', invested);
    }
    if (out.cash[year + 1]) copy(out.cash[year + 1], this.curves.interest[1]);
    copy(this.longevity, longevity);
    this.total(invested, 'remaining');

    if (!out.value || !parts.some(({ isOwed }) => isOwed)) return;
    const [byRates, byInflation] = [out.interestDuration![year], out.inflationDuration![year]];
    combine(out.stressed![year], this.total(out.stressed![year], 'stressed'), 'divide', invested);
    combine(out.value[year], invested, 'multiply', longevity);
    combine(byRates, this.total(byRates, 'weighted'), 'divide', invested);
    combine(byInflation, this.total(byInflation, 'inflated'), 'subtract', invested);
    linear(byInflation, 1 / INFLATION_STEP, combine(byInflation, byInflation, 'divide', invested));
  }

  private total(
    out: Column,
    name: 'atOldInflation' | 'atNewInflation' | 'remaining' | 'weighted' | 'inflated' | 'stressed',
  ): Column {
    if (!this.expenses) return copy(out, this.benefits[name]);
    return combine(out, combine(out, this.expenses[name], 'divide', this.longevity), 'add', this.benefits[name]);
  }
}
