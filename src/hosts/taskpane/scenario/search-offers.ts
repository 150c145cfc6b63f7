import { listSections, printNumber, printValue, type ListedSetting, type Scenario } from '../../../../dsl';
import { decidableSections } from '../../../../dsl/settings';
import type { StudyOutline } from '../../../functions/outline';

/** Something that the pane offers to decide. */
export interface Offer {
  name: string;
  help: string;
  /** Its value as written. */
  now: string;
  /** What it may be, until the user says otherwise. Empty where no range is safe to assume. */
  choices: string;
  /** Whether it is among those shown first. */
  isUsual: boolean;
}

const USUAL = /^(investment\.(allocation|matching|hedge_ratio)|funding\.(normal_rate|period))$/;

function choicesFor(name: string, { declared }: ListedSetting, { normalRates, contributions }: StudyOutline): string {
  if (name === 'funding.period') return '1 to 15';
  if (name === 'funding.normal_rate' && normalRates.length > 1) {
    const ends = [normalRates[0], normalRates.at(-1)!];
    return ends.map((rate) => printNumber(rate, contributions === 'share' ? 'rate' : 'amount')).join(' to ');
  }
  if (declared.type === 'choice') return `[${declared.choices.join(', ')}]`;
  const isShare = declared.type === 'number' && declared.unit === 'rate' && declared.min === 0 && declared.max === 1;
  return isShare || name.endsWith('hedge_ratio') ? '0% to 100%' : '';
}

/** The `let` names that only decisions read, then the settings that can be decided and have an effect. */
export function offersIn(scenario: Scenario, outline: StudyOutline): Offer[] {
  const names = Object.entries(scenario.numbers).flatMap(([name, value]): Offer[] => {
    const users = scenario.lets[name].filter((user) => user !== 'decide');
    if (users.length === 0 || !users.every((user) => decidableSections.includes(user.split('.')[0]))) return [];
    return [{ name, help: `Used by ${users.join(', ')}.`, now: printNumber(value), choices: '', isUsual: true }];
  });
  const settings = listSections(scenario)
    .filter(({ name }) => decidableSections.includes(name))
    .flatMap(({ path, settings: own }) =>
      own
        .filter(({ used, declared }) => used && ['number', 'choice', 'mix'].includes(declared.type))
        .map((setting): Offer => {
          const name = `${path}.${setting.name}`.toLowerCase();
          const { value, declared } = setting;
          return {
            name,
            help: declared.help,
            now: typeof value === 'object' && 'table' in value ? 'a table' : printValue(value, declared),
            choices: choicesFor(name, setting, outline),
            isUsual: USUAL.test(name),
          };
        }),
    );
  return [...settings, ...names];
}
