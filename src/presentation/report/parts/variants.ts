import { orRefusal, type StudyClient } from '../../study-client';
import { listOf, measureUnit, words } from '../../wording/phrases';
import { InputError } from '../../../errors';
import type { StudyOutline } from '../../../functions/outline';
import type { MeasureChange } from '../../../functions/simulation/compare';
import { chart, finding, note, text } from '../document';
import { type Alteration, alterations, type Inputs, readable, sameRules, settingIn, type StudyInputs } from '../inputs';
import { changesTable, changesText, isClear, isGain, mainChanges, verdictNote, verdictOn } from './changes';
import type { ReportPart, PartWriter } from './part';
import { ownRegion, spanText, standing } from './region';

const maxNamed = 6;

/** What a variant assumes differently, in a sentence, and what the settings named in it mean. */
function differences(base: Inputs, variant: Inputs): { sentence: string; meanings: string[] } {
  const meanings: string[] = [];
  const describe = ({ section, before, settings }: Alteration): string[] => {
    const { name, label, path } = section;
    if (!before && label === 'none') return [`has no ${name}`];
    if (!before) return [label ? `has the ${label} ${name}` : `adds the ${words(name)} section`];
    const changes = settings.map((setting) => {
      const [old, now] = [readable(settingIn(before, setting.name)!), readable(setting)];
      meanings.push(`${path}.${setting.name}: ${setting.declared.help}`);
      return `changes ${path}.${setting.name}${old === now ? '' : ` from ${old} to ${now}`}`;
    });
    return sameRules(before, section) ? changes : [`has different ${name} rules`, ...changes];
  };
  const clauses = alterations(base, variant).flatMap(describe);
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

function leadFor(name: string, changes: MeasureChange[]): string {
  const clear = changes.filter(isClear);
  if (changes.length === 0) return `The variant ${name} has no measure in common with the base.`;
  if (changes.every((change) => verdictOn(change) === 'The same'))
    return `The variant ${name} leaves the main measures as they are.`;
  if (clear.length === 0) return `The variant ${name} shows no difference beyond sampling error.`;
  const better = clear.filter(isGain).length;
  if (better > 0 && better < clear.length) return `The variant ${name} is better on some measures and worse on others.`;
  const extent =
    clear.length === changes.length ? 'every main measure' : `${clear.length} of the ${changes.length} main measures`;
  return `The variant ${name} is ${better > 0 ? 'better' : 'worse'} on ${extent}.`;
}

async function variantPart(
  name: string,
  study: StudyClient,
  outline: StudyOutline,
  inputs: StudyInputs,
): Promise<ReportPart> {
  const altered = inputs.variants.get(name)!;
  if (altered instanceof InputError) throw altered;
  const variant = study.with({ variant: name });
  const own = await variant.outline();
  const [comparison, region] = await Promise.all([study.compareWith(variant), regionSentence(variant, own)]);
  const { sentence, meanings } = differences(inputs.base, altered);
  const changes = mainChanges(comparison, outline, 'shortfall_probability').filter(
    ({ measure }) => measureUnit(measure, outline) === measureUnit(measure, own),
  );
  const effect = changesText('This', changes, outline);
  return {
    findings: [finding(leadFor(name, changes), sentence, effect, region)],
    blocks: [
      changesTable(`The variant ${name}`, ['Base', 'Variant'], changes, outline),
      note([sentence, ...meanings].join(' ')),
    ],
  };
}

export const variants: PartWriter = async (study, outline, inputs) => {
  const parts = await Promise.all(
    outline.variants.map(async (name): Promise<ReportPart> => {
      const part = await orRefusal(variantPart(name, study, outline, inputs));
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
