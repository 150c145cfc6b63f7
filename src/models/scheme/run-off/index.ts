import { type Kind, type RateSeries, type Schemes, schemes, type SettingsOf } from '../../../../dsl/settings';
import { InputError } from '../../../errors';
import { rateIn } from '../../../inputs/by-year';
import { readCashflows } from '../../../inputs/cashflows/cashflow-table';
import { readInflationCurve } from '../../../inputs/curves/opening-curves';
import type { OpenTable } from '../../../inputs/tables/input';
import { expm1 } from '../../../numerics/elementary';
import { type Basis, interestGrowth, yieldsNeeded } from '../basis';
import type { SchemeModel } from '../scheme';
import { checkEconomy } from './checks';
import { cashflowsToday, type ClosedScheme, longestTerm } from './closed-scheme';
import { memberCashflows } from './member-cashflows';
import { followsPrices, lastPaymentYear } from './schedule';
import { projectRunOff, RunOffValuer } from './valuer';

type CommonSettings = Pick<
  SettingsOf<Schemes['members']>,
  'assets' | 'funding_level' | 'longevity_sd' | 'timing' | 'floors_and_caps' | 'expenses'
>;

type PaymentSource = Pick<ClosedScheme, 'table' | 'membership' | 'projectedInflation'>;

const hasExpenses = ({ table, yearlyExpenses }: ClosedScheme): boolean =>
  yearlyExpenses > 0 || Boolean(table.expenses?.some(Boolean));

function seriesNeeded(scheme: ClosedScheme, basis: Basis): RateSeries[] {
  const indexed = scheme.table.columns.some(followsPrices);
  const yields = yieldsNeeded(basis, indexed || (hasExpenses(scheme) && Boolean(basis.reservesExpenses)));
  return indexed || hasExpenses(scheme) ? ['inflation', ...yields] : yields;
}

function runOff<K extends Kind>(
  kind: K,
  read: (settings: SettingsOf<K>, openTable: OpenTable) => Promise<PaymentSource>,
): SchemeModel<K, ClosedScheme> {
  return {
    kind,
    async prepare(settings, openTable) {
      const payments = await read(settings, openTable);
      const { timing, floors_and_caps, expenses, longevity_sd } = settings as CommonSettings;
      const lastYear = lastPaymentYear(payments.table.columns);
      if (lastYear < 0) {
        throw new InputError('Every payment of this scheme is 0. Give it something to pay.', {
          setting: `scheme.${kind.name}`,
        });
      }
      if (expenses > 0 && payments.table.expenses) {
        throw new InputError('The expenses are given both as a setting and as a column. Remove one of them.', {
          setting: 'scheme.expenses',
        });
      }
      const valuesOptions = floors_and_caps === 'option';
      return { ...payments, lastYear, yearlyExpenses: expenses, timing, valuesOptions, longevitySd: longevity_sd };
    },
    outline: (scheme) => ({
      takesBasis: true,
      runOff: { cashflows: cashflowsToday(scheme), lastYear: scheme.lastYear, longestTerm: longestTerm(scheme) },
      hasExpenses: hasExpenses(scheme),
    }),
    needs: seriesNeeded,
    openingFund(settings, liability) {
      const { assets, funding_level = 1 } = settings as CommonSettings;
      return assets ?? funding_level * liability;
    },
    valuationYield({ table }, basis, rates) {
      const firstMargin = basis.marginByYear ? rateIn(basis.marginByYear, 0, table.firstYear) : 0;
      return interestGrowth(basis, rates.nominal_yield) + firstMargin - 1;
    },
    checkEconomy,
    cashflows: (scheme, economy, basis) => new RunOffValuer(scheme, economy, [basis]).cashflows(basis),
    usesOnlyKernels: () => true,
    project: projectRunOff,
  };
}

export const cashflows = runOff(schemes.cashflows, async (settings, openTable) => {
  const table = await readCashflows(settings, openTable);
  const { amounts, projected_inflation: given } = settings;
  if (amounts === 'today' || given === undefined) return { table };
  const years = table.columns[0].amounts;
  if (typeof given === 'number') return { table, projectedInflation: years.map(() => given) };
  const spots = await readInflationCurve(openTable(given, 'scheme.projected_inflation'));
  const forward = (year: number): number => expm1((year + 1) * spots[year] - year * (spots[year - 1] ?? 0));
  return { table, projectedInflation: years.map((_, year) => forward(year)) };
});

export const members = runOff(schemes.members, async (settings, openTable) => {
  const { membership, ...table } = await memberCashflows(settings, openTable);
  return { table, membership };
});
