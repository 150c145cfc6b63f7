import { canonicalName } from '../../../inputs/cashflows/increases';
import type { CashflowTable } from '../../../inputs/cashflows/cashflow-table';
import { type Column, FIRST_SCHEME_FACTOR } from '../../../numerics/kernels/block';
import { combine, copy, expColumn, fill, linear } from '../../../numerics/kernels/columns';
import { type Basis, marketBasis } from '../basis';
import type { EconomyPaths, SchemeColumns } from '../scheme';
import { type ClosedScheme, longestTerm, type Schedule, scheduleOf } from './closed-scheme';
import { Discounter } from './discounter';
import { HedgeTracker } from './hedge';
import { type ExpectedInflation, isCollared } from './indexation';
import { PaymentProjector } from './projector';
import { followsPrices, type Revaluation } from './schedule';
import { YearCurves } from './year-curves';

/** A basis and the columns to fill for it, by year. */
interface BasisColumns {
  basis: Basis;
  liability: Column[];
  reserve?: Column[];
  duration?: Column[];
}

/** Values a closed scheme on a block of paths, a year at a time. */
export class RunOffValuer {
  private readonly schedule: Schedule;
  private readonly curves: YearCurves;
  private readonly discounter: Discounter;
  private readonly benefits: PaymentProjector;
  private readonly expenses?: PaymentProjector;
  /** What changes in life expectancy have so far multiplied the benefits by. */
  private readonly longevity: Column;
  private readonly scratch: Column;

  /** `bases` are all those that it will be asked to value on. */
  constructor(
    private readonly scheme: ClosedScheme,
    private readonly economy: EconomyPaths,
    bases: readonly Basis[],
  ) {
    const { benefits, expenses, lastExpense } = (this.schedule = scheduleOf(scheme, economy.curves?.cpiGap));
    const withInflation = bases.some((basis) => this.readsInflationCurve(basis));
    this.curves = new YearCurves(economy, scheme.table.firstYear, longestTerm(scheme), withInflation);
    this.curves.moveTo(0);
    this.discounter = new Discounter(this.curves, scheme.timing === 'mid_year');
    const assumedInflation = scheme.membership?.assumedInflation ?? NaN;
    this.benefits = new PaymentProjector(benefits, scheme.lastYear, this.curves, assumedInflation);
    this.expenses = expenses && new PaymentProjector([expenses], lastExpense, this.curves, assumedInflation);
    [this.longevity, this.scratch] = economy.block.columns(2, 1);
  }

  project(basis: Basis, out: SchemeColumns): void {
    const hedged = { benefits: this.benefits, expenses: basis.reservesExpenses ? this.expenses : undefined };
    const hedge = out.hedge && new HedgeTracker(hedged, this.discounter, this.curves, out.hedge);
    for (let year = 0; year <= this.economy.block.years; year++) {
      if (year > 0) this.nextYear();
      fill(out.payroll[year], 1);
      this.value({ basis, liability: out.liability, reserve: out.reserve });
      this.pay(basis, out);
      for (const valuation of out.valuations) this.value(valuation);
      hedge?.update(this.expectedInflation(marketBasis), this.longevity);
    }
  }

  /** The table of cash flows that has, at the start and on this basis, the same expected payments. */
  cashflows(basis: Basis): CashflowTable {
    const { benefits, expenses } = this.schedule;
    const amounts = this.benefits.equivalentAmounts(this.expectedInflation(basis));
    const names = benefits.map(({ increases }) => increases.name);
    // With no gap CPI is RPI, and is named only to tell two columns apart.
    const namesIndex = this.economy.curves?.cpiGap !== undefined || new Set(names).size < names.length;
    return {
      firstYear: this.scheme.table.firstYear,
      columns: benefits.map(({ increases }, i) => ({
        ...increases,
        name: namesIndex ? canonicalName(increases) : increases.name,
        amounts: amounts[i],
      })),
      expenses: expenses?.amounts.map((amount, year) => amount + (expenses.atYearEnd?.[year] ?? 0)),
    };
  }

