import type { Measure } from '../../../../dsl/settings';
import { chance, count, exact, notationFor, rounded } from '../../wording/notation';
import { type ResultRow, rowsOf, type StudyClient } from '../../study-client';
import { measureWording, moreIsBetter } from '../../wording/measures';
import { basisText, measureBase, measureTitle, measureUnit, measureHeading } from '../../wording/phrases';
import type { StudyOutline } from '../../../functions/outline';
import { type Finding, finding, note, table } from '../document';
import { measureBasis, SettingReader } from '../inputs';
import { errorFigure, figure, missingNotes, numbersIn, type PartWriter } from './part';

/** STRATEGYSUMMARY's rows, by measure. */
type Summary = Partial<Record<Measure, ResultRow>>;

async function summaryOf(study: StudyClient): Promise<Summary> {
  const rows = rowsOf(await study.call('STRATEGYSUMMARY', null, null, null));
  return Object.fromEntries(rows.map((row) => [row.measure, row]));
}

function riskFindings(summary: Summary, outline: StudyOutline, basis: string): Finding[] {
  const say = (measure: Measure, sentence: (shown: string, value: number) => string): string => {
    const value = summary[measure]?.value;
    if (typeof value !== 'number') return '';
    return sentence(`${rounded(value, measureUnit(measure, outline))} ${measureBase(measure, outline)}`.trim(), value);
  };
  const when = `after ${count(outline.horizon, 'year')}${outline.bases.length > 1 ? `, on ${basisText(basis)},` : ''}`;
  const findings = [
    finding(
      say('shortfall_probability', (_, value) =>
        value === 0
          ? `The scheme's deficit ${when} is nil in every simulated future.`
          : `The chance of a deficit ${when} is ${chance(value)}.`,
      ),
      say('mean_excess_loss', (shown) => `Where there is one, it averages ${shown}, with no discounting.`),
      say('mean_shortfall', (shown, value) =>
        value > 0 ? `Averaged over all futures, the deficit is ${shown}: this is the mean shortfall.` : '',
      ),
      say('negative_fund_probability', (_, value) =>
        value > 0 ? `The chance that the fund runs out before then is ${chance(value)}.` : '',
      ),
      say('unpaid_value', (shown, value) =>
        value > 0
          ? `The benefits that then go unpaid count as deficit, with interest. Averaged over all futures, they are worth ${shown} today.`
          : '',
      ),
    ),
    finding(
      say(
        'average_contribution',
        (shown) => `Contributions${outline.releases ? ', less surplus paid out,' : ''} average ${shown}.`,
      ),
      say('excess_contribution', (shown, value) =>
        value === 0
          ? 'In no simulated future do they rise above the normal contribution.'
          : `Payments above the normal contribution average ${shown}: this is the excess contribution.`,
      ),
    ),
  ];
  return findings.filter(({ lead }) => lead);
}

export const measures: PartWriter = async (study, outline, { base }) => {
  const summary = await summaryOf(study);
  const entries = Object.entries(summary) as [Measure, ResultRow][];
  const rows = entries.map(([measure, { value, standard_error: error }]) => {
    const notation = notationFor(measureUnit(measure, outline), numbersIn([value]));
    return [measureTitle(measure, outline), figure(value, notation), errorFigure(error, notation)];
  });
  const phrases = {
    years: count(outline.horizon, 'year'),
    worst: `the worst ${exact(1 - outline.confidence, 'percent')} of futures`,
    target: `the target of ${exact(outline.target, 'percent')} on ${basisText(outline.targetBasis)}`,
    borrows: new SettingReader(base, 'scheme').text('when_exhausted') !== 'stop',
  };
  const except = entries.some(([measure]) => moreIsBetter(measure)) ? ', except where it says otherwise' : '';
  return {
    findings: riskFindings(summary, outline, measureBasis(base, outline)),
    blocks: [
      table(`The strategy's risks and cost; lower is better${except}`, ['Measure', 'Value', 'Standard error'], rows),
      note(
        `Each figure is estimated from ${count(outline.paths, 'simulated future')}. About 19 times in 20, a far larger run would give a figure within two standard errors of it. This sampling error says nothing of whether the assumptions are right.`,
      ),
      ...missingNotes(entries.flatMap(([, row]) => [row.value, row.standard_error])),
      {
        kind: 'glossary',
        entries: entries.map(([measure]) => [measureHeading(measure), measureWording[measure].meaning(phrases)]),
      },
    ],
  };
};
