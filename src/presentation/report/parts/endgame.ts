// What buying out, or running on, comes to.
import type { Measure } from '../../../../dsl/settings';
import { numericRows, rowsOf, type StudyClient } from '../../study-client';
import { chance, count, rounded } from '../../wording/notation';
import { finding, note, table } from '../document';
import { columnNotation, figure, keyYears, levelNotation, type PartWriter } from './part';
import { percentiles, percentileTable, wholeNumber } from './projection';

/** What is paid out and paid in, in a sentence. A surplus alone would hide the contributions that made it. */
async function valuesSentence(study: StudyClient): Promise<string> {
  const measures: Measure[] = ['sponsor_surplus_value', 'member_surplus_value', 'contribution_value'];
  const [sponsor, members, paid] = await Promise.all(
    measures.map(async (measure) => (await study.call('STRATEGYMEASURE', measure, null, null, null))[0][0] as number),
  );
  const toMembers = members > 0 ? ` and ${rounded(members, 'amount')} to members` : '';
  return `Averaged over all futures, the surplus paid out is worth ${rounded(sponsor, 'amount')} today to the sponsor${toMembers}, and the sponsor's contributions ${rounded(paid, 'amount')}.`;
}

export const buyOut: PartWriter = async (study, { horizon }) => {
  const [ended, values] = await Promise.all([study.call('FUNDPROJECTION', 'ended', null), valuesSentence(study)]);
  const rows = numericRows(rowsOf(ended), ['year', 'mean']);
  const lead =
    rows[0].mean === 1
      ? 'The scheme buys out at once, so its investments and contributions make no difference.'
      : `The chance of buying out within ${count(horizon, 'year')} is ${chance(rows[rows.length - 1].mean)}.`;
  const cells = keyYears(rows).map(({ year, mean }) => [figure(year, wholeNumber), figure(mean, levelNotation)]);
  return {
    findings: [finding(lead, values)],
    blocks: [
      table('The chance of having bought out', ['Year', 'Chance'], cells),
      note('Once a future has bought out it has no contributions and no deficit.'),
    ],
  };
};

export const runOn: PartWriter = async (study, { horizon }) => {
  const [released, values] = await Promise.all([study.call('FUNDPROJECTION', 'release', null), valuesSentence(study)]);
  const rows = keyYears(rowsOf(released));
  return {
    findings: [
      finding(
        `The scheme runs on for ${count(horizon, 'year')}.`,
        values,
        'Those values make no charge for risk, and leave out any surplus or deficit that remains at the end.',
      ),
    ],
    blocks: percentileTable(
      'Surplus paid out in the year, before tax',
      rows,
      columnNotation('amount', rows, Object.keys(percentiles)),
    ),
  };
};