  private nextYear(): void {
    const { block, risks } = this.economy;
    const year = this.curves.year + 1;
    this.curves.moveTo(year);
    this.benefits.nextYear();
    this.expenses?.nextYear();
    const sd = this.scheme.longevitySd;
    if (sd === 0 || !risks.includes('longevity') || year === this.economy.expectedDeathsIn) return;
    const shock = linear(this.scratch, sd, block.normals(year, FIRST_SCHEME_FACTOR, this.scratch), (-sd * sd) / 2);
    combine(this.longevity, this.longevity, 'multiply', expColumn(shock));
  }

  private value({ basis, ...columns }: BasisColumns): void {
    const { year } = this.curves;
    const [liability, reserve, duration] = [columns.liability[year], columns.reserve?.[year], columns.duration?.[year]];
    const load = (column: Column): Column =>
      combine(column, linear(column, 1 + basis.loading, column), 'multiply', this.longevity);
    const isOwed = this.presentValue(liability, this.benefits, basis, duration);
    if (!reserve) {
      if (duration && isOwed) combine(duration, duration, 'divide', liability);
      load(liability);
      return;
    }
    const hasExpenses = this.presentValue(reserve, this.expenses!, basis, duration && load(duration));
    combine(liability, load(liability), 'add', reserve);
    if (duration && (isOwed || hasExpenses)) combine(duration, duration, 'divide', liability);
  }

  /** Returns whether any payment remains. `weighted` is as for the discounter. */
  private presentValue(out: Column, projector: PaymentProjector, basis: Basis, weighted?: Column): boolean {
    const payments = projector.expect(this.expectedInflation(basis));
    this.discounter.laterYears(out, payments, basis, weighted);
    combine(out, out, 'add', this.discounter.thisYear(payments, basis, weighted));
    return payments.terms >= 0;
  }

  /** What is paid later in the year is set aside at the one-year yield, or where there is none at the basis's rate. */
  private pay(basis: Basis, out: SchemeColumns): void {
    const { year } = this.curves;
    const inflation = this.expectedInflation(basis);
    const earning = this.economy.series.nominal_yield ? marketBasis : basis;
    const benefits = this.discounter.thisYear(this.benefits.expect(inflation), earning);
    combine(out.outgo[year], benefits, 'multiply', this.longevity);
    if (!this.expenses) return;
    const payments = this.expenses.expect(inflation, basis.reservesExpenses ? Infinity : 0);
    const expenses = copy(out.expenses![year], this.discounter.thisYear(payments, earning));
    combine(out.outgo[year], out.outgo[year], 'add', expenses);
  }

  /** An economy whose yields imply no inflation can still revalue deferred pensions, at the assumed rate. */
  private expectedInflation({ inflation, inflationMargin }: Basis): ExpectedInflation {
    const { series, curves } = this.economy;
    const isImplied = series.nominal_yield !== undefined && series.real_yield !== undefined;
    const fixed = inflation ?? (isImplied ? undefined : this.scheme.membership?.assumedInflation);
    const options = this.scheme.valuesOptions ? curves?.options : undefined;
    return { fixed, scale: 1, margin: inflationMargin, options };
  }

  /** The curve is costly, and options come from tables of their own. */
  private readsInflationCurve(basis: Basis): boolean {
    const { fixed, options } = this.expectedInflation(basis);
    if (fixed !== undefined) return false;
    const { benefits, expenses } = this.schedule;
    const all = benefits.flatMap(({ increases, deferred }): Revaluation[] => [
      increases,
      ...deferred.map((each) => each.revaluation),
    ]);
    const isOption = (increases: Revaluation): boolean =>
      Boolean(options) && isCollared(increases) && !increases.cumulative;
    return Boolean(expenses && basis.reservesExpenses) || all.some((each) => followsPrices(each) && !isOption(each));
  }
}

export function projectRunOff(scheme: ClosedScheme, economy: EconomyPaths, basis: Basis, out: SchemeColumns): void {
  const hedged = out.hedge ? [{ ...marketBasis, reservesExpenses: basis.reservesExpenses }] : [];
  const bases = [basis, ...out.valuations.map((each) => each.basis), ...hedged];
  new RunOffValuer(scheme, economy, bases).project(basis, out);
}
