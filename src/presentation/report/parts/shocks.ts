// What a bad year, or a sudden shock, would do to a closed scheme.
import { exact, rounded, write } from '../../wording/notation';
import { numericRows, rowsOf } from '../../study-client';
import { basisText, capital, sourceName } from '../../wording/phrases';
import { auditOf, sectionIn } from '../audit';
import { chart, finding, note, table } from '../document';
import { columnNotation, errorFigure, figure, levelNotation, numbersIn, type PartWriter } from './part';

export const riskSources: PartWriter = async (study, outline) => {
  const rows = numericRows(rowsOf(await study.call('FUNDINGVAR')), ['value_at_risk']);
  const notation = columnNotation('amount', rows, ['value_at_risk']);
  const total = rows[rows.length - 1].value_at_risk;
  const [first, second] = rows.slice(0, -2).sort((a, b) => b.value_at_risk - a.value_at_risk);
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

function stressName(stress: string, settings?: Map<string, string>): string {
  const shock = shocks[stress];
  if (!shock) return stress === 'none' ? 'No shock' : 'All four together';
  const [setting, subject, points] = shock;
  const size = settings?.get(setting) ?? '';
  const amount = size.replace('-', '').replace('%', points ? (/^-?1%$/.test(size) ? ' point' : ' points') : '%');
  return `${subject} ${size.startsWith('-') ? 'down' : 'up'} ${amount}`;
}

export const stresses: PartWriter = async (study, outline) => {
  const [result, audit] = await Promise.all([study.call('FUNDINGSTRESS'), auditOf(study)]);
  const rows = numericRows(rowsOf(result), ['funding_level', 'change']);
  const name = (row: (typeof rows)[number]): string =>
    stressName(String(row.stress), sectionIn(audit, 'study')?.values);
  const level = (row: (typeof rows)[number]): string => write(row.funding_level, levelNotation);
  const amounts = columnNotation('amount', rows, ['assets', 'liability'], 4);
  const [worst] = rows.slice(1, -1).sort((a, b) => a.change - b.change);
  const basis = basisText(outline.targetBasis);
  return {
    findings: [
      finding(
        `Four sudden shocks together would take the funding level from ${level(rows[0])} to ${level(rows[rows.length - 1])}.`,
        `That is on ${basis}.`,
        worst.change < 0 ? `The worst alone (${name(worst).toLowerCase()}) would take it to ${level(worst)}.` : '',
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
      note(
        'A point is one percentage point. The shocks are chosen, not simulated, so they say nothing of how likely they are.',
      ),
    ],
  };
};
