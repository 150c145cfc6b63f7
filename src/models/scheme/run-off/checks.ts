// Whether a closed scheme's settings suit its economy and its bases.
import { showNumber } from '../../../../dsl/settings';
import { InputError, type Warn } from '../../../errors';
import { usesCalendar } from '../../../inputs/by-year';
import { yearlyIncrease } from '../../../inputs/cashflows/increases';
import { interestGrowth, priceGrowth } from '../basis';
import type { EconomyAtStart } from '../scheme';
import type { ClosedScheme } from './closed-scheme';
import { assumedCashflows, type Membership } from './member-benefits';

/** A smaller change in the liability is not worth a doubt. */
const MATERIAL = 0.005;

const percent = (rate: number): string => showNumber(Number(rate.toFixed(4)), 'rate');

function checkCalendars({ table }: ClosedScheme, { outline, bases }: EconomyAtStart): void {
  const tables = [
    { setting: 'economy.cpi_gap', rates: outline.cpiGap },
    ...bases.map(({ name, marginByYear }) => ({ setting: `basis.${name}.margin`, rates: marginByYear })),
  ];
  for (const { setting, rates } of tables) {
    if (!rates || !usesCalendar(rates) || table.firstYear > 0) continue;
    const message = `${setting} is by calendar year, but the scheme has no date. Give it a valuation_date, or count the years from 0.`;
    throw new InputError(message, { setting });
  }
}

function followsCpi({ table, membership }: ClosedScheme): boolean {
  if (!membership) return table.columns.some(({ index }) => index === 'cpi');
  const revaluedByCpi = membership.revaluation.index === 'cpi';
  return membership.groups.some(
    ({ onCpi, wait, active }) => onCpi.pension > 0 || (revaluedByCpi && wait > 0 && !active),
  );
}

/** Near enough the liability to tell whether a change of assumption matters. */
function roughLiability(membership: Membership, interest: number, inflation: number): number {
  return assumedCashflows(membership).reduce((sum, column) => {
    const discount = (1 + yearlyIncrease(column, inflation)) / interest;
    return sum + column.amounts.reduceRight((later, amount) => amount + discount * later, 0);
  }, 0);
}

/** Growth before retirement has assumptions of its own, which may have been forgotten. */
function checkDeferment(
  membership: Membership,
  { kind, bases: [basis], rates, given }: EconomyAtStart,
  warn: Warn,
): void {
  const implied = priceGrowth(basis, rates.nominal_yield, rates.real_yield) - 1;
  const inflation = Number.isNaN(implied) ? rates.inflation : implied;
  if (Number.isNaN(inflation)) return;
  const interest = interestGrowth(basis, rates.nominal_yield);
  const changeFrom = (other: Partial<Membership>): number =>
    roughLiability(membership, interest, inflation) / roughLiability({ ...membership, ...other }, interest, inflation) -
    1;
  const describe = (change: number): string =>
    `makes the liability about ${showNumber(Number(Math.abs(change).toPrecision(2)), 'rate')} ${change < 0 ? 'lower' : 'higher'}`;

  const setting = 'scheme.assumed_inflation';
  const assumed = percent(membership.assumedInflation);
  const isUsed = membership.deferment === 'assumed' || Number.isNaN(implied) || Number.isNaN(rates.inflation);
  // Only a default that is used, or a given value that is not, can be a slip.
  const change = isUsed === given(setting) ? 0 : changeFrom({ assumedInflation: inflation });
  const source = basis.inflation === undefined ? `this ${kind} economy` : `the basis ${basis.name}`;
  if (Math.abs(change) > MATERIAL && isUsed) {
    const problem = `assumed_inflation is left at ${assumed}, but ${source} has ${percent(inflation)}. That ${describe(change)}.`;
    const simulate = membership.deferment === 'assumed' ? ', or deferment: simulated' : '';
    warn(
      setting,
      `${problem} Give the scheme assumed_inflation: ${percent(inflation)}${simulate}.`,
      'defaults_disagree',
    );
  } else if (Math.abs(change) > MATERIAL) {
    const problem = `assumed_inflation is ${assumed}, but has no effect while deferment is simulated: ${source} has ${percent(inflation)}.`;
    warn(setting, `${problem} Remove it, or add deferment: assumed.`, 'no_effect');
  }

  const statesWages = given('economy.real_wage_growth') || given('economy.wage_growth');
  if (!statesWages || given('scheme.real_salary_growth')) return;
  const realWages = (1 + rates.wage_growth) / (1 + rates.inflation) - 1;
  const fromWages = changeFrom({ realSalaryGrowth: realWages });
  if (Math.abs(fromWages) > MATERIAL) {
    const problem = `real_salary_growth is left at 0%, but the economy's wages outgrow prices by ${percent(realWages)}. That ${describe(fromWages)}.`;
    warn('scheme.real_salary_growth', `${problem} Give the scheme a real_salary_growth.`, 'defaults_disagree');
  }
}

export function checkEconomy(scheme: ClosedScheme, economy: EconomyAtStart, warn: Warn): void {
  if (scheme.valuesOptions && !economy.outline.pricesOptions) {
    const message = `floors_and_caps is option, but this ${economy.kind} economy has no market prices for options on inflation. Use economy market, or floors_and_caps: intrinsic.`;
    throw new InputError(message, { setting: 'scheme.floors_and_caps' });
  }
  checkCalendars(scheme, economy);
  if (economy.outline.cpiGap && !followsCpi(scheme)) {
    const fix = scheme.membership ? 'give increases or revaluation as cpi' : 'head a column cpi or cpi_lpi_0_5';
    warn('economy.cpi_gap', `cpi_gap has no effect, since no benefit follows CPI. Remove it, or ${fix}.`, 'no_effect');
  }
  if (scheme.membership) checkDeferment(scheme.membership, economy, warn);
}
