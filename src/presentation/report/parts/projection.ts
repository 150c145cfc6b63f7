import { type Notation, wholePercent } from '../../wording/notation';
import { type ResultRow, rowsOf } from '../../study-client';
import { contributionTitle, contributionUnit, fundingLevelTitle, levelNotes } from '../../wording/phrases';

import { type ReportBlock, chart, note, table } from '../document';
import { columnNotation, figure, keyYears, missingNotes, type PartWriter } from './part';

export const percentiles = { p5: '5th', p25: '25th', p50: 'Median', p75: '75th', p95: '95th' };
const names = Object.keys(percentiles);

export const wholeNumber: Notation = { suffix: '', decimals: 0 };

const percentileNote = note(
  'One future in twenty lies below the 5th percentile, half below the median, and one in twenty above the 95th.',
);

export function percentileTable(title: string, rows: ResultRow[], notation: Notation): ReportBlock[] {
  const cells = rows.map((row) => [figure(row.year, wholeNumber), ...names.map((name) => figure(row[name], notation))]);
  return [
    table(`${title}, by percentile`, ['Year', ...Object.values(percentiles)], cells),
    ...missingNotes(rows.map(({ p50 }) => p50)),
  ];
}

export const projection: PartWriter = async (study, outline) => {
  const member = outline.scheme === 'defined_contribution';
  const [levels, rates] = await Promise.all(
    (member ? ['funding_level'] : ['funding_level', 'contribution_rate']).map(async (series) =>
      keyYears(rowsOf(await study.call('FUNDPROJECTION', series, null))),
    ),
  );

  const blocks = [
    chart('funding'),
    ...percentileTable(fundingLevelTitle(outline), levels, wholePercent),
    percentileNote,
    ...levelNotes(outline).map(note),
  ];
  if (!member) {
    const notation = columnNotation(contributionUnit(outline), rates, names);
    blocks.push(
      chart('contributions'),
      ...percentileTable(contributionTitle('Contribution', outline), rates, notation),
    );
  }
  return { findings: [], blocks };
};
