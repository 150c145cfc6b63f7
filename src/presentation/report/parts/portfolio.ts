import { rounded, write } from '../../wording/notation';
import { finding, note, table } from '../document';
import { figure, levelNotation, missingNotes, type PartWriter, valuesByName } from './part';

const times = { suffix: '', decimals: 2 } as const;

const titles = {
  expected_return: 'Expected return',
  expected_excess_return: 'Expected return over the liabilities at market yields',
  volatility: 'Volatility of the return',
  interest_hedge_ratio: 'Interest-rate risk hedged',
  inflation_hedge_ratio: 'Inflation risk hedged',
  leverage: 'Leverage of the hedge',
  collateral_headroom: 'Rise in yields that would exhaust the hedge',
};

export const portfolio: PartWriter = async (study) => {
  const values = valuesByName(await study.call('PORTFOLIOSUMMARY'));
  const { leverage, collateral_headroom: headroom } = values;
  const rows = Object.entries(titles).map(([name, title]) => [
    title,
    figure(values[name], name === 'leverage' ? times : levelNotation),
  ]);
  return {
    findings:
      typeof leverage === 'number' && typeof headroom === 'number'
        ? [
            finding(
              `A rise in yields of ${rounded(100 * headroom, 'number')} percentage points would exhaust the hedge's collateral.`,
              `It is geared ${write(leverage, times)} times.`,
              'The projections assume that other assets are always sold in time to keep it.',
            ),
          ]
        : [],
    blocks: [
      table('The opening portfolio, over the first year', ['Figure', 'Value'], rows),
      note(
        'The risks hedged are shares of those of the uninsured liabilities at market yields. Bonds held count. The volatility includes the gains and losses of the hedge, which offset those of the liabilities.',
      ),
      ...missingNotes(Object.values(values)),
    ],
  };
};
