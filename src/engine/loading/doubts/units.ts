// Amounts in other units than the scheme's payments, such as pounds against thousands, show against the liability.
import type { Scenario } from '../../../../dsl';
import { openingLevel, showNumber } from '../../../../dsl/settings';
import { InputError, type Warn } from '../../../errors';
import type { SchemeOutline } from '../../../models/scheme/scheme';
import { schemeModel, type Study } from '../../simulation/study';
import type { PreparedStudy } from '../prepare';

const MIN_LEVEL = 0.01;

/** A year's contribution over the liability. */
const MIN_CONTRIBUTION = 0.00005;
const MAX_CONTRIBUTION = 1;

/** A year's expenses over the largest year's benefits. */
const MIN_EXPENSES = 0.0002;
const MAX_EXPENSES = 2;

/** A stationary scheme's outgo over its liability. */
const MIN_BENEFITS = 0.005;

function against(amount: number, liability: number): string {
  const [given, owed] = [amount, liability].map((each) => showNumber(Number(each.toPrecision(4))));
  const share = showNumber(Number((amount / liability).toPrecision(2)), 'rate');
  return `${given}, which is ${share} of the liability of ${owed}.`;
}

function checkAssets({ scheme }: Scenario, { opening }: Study, warn: Warn): void {
  if (scheme.settings.assets === undefined || opening.fund === 0) return;
  const level = opening.fund / opening.liability;
  const { max, plausible } = openingLevel;
  if (level >= plausible[0] && level <= plausible[1]) return;
  const message = `assets is ${against(opening.fund, opening.liability)}`;
  if (level >= MIN_LEVEL && level <= max)
    return warn('scheme.assets', `${message} Check that it is in the units of the payments.`, 'implausible');
  throw new InputError(`${message} Give it in the units of the payments, or give funding_level instead.`, {
    setting: 'scheme.assets',
  });
}

/** Why a yearly amount looks to be in other units than the scheme's payments, if it does. */
export function contributionDoubt(subject: string, amount: number, { spec, opening }: Study): string | undefined {
  const share = Math.abs(amount) / opening.liability;
  const isUsual = amount === 0 || (share >= MIN_CONTRIBUTION && share <= MAX_CONTRIBUTION);
  if (isUsual || schemeModel(spec.scheme.kind).kind.contributions !== 'amount') return undefined;
  return `${subject} ${against(amount, opening.liability)} Contributions are yearly amounts, in the units of the scheme's payments.`;
}

function checkContributions(scenario: Scenario, study: Study, warn: Warn): void {
  const given = {
    'funding.normal_rate': scenario.funding.settings.normal_rate,
    'funding.minimum_rate': scenario.funding.settings.minimum_rate,
    'funding.maximum_rate': scenario.funding.settings.maximum_rate,
    'funding.payments': study.funding.payments,
    'study.normal_rates': scenario.study.settings.normal_rates,
    'study.contribution_rise': study.goals.contributionRise,
  };
  for (const [setting, value] of Object.entries(given)) {
    const largest = Math.max(0, ...[value].flat().filter((amount) => typeof amount === 'number'));
    const doubt = contributionDoubt(`${setting} ${Array.isArray(value) ? 'reaches' : 'is'}`, largest, study);
    if (doubt) warn(setting, doubt, 'implausible');
  }
}

/** Against the payments, since a liability may hold a reserve for the expenses themselves. */
function checkExpenses({ scheme }: Scenario, { runOff }: SchemeOutline, warn: Warn): void {
  const { expenses } = scheme.settings;
  if (!runOff || typeof expenses !== 'number' || expenses === 0) return;
  const { columns } = runOff.cashflows;
  const peak = Math.max(
    ...columns[0].amounts.map((_, year) => columns.reduce((sum, { amounts }) => sum + amounts[year], 0)),
  );
  if (expenses >= MIN_EXPENSES * peak && expenses <= MAX_EXPENSES * peak) return;
  const message = `expenses is ${showNumber(expenses)}, but the benefits reach ${showNumber(Number(peak.toPrecision(4)))} a year. Give the yearly cost in the units of the payments.`;
  warn('scheme.expenses', message, 'implausible');
}

function checkBenefits({ scheme }: Scenario, { opening }: Study, warn: Warn): void {
  const { benefits } = scheme.settings;
  if (scheme.kind !== 'stationary' || typeof benefits !== 'number' || benefits === 0) return;
  if (benefits >= MIN_BENEFITS * opening.liability && benefits <= opening.liability) return;
  const message = `benefits is ${against(benefits, opening.liability)} Give both, as multiples of the payroll.`;
  warn('scheme.benefits', message, 'implausible');
}

export function checkUnits(scenario: Scenario, { study, scheme }: PreparedStudy, warn: Warn): void {
  checkAssets(scenario, study, warn);
  checkContributions(scenario, study, warn);
  checkExpenses(scenario, scheme, warn);
  checkBenefits(scenario, study, warn);
}
