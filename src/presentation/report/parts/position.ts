// A closed scheme as it stands today.
import { chance, count, exact, type Notation, notationFor, rounded, write } from '../../wording/notation';
import { numericRows, type ResultRow, rowsOf } from '../../study-client';
import { basisText, heading, listOf } from '../../wording/phrases';
import { type ReportCell, finding, note, table } from '../document';
import { measureBasis, SettingReader } from '../inputs';
import { columnNotation, figure, levelNotation, valuesByName, type PartWriter } from './part';

const years: Notation = { suffix: '', decimals: 1 };

export const valuation: PartWriter = async (study, outline, { base }) => {
  const accrued = rowsOf(await study.call('SCHEMEVALUATION')).filter(({ method }) => method === 'accrued');
  const names = [...new Set(accrued.map(({ basis }) => String(basis)))];
  const bases = numericRows(
    names.map((name): ResultRow => {
      const rows = accrued.filter(({ basis }) => basis === name);
      return Object.fromEntries(rows.map(({ measure, value }) => [measure, value]));
    }),
    ['assets', 'liability', 'funding_level'],
  ).map((basis) => ({ ...basis, surplus: basis.assets - basis.liability }));
  const amounts = columnNotation('amount', bases, ['assets', 'liability'], 4);
  const sensitivities = columnNotation('amount', bases, ['pv01', 'ie01']);
  const row = (title: string, name: string, notation: Notation): ReportCell[] => [
    title,
    ...bases.map((basis: ResultRow) => figure(basis[name], notation)),
  ];
  const on = (index: number): string => basisText(names[index]);
  const levels = bases.map((basis, index) => `${write(basis.funding_level, levelNotation)} funded on ${on(index)}`);
  const gaps = bases.map(({ surplus }, index) => {
    const size = write(Math.abs(surplus), amounts);
    const gap = /[1-9]/.test(size) ? `a ${surplus < 0 ? 'deficit' : 'surplus'} of ${size}` : 'no surplus or deficit';
    return bases.length > 1 ? `${gap} on ${on(index)}` : gap;
  });
  const measuredOn = measureBasis(base, outline);
  const uses =
    measuredOn === names[0]
      ? `Contributions and the risk measures use ${on(0)}.`
      : `Contributions use ${on(0)}, and the risk measures ${basisText(measuredOn)}.`;
  return {
    findings: [
      finding(
        `The scheme is ${listOf(levels)}.`,
        `Its assets of ${write(bases[0].assets, amounts)} leave ${listOf(gaps)}.`,
        bases.length > 1 ? uses : '',
      ),
    ],
    blocks: [
      table(
        'The position at the start, on each basis',
        ['Figure', ...names.map(heading)],
        [
          row('Assets', 'assets', amounts),
          row('Liability', 'liability', amounts),
          row('Surplus, or deficit if negative', 'surplus', amounts),
          row('Funding level', 'funding_level', levelNotation),
          row('Duration in years', 'duration', years),
          row('PV01', 'pv01', sensitivities),
          row('IE01', 'ie01', sensitivities),
        ],
      ),
      note(
        'Duration is the average wait for a payment, weighted by value. PV01 is the rise in the liability if interest rates fall by 0.01 of a percentage point, and IE01 the rise if expected inflation goes up by as much.',
      ),
    ],
  };
};

export const surplusRelease: PartWriter = async (study, outline, { base }) => {
  const values = valuesByName(await study.call('SURPLUSRELEASE')) as Record<string, number>;
  const settings = new SettingReader(base, 'study');
  const amounts = notationFor('amount', [values.release, values.surplus]);
  const when = settings.value('release_test') === 'each_year' ? 'each year-end, taken alone,' : 'every year-end';
  const staying = `being at least ${exact(outline.target, 'percent')} funded on ${basisText(outline.targetBasis)} at ${when} for ${count(settings.number('release_years'), 'year')}`;
  const wanted = settings.text('release_probability');
  const verdict =
    values.release > 0
      ? finding(
          `Up to ${rounded(values.release, 'amount')} could be paid out now under the stated test.`,
          `The test asks for a chance of at least ${wanted} of ${staying}.`,
          `The payment would take the funding level from ${write(values.funding_level_before, levelNotation)} to ${write(values.funding_level_after, levelNotation)}.`,
          values.release > values.surplus
            ? 'That is below the target, so it relies on future returns or contributions.'
            : '',
          outline.endgame
            ? 'The test leaves out the endgame, so this is in place of its payments, not on top of them.'
            : '',
        )
      : finding(
          'No surplus can be paid out now under the stated test.',
          `The chance of ${staying} is ${chance(values.probability_before)}, and the test asks for ${wanted}.`,
        );
  const columns = values.release > 0 ? 3 : 2;
  const pair = (title: string, name: string): ReportCell[] => [
    title,
    ...['before', 'after'].map((when) => figure(values[`${name}_${when}`], levelNotation)),
  ];
  return {
    findings: [verdict],
    blocks: [
      table(
        `The most that can be paid out, keeping a ${wanted} chance of ${staying}`,
        ['Figure', 'With no payment', 'After the payment'].slice(0, columns),
        [
          ['Payment', figure(0, amounts), figure(values.release, amounts)],
          ['Assets above the target', ...[0, values.release].map((paid) => figure(values.surplus - paid, amounts))],
          pair('Funding level', 'funding_level'),
          pair('Chance of staying at the target', 'probability'),
        ].map((row) => row.slice(0, columns)),
      ),
      note(
        "The test is this study's own setting. It says nothing of whether the law or the scheme's rules allow a payment.",
      ),
    ],
  };
};
