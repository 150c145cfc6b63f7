// Whether a closed scheme's settings suit its economy and its bases.
import { schemes, showNumber } from '../../../../dsl/settings';
import { InputError, type Warn } from '../../../errors';
import { usesCalendar } from '../../../inputs/by-year';
import { type Increases, yearlyIncrease } from '../../../inputs/cashflows/increases';
import { interestGrowth, priceGrowth } from '../basis';
import type { EconomyAtStart } from '../scheme';
import type { ClosedScheme } from './closed-scheme';
import { assumedCashflows, type Membership } from './member-benefits';
import { followsPrices } from './schedule';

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

/** The measures of inflation that some benefit follows. */
function indicesFollowed({ table, membership }: ClosedScheme): Set<Increases['index']> {
  if (!membership) return new Set(table.columns.filter(followsPrices).map(({ index }) => index));
  const { groups, revaluation } = membership;
  const indices = new Set<Increases['index']>();
  for (const { increases, pension, onCpi, wait, active } of groups) {
    if (onCpi.pension > 0) indices.add('cpi');
    if (followsPrices(increases) && pension > onCpi.pension) indices.add('rpi');
    if (followsPrices(revaluation) && wait > 0 && !active) indices.add(revaluation.index);
  }
  return indices;
}

function checkCpiGap(scheme: ClosedScheme, { outline, given }: EconomyAtStart, warn: Warn): void {
  const indices = indicesFollowed(scheme);
  const setting = 'economy.cpi_gap';
  if (outline.cpiGap && !indices.has('cpi')) {
    const fix = scheme.membership ? 'give increases or revaluation as cpi' : 'head a column cpi or cpi_lpi_0_5';
    warn(setting, `cpi_gap has no effect, since no benefit follows CPI. Remove it, or ${fix}.`, 'no_effect');
  } else if (indices.size > 1 && !given(setting)) {
    warn('scheme', 'Some benefits follow CPI and some RPI, but the two rise alike. Give the economy a cpi_gap.');
  }
}

function checkSpread({ outline: { risks, spreadDurations = {} }, bases, given }: EconomyAtStart, warn: Warn): void {
  const [asset] = Object.keys(spreadDurations);
  const setting = 'economy.spread_volatility';
  if (asset && !given(setting)) {
    warn('economy.assets', `${asset} has a spread_duration, but the spread never moves. Give a spread_volatility.`);
  } else if (risks?.includes('spread') && !asset && !bases.some(({ spreadShare }) => spreadShare)) {
    const fix = 'Remove it, or give an asset a spread_duration or a basis a spread_share.';
    warn(setting, `spread_volatility has no effect, since nothing follows the spread. ${fix}`, 'no_effect');
  }
}

function checkReserves(scheme: ClosedScheme, { bases, given }: EconomyAtStart, warn: Warn): void {
  const basis = bases.find(({ reservesExpenses }) => reservesExpenses);
  if (!basis || scheme.table.expenses || given('scheme.expenses')) return;
  const message = 'expenses: reserved has no effect, since the scheme has none. Remove it, or give scheme.expenses.';
  warn(`basis.${basis.name}.expenses`, message, 'no_effect');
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
  // Only a default that is used, or another value that is not, can be a slip. An audit writes out the default.
  const mayBeSlip = isUsed ? !given(setting) : assumed !== schemes.members.settings.assumed_inflation.default;
  const change = mayBeSlip ? changeFrom({ assumedInflation: inflation }) : 0;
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
  checkCpiGap(scheme, economy, warn);
  checkSpread(economy, warn);
  checkReserves(scheme, economy, warn);
  if (scheme.membership) checkDeferment(scheme.membership, economy, warn);
}
