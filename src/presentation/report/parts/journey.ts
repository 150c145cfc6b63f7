import { chance, count, exact, wholePercent, write } from '../../wording/notation';
import { numericRows, rowsOf } from '../../study-client';
import { basisText, levelNotes } from '../../wording/phrases';
import { chart, finding, note, table } from '../document';
import { figure, keyYears, levelNotation, type PartWriter } from './part';
import { percentiles, wholeNumber } from './projection';

export const journey: PartWriter = async (study, outline) => {
  const rows = numericRows(rowsOf(await study.call('JOURNEYPLAN')), ['year', 'probability_reached', 'p5', 'p50']);
  const last = rows[rows.length - 1];
  const target = `${exact(outline.target, 'percent')} on ${basisText(outline.targetBasis)}`;
  const likely = rows.find((row) => row.probability_reached > 0.5);
  const byEnd = `The chance of having reached it by year ${last.year} is ${chance(last.probability_reached)}.`;
  let lead = `The chance of reaching the target of ${target} within ${count(last.year, 'year')} is ${chance(last.probability_reached)}.`;
  if (likely?.year === 0) lead = `The scheme is already at its target of ${target}.`;
  else if (likely)
    lead = `The scheme is more likely than not to have reached its target of ${target} by year ${likely.year}.`;
  const maturity = last.maturity_year;

  const cells = keyYears(rows).map((row) => [
    figure(row.year, wholeNumber),
    ...Object.keys(percentiles).map((name) => figure(row[name], wholePercent)),
    figure(row.probability_reached, levelNotation),
    figure(row.duration, { suffix: '', decimals: 1 }),
  ]);
  // A share of independent futures has a standard error of at most 0.5 / √n.
  const error = exact(Number((0.5 / Math.sqrt(outline.paths)).toPrecision(1)), 'percent');
  return {
    findings: [
      finding(
        lead,
        likely && likely.year > 0 ? byEnd : '',
        `In year ${last.year} the median funding level is ${write(last.p50, wholePercent)}, and one future in twenty is below ${write(last.p5, wholePercent)}.`,
        typeof maturity === 'number' && maturity > 0
          ? `By its duration, the scheme is mature from year ${maturity}.`
          : '',
      ),
    ],
    blocks: [
      chart('journey'),
      table(
        `Funding level on ${basisText(outline.targetBasis)}, by percentile`,
        ['Year', ...Object.values(percentiles), 'Target reached', 'Duration in years'],
        cells,
      ),
      note(
        `Target reached is the chance of having touched the target by that year, even if the funding level has since fallen back. Its standard error is at most ${error}.`,
      ),
      ...levelNotes(outline).map(note),
    ],
  };
};
