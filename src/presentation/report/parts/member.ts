import { chance, count, notationFor, rounded } from '../../wording/notation';
import { type ReportCell, finding, note, table } from '../document';
import { SettingReader } from '../inputs';
import { errorFigure, figure, levelNotation, missingNotes, numbersIn, valuesByName, type PartWriter } from './part';

const pensions = {
  mean: 'Mean',
  p5: '5th percentile',
  p25: '25th percentile',
  p50: 'Median',
  p75: '75th percentile',
  p95: '95th percentile',
  certainty_equivalent: 'Certainty equivalent',
};

const statistics = {
  variance: 'Variance',
  log_variance: 'Variance of the logarithm',
  expected_utility: 'Expected utility',
};

export const member: PartWriter = async (study, outline, { base }) => {
  const values = valuesByName(await study.call('MEMBEROUTCOME'));
  const target = new SettingReader(base, 'scheme').text('target');
  const { p5, p50, p95, probability_missed: missed } = values as Record<string, number>;
  const [low, median, high] = [p5, p50, p95].map((value) => rounded(value, 'percent'));
  const plain = ([name, title]: [string, string]): ReportCell[] => [
    title,
    figure(values[name], notationFor('number', numbersIn([values[name]]))),
  ];
  const rows = [
    ...Object.entries(pensions).map(([name, title]) => [title, figure(values[name], levelNotation)]),
    ['Standard error of the mean', errorFigure(values.standard_error, levelNotation)],
    ['Chance of missing the target', figure(missed, levelNotation)],
    ...Object.entries(statistics).map(plain),
  ];
  return {
    findings: [
      finding(
        `The median pension after ${count(outline.horizon, 'year')} is ${median} of final salary.`,
        `In nine futures out of ten it is between ${low} and ${high}.`,
      ),
      finding(
        `The chance of missing the target pension is ${chance(missed)}.`,
        `The target is ${target} of final salary.`,
      ),
    ],
    blocks: [
      table('The pension, as a share of final salary', ['Figure', 'Value'], rows),
      note(
        'The certainty equivalent is the guaranteed pension that this member would value as highly as the uncertain one.',
      ),
      ...missingNotes(Object.values(values)),
    ],
  };
};
