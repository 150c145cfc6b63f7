import type { Column } from '../../../numerics/kernels/block';
import { addScaled, combine, fill } from '../../../numerics/kernels/columns';
import { Deferment } from './deferment';
import { type ExpectedInflation, Indexation } from './indexation';
import type { Amounts, Benefit } from './schedule';
import type { YearCurves } from './year-curves';

/** Expected payments, as seen from one year. */
export interface Payments {
  /** By term. Monthly payments at the end of a later year are counted with those at the start of the next. */
  due: Column[];
  /** The last term of `due` that is filled; negative once all are paid. */
  terms: number;
  /** For monthly timing, what is due at the end of this year. */
  atYearEnd?: Column;
}

interface Followed {
  benefit: Benefit;
  index: Indexation;
  deferments: Deferment[];
}

/** Steps through the years, projecting the payments that are still to come. */
export class PaymentProjector {
  private readonly followed: Followed[];
  private readonly payments: Payments;
  private readonly amount: Column;
  /** What `payments` were last projected on. Bases differ mostly in their margins, so they can share them. */
  private projectedOn = '';

  constructor(
    benefits: readonly Benefit[],
    private readonly lastYear: number,
    private readonly curves: YearCurves,
    assumedInflation: number,
  ) {
    const { block } = curves.economy;
    this.followed = benefits.map((benefit) => {
      const index = new Indexation(benefit.increases, curves, assumedInflation);
      const deferments = benefit.deferred.map((each) => new Deferment(each, index, curves, assumedInflation));
      return { benefit, index, deferments };
    });
    const atYearEnd = benefits.some((benefit) => benefit.atYearEnd) ? block.column() : undefined;
    this.payments = { due: block.columns(lastYear + 2), terms: lastYear, atYearEnd };
    this.amount = block.column();
  }

  /** Call once the curves have moved on a year. */
  nextYear(): void {
    for (const { index, deferments } of this.followed) {
      index.nextYear();
      for (const { revaluation } of deferments) revaluation.nextYear();
    }
  }

  /** The payments of this year and of at most `years` more. The result is reused. */
  expect(inflation: ExpectedInflation, years = Infinity): Payments {
    const { payments, curves } = this;
    const terms = Math.min(this.lastYear - curves.year, years);
    const key = `${curves.year} ${terms} ${inflation.fixed} ${inflation.scale} ${inflation.margin}`;
    if (key === this.projectedOn) return payments;
    this.projectedOn = key;

    payments.terms = payments.atYearEnd && terms > 0 ? terms + 1 : terms;
    for (let term = 0; term <= Math.max(payments.terms, 0); term++) fill(payments.due[term], 0);
    if (payments.atYearEnd) fill(payments.atYearEnd, 0);
    for (const each of this.followed) {
      const levelAt = each.index.project(inflation, terms);
      const retirements = each.deferments.map((deferment) => deferment.project(inflation, terms));
      for (let term = 0; term <= terms; term++) {
        const [year, level] = [curves.year + term, levelAt(term)];
        for (const retire of retirements) retire(term, level);
        this.add(payments.due[term], each, 'amounts', year, level);
        if (payments.atYearEnd)
          this.add(term === 0 ? payments.atYearEnd : payments.due[term + 1], each, 'atYearEnd', year, level);
      }
    }
    return payments;
  }

  /** For each benefit: the yearly amounts that, with its increases from year 0, come to what the first path expects. */
  equivalentAmounts(inflation: ExpectedInflation): number[][] {
    this.expect(inflation);
    const parts = this.payments.atYearEnd ? (['amounts', 'atYearEnd'] as const) : (['amounts'] as const);
    return this.followed.map((each) =>
      each.benefit.amounts.map((_, year) =>
        year > this.lastYear ? 0 : parts.reduce((sum, part) => sum + this.amountDue(each, part, year)[0], 0),
      ),
    );
  }

  private add(out: Column, each: Followed, part: keyof Amounts, year: number, level: Column): void {
    if (each.deferments.length === 0) addScaled(out, each.benefit[part]![year] ?? 0, level);
    else combine(out, out, 'add', combine(this.amount, this.amountDue(each, part, year), 'multiply', level));
  }

  private amountDue({ benefit, deferments }: Followed, part: keyof Amounts, year: number): Column {
    fill(this.amount, benefit[part]![year]);
    for (const deferment of deferments) deferment.addDue(this.amount, part, year);
    return this.amount;
  }
}
