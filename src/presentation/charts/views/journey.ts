import { ruleX } from '@observablehq/plot';
import { frame } from '../frame';
import { chance, exact } from '../../wording/notation';
import { numericRows, rowsOf } from '../../study-client';
import { colours } from '../svg';
import type { ChartLoader } from '../view';
import { basisText, levelNotes, sampleText, strategyText } from '../../wording/phrases';
import { fanFigure } from './fans';

export const journey: ChartLoader = async (study, outline, picked) => {
  const table = await study.following(picked).call('JOURNEYPLAN');
  const rows = numericRows(rowsOf(table), ['year', 'probability_reached']);
  const reached = new Map(rows.map((row) => [row.year, chance(row.probability_reached)]));
  const figure = fanFigure(table, {
    title: `Funding level on ${basisText(outline.targetBasis)}`,
    unit: 'percent',
    reference: { value: outline.target, text: `Target of ${exact(outline.target, 'percent')}` },
    notes: [...levelNotes(outline), `${strategyText(picked ?? outline, outline)}. ${sampleText(outline)}`],
  });
  figure.overhead = {
    title: 'Chance of having reached the target',
    at: (year) => reached.get(year)?.replace('under ', '<').replace('over ', '>') ?? '',
  };
  figure.spots = figure.spots.map((spot) => ({
    ...spot,
    describe: () => [...spot.describe(), `Target reached: ${reached.get(spot.at[0])}`],
  }));

  const maturity = rows[0]?.maturity_year;
  if (typeof maturity === 'number' && reached.has(Math.ceil(maturity))) {
    figure.marks.push(ruleX([maturity], { stroke: colours.purple, strokeWidth: 1.75, strokeDasharray: '2 3' }));
    figure.keys.push({ text: `Mature in year ${maturity}`, shape: 'line', colour: colours.purple, dash: '2 3' });
  }
  return { table, draw: (options) => frame(figure, options) };
};
