// What a bad year, or a sudden shock, would do to a closed scheme.
import { exact, rounded, write } from '../../wording/notation';
import { numericRows, rowsOf } from '../../study-client';
import { basisText, capital, heading, sourceName } from '../../wording/phrases';
import { chart, finding, note, table } from '../document';
import { SettingReader } from '../inputs';
import { columnNotation, errorFigure, figure, levelNotation, numbersIn, type PartWriter } from './part';

export const riskSources: PartWriter = async (study, outline) => {
  const rows = numericRows(rowsOf(await study.call('FUNDINGVAR')), ['value_at_risk']);
  const notation = columnNotation('amount', rows, ['value_at_risk']);
  const total = rows.find(({ source }) => source === 'total')!.value_at_risk;
  const [first, second] = rows
    .filter(({ source }) => source !== 'total' && source !== 'diversification')
    .sort((a, b) => b.value_at_risk - a.value_at_risk);
  const [one, other] = [first, second].map(
    (row) => `${sourceName(String(row.source))} (${write(row.value_at_risk, notation)})`,
  );
  const errors = numbersIn([first.standard_error, second.standard_error]);
  const clear = errors.length === 2 && first.value_at_risk - second.value_at_risk > 2 * Math.hypot(...errors);
  const odds = exact(1 - outline.confidence, 'percent');
  const basis = basisText(outline.targetBasis);
  return {
    findings: [
      total > 0
        ? finding(
            `There is a ${odds} chance that the next year leaves the scheme at least ${rounded(total, 'amount')} worse off.`,
            `That is on ${basis}, compared with a year with no shocks.`,
            clear
              ? `The largest source of risk is ${one}.`
              : `The largest sources of risk, ${one} and ${other}, are within sampling error of each other.`,
          )
        : finding(
            `Even at ${exact(outline.confidence, 'percent')} confidence, the next year is no worse than one with no shocks.`,
          ),
    ],
    blocks: [
      chart('sources'),
      table(
        `The one-year rise in the deficit on ${basis} that has a ${odds} chance of being exceeded`,
        ['Source', 'Value at risk', 'Standard error'],
        rows.map((row) => [
          capital(sourceName(String(row.source))),
          figure(row.value_at_risk, notation),
          errorFigure(row.standard_error, notation),
        ]),
      ),
      note('Each rise is measured from a year with no shocks. A fall in a surplus counts as a rise in the deficit.'),
    ],
  };
};

/** Each stress's setting, what it moves, and whether it adds to a rate or scales a value. */
const shocks: Record<string, [setting: string, subject: string, points: boolean] | undefined> = {
  rates: ['stress_rates', 'Interest rates', true],
  inflation: ['stress_inflation', 'Expected inflation', true],
  growth_assets: ['stress_growth', 'Growth assets', false],
  longevity: ['stress_longevity', 'Longevity: liability', false],
};

function stressName(stress: string, settings: SettingReader): string {
  const shock = shocks[stress];
  if (!shock) return { none: 'No shock', combined: 'All together' }[stress] ?? heading(stress);
  const [setting, subject, points] = shock;
  const size = settings.number(setting);
  const percent = exact(Math.abs(size), 'percent');
  const amount = points ? percent.replace('%', percent === '1%' ? ' point' : ' points') : percent;
  return `${subject} ${size < 0 ? 'down' : 'up'} ${amount}`;
}

export const stresses: PartWriter = async (study, outline, { base }) => {
  const rows = numericRows(rowsOf(await study.call('FUNDINGSTRESS')), ['funding_level', 'change']);
  const [none, combined] = ['none', 'combined'].map((name) => rows.find(({ stress }) => stress === name)!);
  const name = (row: (typeof rows)[number]): string => stressName(String(row.stress), new SettingReader(base, 'study'));
  const level = (row: (typeof rows)[number]): string => write(row.funding_level, levelNotation);
  const amounts = columnNotation('amount', rows, ['assets', 'liability'], 4);
  const [worst] = rows.filter((row) => row !== none && row !== combined).sort((a, b) => a.change - b.change);
  const basis = basisText(outline.targetBasis);
  const cautions = rows.filter((row) => row.note).map((row) => `${name(row)}: ${String(row.note).replace(/^T/, 't')}`);
  return {
    findings: [
      finding(
        `The sudden shocks together would take the funding level from ${level(none)} to ${level(combined)}.`,
        `That is on ${basis}.`,
        worst.change < 0 ? `The worst alone (${name(worst).toLowerCase()}) would take it to ${level(worst)}.` : '',
        cautions[0] ?? '',
      ),
    ],
    blocks: [
      table(
        `The position on ${basis} just after each shock`,
        ['Shock', 'Assets', 'Liability', 'Funding level', 'Change'],
        rows.map((row) => [
          name(row),
          ...[row.assets, row.liability].map((value) => figure(value, amounts)),
          ...[row.funding_level, row.change].map((value) => figure(value, levelNotation)),
        ]),
      ),
      ...cautions.map(note),
      note(
        'A point is one percentage point. The shocks are chosen, not simulated, so they say nothing of how likely they are.',
      ),
    ],
  };
};
