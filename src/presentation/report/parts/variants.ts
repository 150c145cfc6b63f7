import { kindOf } from '../../../../dsl';
import type { Measure } from '../../../../dsl/settings';

import { orRefusal, type StudyClient } from '../../study-client';
import { listOf, measureUnit } from '../../wording/phrases';
import { InputError } from '../../../errors';
import type { StudyOutline } from '../../../functions/outline';
import { type Alteration, alterations, auditOf, readable, sectionIn } from '../audit';
import { chart, finding, note, text } from '../document';
import {
  type Change,
  changesIn,
  changesTable,
  changesText,
  isClear,
  mainMeasures,
  verdictNote,
  verdictOn,
} from './changes';
import type { ReportPart, PartWriter } from './part';
import { ownRegion, spanText, standing } from './region';

const maxNamed = 6;

/** What a variant assumes differently, in a sentence, and what the settings named in it mean. */
async function differences(base: StudyClient, variant: StudyClient): Promise<{ sentence: string; meanings: string[] }> {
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
  if (clauses.length > maxNamed) clauses.splice(maxNamed, Infinity, 'makes further changes');
  const sentence = clauses.length > 0 ? `It ${listOf(clauses)}.` : 'Its settings are those of the base.';
  return { sentence, meanings: meanings.slice(0, maxNamed) };
}

async function regionSentence(variant: StudyClient, own: StudyOutline): Promise<string> {
  if (own.scheme === 'defined_contribution') return '';
  const row = await orRefusal(ownRegion(variant, own));
  if (row instanceof InputError || typeof row.low !== 'number' || typeof row.high !== 'number') return '';
  const where = standing(own.allocation, row.low, row.high);
  return `The efficient region is then ${spanText(row.low, row.high)}, and the strategy is ${where} it.`;
}

function leadFor(name: string, changes: Change[]): string {
  const clear = changes.filter(isClear);
  if (changes.length === 0) return `The variant ${name} has no measure in common with the base.`;
  if (changes.every((change) => verdictOn(change) === 'The same'))
    return `The variant ${name} leaves the main measures as they are.`;
  if (clear.length === 0) return `The variant ${name} shows no difference beyond sampling error.`;
  const lower = clear.filter(({ from, to }) => to < from).length;
  if (lower > 0 && lower < clear.length) return `The variant ${name} is better on some measures and worse on others.`;
  const extent =
    clear.length === changes.length ? 'every main measure' : `${clear.length} of the ${changes.length} main measures`;
  return `The variant ${name} is ${lower > 0 ? 'better' : 'worse'} on ${extent}.`;
}

async function variantPart(name: string, study: StudyClient, outline: StudyOutline): Promise<ReportPart> {
  const variant = study.with({ variant: name });
  const own = await variant.outline();
  const [comparison, assumes, region] = await Promise.all([
    variant.call('SCENARIOCOMPARE'),
    orRefusal(differences(study, variant)),
    regionSentence(variant, own),
  ]);
  const { sentence = '', meanings = [] } = assumes instanceof InputError ? {} : assumes;
  const comparable = (measure: Measure): boolean => measureUnit(measure, outline) === measureUnit(measure, own);
  const changes = changesIn(comparison, mainMeasures(outline, 'shortfall_probability').filter(comparable));
  const effect = changesText('This', changes, outline);
  return {
    findings: [finding(leadFor(name, changes), sentence, effect, region)],
    blocks: [
      changesTable(`The variant ${name}`, ['Base', 'Variant'], changes, outline),
      note([sentence, ...meanings].join(' ')),
    ],
  };
}

export const variants: PartWriter = async (study, outline) => {
  const parts = await Promise.all(
    outline.variants.map(async (name): Promise<ReportPart> => {
      const part = await orRefusal(variantPart(name, study, outline));
      if (!(part instanceof InputError)) return part;
      const lead = `The variant ${name} could not be compared.`;
      return { findings: [finding(lead, part.message)], blocks: [text(`${lead} ${part.message}`)] };
    }),
  );
  return {
    findings: parts.flatMap(({ findings }) => findings),
    blocks: [
      text(
        'A variant is the same study with some assumptions or policies changed. Each is measured against its own opening fund and normal contribution.',
      ),
      chart('variants'),
      ...parts.flatMap(({ blocks }) => blocks),
      verdictNote,
    ],
  };
};
