import type { Measure } from '../../../../dsl/settings';
import { chance, count, exact, notationFor, rounded } from '../../wording/notation';
import { type ResultRow, rowsOf, type StudyClient } from '../../study-client';
import { basisText, heading, measureBase, measureTitle, measureUnit } from '../../wording/phrases';
import type { StudyOutline } from '../../../functions/outline';
import { type Finding, finding, note, table } from '../document';
import { errorFigure, figure, missingNotes, numbersIn, type PartWriter } from './part';

/** STRATEGYSUMMARY's rows, by measure. */
type Summary = Partial<Record<Measure, ResultRow>>;

export async function summaryOf(study: StudyClient): Promise<Summary> {
  const rows = rowsOf(await study.call('STRATEGYSUMMARY', null, null, null));
  return Object.fromEntries(rows.map((row) => [row.measure, row]));
}

function meaningsFor({ horizon, confidence }: StudyOutline): Record<Measure, string> {
  const end = `after ${count(horizon, 'year')}`;
  const worst = `the worst ${exact(1 - confidence, 'percent')} of futures`;
  return {
    mean_shortfall: `the members' risk. It is the deficit ${end}, averaged over all futures, with a surplus counted as no deficit. It grows with both the chance and the size of a deficit.`,
    excess_contribution: `the sponsor's risk. It is what must be paid above the normal contribution, averaged over all futures and years, with later years discounted.`,
    average_contribution: `the cost. It is the whole contribution, less any surplus paid out, averaged over all futures and years.`,
    shortfall_probability: `the chance of a deficit of any size ${end}.`,
    default_risk: `the deficit left when the sponsor fails, averaged over all futures. It rests on the sponsor's assumed chance of failure, which no other measure uses.`,
    value_at_risk: `the deficit ${end} that is exceeded only in ${worst}. A negative figure is a surplus.`,
    tail_expectation: `the average deficit ${end} in ${worst}.`,
    mean_excess_loss: `the average deficit ${end} in the futures that have one.`,
    semivariance: `like mean shortfall, but with each deficit squared, so that large ones count for more.`,
    funding_variance: `how widely the funding level ${end} varies, upwards as well as downwards.`,
    contribution_variance: `how widely the last year's contribution varies.`,
    negative_fund_probability: `the chance that the fund runs out within ${count(horizon, 'year')}. The model then carries it on as a debt.`,
  };
}

function riskFindings(summary: Summary, outline: StudyOutline): Finding[] {
  const say = (measure: Measure, sentence: (shown: string, value: number) => string): string => {
    const value = summary[measure]?.value;
    if (typeof value !== 'number') return '';
    return sentence(`${rounded(value, measureUnit(measure, outline))} ${measureBase(measure, outline)}`, value);
  };
  const when = `after ${count(outline.horizon, 'year')}${outline.bases.length > 1 ? `, on ${basisText(outline.bases[0])},` : ''}`;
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

export const measures: PartWriter = async (study, outline) => {
  const summary = await summaryOf(study);
  const entries = Object.entries(summary) as [Measure, ResultRow][];
  const rows = entries.map(([measure, { value, standard_error: error }]) => {
    const notation = notationFor(measureUnit(measure, outline), numbersIn([value]));
    return [measureTitle(measure, outline), figure(value, notation), errorFigure(error, notation)];
  });
  const meanings = meaningsFor(outline);
  return {
    findings: riskFindings(summary, outline),
    blocks: [
      table(`The strategy's risks and cost; lower is better`, ['Measure', 'Value', 'Standard error'], rows),
      note(
        `Each figure is estimated from ${count(outline.paths, 'simulated future')}. About 19 times in 20, a far larger run would give a figure within two standard errors of it. This sampling error says nothing of whether the assumptions are right.`,
      ),
      ...missingNotes(entries.flatMap(([, row]) => [row.value, row.standard_error])),
      { kind: 'glossary', entries: entries.map(([measure]) => [heading(measure), meanings[measure]]) },
    ],
  };
};
