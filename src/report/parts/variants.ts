import { kindOf } from '../../../dsl/checking/lookup';
import type { Measure } from '../../../dsl/settings/measures';
import { notationFor } from '../../charts/notation';
import { orRefusal, type Study } from '../../charts/study';
import { listOf, measureTitle, measureUnit } from '../../charts/wording';
import { InputError } from '../../errors';
import type { StudyOutline } from '../../functions/outline';
import { type Alteration, alterations, auditOf, readable, sectionIn } from '../audit';
import { type Cell, chart, finding, note, table, text } from '../document';
import { type Change, changesText, mainMeasures, verdictOn } from './measures';
import { errorFigure, figure, type Part, type Writer } from './part';
import { ownRegion, spanText, standing } from './region';

const mostNamed = 6;

/** What a variant assumes differently, in a sentence, and what the settings named in it mean. */
async function differences(base: Study, variant: Study): Promise<{ sentence: string; meanings: string[] }> {
  const [before, after] = await Promise.all([auditOf(base), auditOf(variant)]);
  const meanings: string[] = [];
  const describe = ({ section: { name, label, path, rules, values } }: Alteration): string[] => {
    const was = sectionIn(before, path);
    if (was?.label !== label) return [`has the ${label} ${name}`];
    const settings = [...values]
      .filter(([setting, value]) => was.values.get(setting) !== value)
      .map(([setting, value]) => {
        const [old, now] = [readable(was.values.get(setting) ?? 'auto'), readable(value)];
        const meaning = kindOf(name, label)?.settings[setting]?.help;
        meanings.push(`${path}.${setting}: ${meaning}`);
        return old === now ? `changes ${path}.${setting}` : `changes ${path}.${setting} from ${old} to ${now}`;
      });
    return rules.join() === was.rules.join() ? settings : [`has different ${name} rules`, ...settings];
  };
  const clauses = alterations(before, after).flatMap(describe);
  if (clauses.length > mostNamed) clauses.splice(mostNamed, Infinity, 'makes further changes');
  const sentence = clauses.length > 0 ? `It ${listOf(clauses)}.` : 'Its settings are those of the base.';
  return { sentence, meanings: meanings.slice(0, mostNamed) };
}

async function changesUnder(variant: Study, outline: StudyOutline, own: StudyOutline): Promise<Change[]> {
  // By position, since a variant's name may be that of another column.
  const rows = await variant.call('SCENARIOCOMPARE');
  const comparable = (measure: Measure): boolean => measureUnit(measure, outline) === measureUnit(measure, own);
  return [...new Set<Measure>([...mainMeasures(outline), 'shortfall_probability'])]
    .filter(comparable)
    .flatMap((measure) => {
      const [, from, to, , error] = rows.find(([name]) => name === measure) ?? [];
      const standardError = typeof error === 'number' ? error : undefined;
      return typeof from === 'number' && typeof to === 'number' ? [{ measure, from, to, standardError }] : [];
    });
}

function changeRow(change: Change, outline: StudyOutline): Cell[] {
  const { measure, from, to, standardError } = change;
  const notation = notationFor(measureUnit(measure, outline), [from, to]);
  const figures = [from, to].map((value) => figure(value, notation));
  const errors = [verdictOn(change) === 'The same' ? 0 : to - from, standardError].map((value) =>
    errorFigure(value, notation),
  );
  return [measureTitle(measure, outline), ...figures, ...errors, verdictOn(change)];
}

async function regionSentence(variant: Study, own: StudyOutline): Promise<string> {
  if (own.scheme === 'defined_contribution') return '';
  const row = await orRefusal(ownRegion(variant, own));
  if (row instanceof InputError || typeof row.low !== 'number' || typeof row.high !== 'number') return '';
  const where = standing(own.allocation, row.low, row.high);
  return `The efficient region is then ${spanText(row.low, row.high)}, and the strategy is ${where} it.`;
}

function leadFor(name: string, changes: Change[]): string {
  const clear = changes.filter((change) => ['Higher', 'Lower'].includes(verdictOn(change)));
  if (changes.length === 0) return `The variant ${name} has no measure in common with the base.`;
  if (clear.length === 0) return `The variant ${name} shows no difference beyond sampling error.`;
  const lower = clear.filter(({ from, to }) => to < from).length;
  if (lower > 0 && lower < clear.length) return `The variant ${name} is better on some measures and worse on others.`;
  const extent =
    clear.length === changes.length ? 'every main measure' : `${clear.length} of the ${changes.length} main measures`;
  return `The variant ${name} is ${lower > 0 ? 'better' : 'worse'} on ${extent}.`;
}

async function variantPart(name: string, study: Study, outline: StudyOutline): Promise<Part> {
  const variant = study.with({ variant: name });
  const own = await variant.outline();
  const [changes, assumes, region] = await Promise.all([
    changesUnder(variant, outline, own),
    orRefusal(differences(study, variant)),
    regionSentence(variant, own),
  ]);
  const { sentence = '', meanings = [] } = assumes instanceof InputError ? {} : assumes;
  const header = ['Measure', 'Base', 'Variant', 'Change', 'Standard error', 'Verdict'];
  const effect = changesText('This', changes, outline);
  return {
    findings: [finding(leadFor(name, changes), sentence, effect, region)],
    blocks: [
      table(
        `The variant ${name}`,
        header,
        changes.map((change) => changeRow(change, outline)),
      ),
      note([sentence, ...meanings].join(' ')),
    ],
  };
}

export const variants: Writer = async (study, outline) => {
  const parts = await Promise.all(
    outline.variants.map(async (name): Promise<Part> => {
      const part = await orRefusal(variantPart(name, study, outline));
      if (!(part instanceof InputError)) return part;
      const lead = `The variant ${name} could not be compared.`;
      return { findings: [finding(lead, part.message)], blocks: [text(`${lead} ${part.message}`)] };
    }),
  );
  return {
    findings: parts.flatMap(({ findings }) => findings),
    blocks: [
      text('A variant is the same study with some assumptions or policies changed.'),
      chart('variants'),
      ...parts.flatMap(({ blocks }) => blocks),
      note(
        'The standard error is that of the change, with the base and the variant compared future by future. A change of no more than twice its standard error is within sampling error: it may be due to chance, so its verdict is "Not clear".',
      ),
    ],
  };
};
