import { type Kind, type Schemes, schemes, type SettingsOf } from '../../../../dsl/settings';
import { InputError } from '../../../errors';
import { type Column, FIRST_SCHEME_FACTOR } from '../../../numerics/kernels/block';
import { combine, expColumn, linear } from '../../../numerics/kernels/columns';
import type { OpenTable } from '../../../inputs/tables/input';
import { type CashflowTable, readCashflows } from '../../../inputs/cashflows/cashflow-table';
import { memberCashflows } from './member-cashflows';
import { type Basis, interestGrowth, marketBasis, yieldsNeeded } from '../basis';
import type { EconomyPaths, SchemeColumns, SchemeModel } from '../scheme';
import { followsPrices, lastPaymentYear, CashflowValuer } from './valuer';

interface RunOff {
  table: CashflowTable;
  longevitySd: number;
}

type RunOffSettings = Pick<SettingsOf<Schemes['cashflows']>, 'assets' | 'funding_level' | 'longevity_sd'>;

const isIndexed = ({ table }: RunOff): boolean => table.columns.some(followsPrices);

/** Splits each year's growth of the liability, at market yields, into cash, interest rates and inflation. */
function hedgeTracker(
  valuer: CashflowValuer,
  { block }: EconomyPaths,
  out: NonNullable<SchemeColumns['hedge']>,
): (year: number, payments: Column[]) => void {
  const [invested, atOldInflation, future] = block.columns(3);
  const expected = block.columns(valuer.terms + 2);
  return (year, payments) => {
    valuer.futureValue(future, payments, marketBasis);
    if (year > 0 && valuer.terms >= 0) {
      const [cash, interest, inflation] = [out.cash[year], out.interest[year], out.inflation[year]];
      combine(atOldInflation, valuer.futureValue(atOldInflation, expected, marketBasis), 'add', expected[0]);
      combine(interest, combine(interest, atOldInflation, 'divide', invested), 'subtract', cash);
      combine(inflation, combine(inflation, future, 'add', payments[0]), 'subtract', atOldInflation);
      combine(inflation, inflation, 'divide', invested);
    }
    out.cash[year + 1]?.set(valuer.curve.interest[1]);
    invested.set(future);
    for (let term = 1; term <= valuer.terms; term++) expected[term - 1].set(payments[term]);
  };
}

function project(scheme: RunOff, economy: EconomyPaths, basis: Basis, out: SchemeColumns): void {
  const { block, risks } = economy;
  const bases = [basis, ...out.valuations.map((each) => each.basis), out.hedge && marketBasis];
  const valuer = new CashflowValuer(
    scheme.table,
    economy,
    isIndexed(scheme) && bases.some((each) => each && each.inflation === undefined),
  );
  const payments = block.columns(valuer.terms + 1);
  const hedge = out.hedge && hedgeTracker(valuer, economy, out.hedge);
  const [longevity, shock] = block.columns(2, 1);
  const sd = risks.includes('longevity') ? scheme.longevitySd : 0;

  for (let year = 0; year <= block.years; year++) {
    if (year > 0) valuer.nextYear();
    if (year > 0 && sd > 0) {
      expColumn(linear(shock, sd, block.normals(year, FIRST_SCHEME_FACTOR, shock), (-sd * sd) / 2));
      combine(longevity, longevity, 'multiply', shock);
    }
    // Bases differ mostly in their margins, so they can share the projected payments.
    let projectedOn: Basis | undefined;
    const paymentsOn = (next: Basis): Column[] => {
      const same = projectedOn?.inflation === next.inflation && projectedOn?.inflationMargin === next.inflationMargin;
      projectedOn = next;
      return same ? payments : valuer.expect(payments, next);
    };
    const value = (liability: Column, on: Basis, duration?: Column): void => {
      combine(liability, valuer.futureValue(liability, paymentsOn(on), on, duration), 'add', payments[0]);
      if (duration && valuer.terms >= 0) combine(duration, duration, 'divide', liability);
      combine(liability, linear(liability, 1 + on.loading, liability), 'multiply', longevity);
    };

    value(out.liability[year], basis);
    combine(out.outgo[year], payments[0], 'multiply', longevity);
    out.payroll[year].fill(1);
    for (const each of out.valuations) value(each.liability[year], each.basis, each.duration[year]);
    hedge?.(year, paymentsOn(marketBasis));
    const { value: remaining, interestDuration, inflationDuration } = out.hedge ?? {};
    if (remaining && interestDuration && inflationDuration && valuer.terms > 0) {
      const [now, byRates, byInflation] = [remaining[year], interestDuration[year], inflationDuration[year]];
      valuer.futureValue(now, payments, marketBasis, byRates);
      combine(byRates, byRates, 'divide', now);
      valuer.futureValue(byInflation, paymentsOn({ ...marketBasis, inflationMargin: 1.03e-5 }), marketBasis);
      linear(byInflation, 1e5, combine(byInflation, byInflation, 'divide', now), -1e5);
      combine(now, now, 'multiply', longevity);
    }
  }
}

function runOff<K extends Kind>(
  kind: K,
  read: (settings: SettingsOf<K>, openTable: OpenTable) => Promise<CashflowTable>,
): SchemeModel<K, RunOff> {
  return {
    kind,
    async prepare(settings, openTable) {
      const table = await read(settings, openTable);
      if (lastPaymentYear(table) < 0) {
        throw new InputError('Every payment of this scheme is 0. Give it something to pay.', {
          setting: `scheme.${kind.name}`,
        });
      }
      return { table, longevitySd: (settings as RunOffSettings).longevity_sd };
    },
    outline: ({ table }) => ({ takesBasis: true, runOff: { cashflows: table, lastYear: lastPaymentYear(table) } }),
    needs: (scheme, basis) =>
      isIndexed(scheme) ? ['inflation', ...yieldsNeeded(basis, true)] : yieldsNeeded(basis, false),
    openingFund(settings, liability) {
      const { assets, funding_level = 1 } = settings as RunOffSettings;
      return assets ?? funding_level * liability;
    },
    valuationYield: (_scheme, basis, rates) => interestGrowth(basis, rates.nominal_yield) - 1,
    project,
  };
}

export const cashflows = runOff(schemes.cashflows, readCashflows);
export const members = runOff(schemes.members, memberCashflows);
