// Amounts in other units than the scheme's payments, such as pounds against thousands, show against the liability.
import type { Scenario } from '../../../dsl';
import { openingLevel, showNumber } from '../../../dsl/settings';
import { InputError, type Warn } from '../../errors';
import { schemeModel, type Study } from '../simulation/study';

const MIN_LEVEL = 0.01;

/** A year's contribution over the liability. */
const MIN_CONTRIBUTION = 0.00005;
const MAX_CONTRIBUTION = 1;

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
  if (level >= MIN_LEVEL && level <= max) return warn('scheme.assets', message);
  throw new InputError(`${message} Give it in the units of the payments, or give funding_level instead.`, {
    setting: 'scheme.assets',
  });
}

function checkContributions(scenario: Scenario, { opening, funding }: Study, warn: Warn): void {
  if (schemeModel(scenario.scheme.kind).kind.contributions !== 'amount') return;
  const given = {
    'funding.normal_rate': scenario.funding.settings.normal_rate,
    'funding.payments': funding.payments,
    'study.normal_rates': scenario.study.settings.normal_rates,
  };
  for (const [setting, value] of Object.entries(given)) {
    const largest = Math.max(0, ...[value].flat().filter((amount) => typeof amount === 'number'));
    const share = largest / opening.liability;
    if (largest === 0 || (share >= MIN_CONTRIBUTION && share <= MAX_CONTRIBUTION)) continue;
    const size = `${setting} ${Array.isArray(value) ? 'reaches' : 'is'} ${against(largest, opening.liability)}`;
    warn(setting, `${size} Contributions are yearly amounts, in the units of the scheme's payments.`);
  }
}

export function checkUnits(scenario: Scenario, study: Study, warn: Warn): void {
  checkAssets(scenario, study, warn);
  checkContributions(scenario, study, warn);
}
