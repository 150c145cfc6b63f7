import { kindOf } from '../../../../dsl';
import { orRefusal } from '../../study-client';
import { heading } from '../../wording/phrases';
import { InputError } from '../../../errors';
import type { StudyOutline } from '../../../functions/outline';
import { auditOf, type AuditSection, readable, variantLines } from '../audit';
import { type ReportBlock, table, text } from '../document';
import type { PartWriter } from './part';

const closedOnly = /^(basis|target|maturity_duration|release_.*|stress_.*)$/;

function sectionBlocks({ name, label, rules, values }: AuditSection, outline: StudyOutline): ReportBlock[] {
  const kind = kindOf(name, label);
  const unused = (setting: string): boolean =>
    name === 'study' && (setting === 'long_run_years' || (!outline.closed && closedOnly.test(setting)));
  const rows = [...values].flatMap(([setting, value]) => {
    const { help = '', auto = '' } = kind?.settings[setting] ?? {};
    if (unused(setting) || (value === 'auto' && auto.startsWith('none'))) return [];
    return [[setting, value === 'auto' ? `Not set: ${auto}` : readable(value), help]];
  });
  const caption = `${heading(name)}${label && ` (${label})`}. ${kind?.help ?? ''}`;
  const blocks: ReportBlock[] = [table(caption, ['Setting', 'Value', 'Meaning'], rows)];
  if (rules.length > 0) blocks.push(text(`The ${name} rules, in the order applied:`), { kind: 'code', lines: rules });
  return blocks;
}

export const assumptions: PartWriter = async (study, outline) => {
  const { sections } = await auditOf(study);
  const used = sections.filter(({ name }) => name !== 'sponsor' || outline.scheme !== 'defined_contribution');
  return { findings: [], blocks: used.flatMap((section) => sectionBlocks(section, outline)) };
};

export const auditRecord: PartWriter = async (study, outline) => {
  const base = await auditOf(study);
  const variants = await Promise.all(
    outline.variants.map(async (name) => {
      const audit = await orRefusal(auditOf(study.with({ variant: name })));
      return audit instanceof InputError
        ? [`# The variant ${name} could not be run.`]
        : variantLines(name, base, audit);
    }),
  );
  const lines = [
    ...base.lines,
    ...(variants.length > 0 ? ['# Variants, outside the hash above'] : []),
    ...variants.flat(),
  ];
  const how =
    'These lines are a complete scenario. To reproduce this report, save them as audit.alm, beside any files that they name, and run: alm run audit.alm --report check.html. The same version of Pension ALM gives the same figures on any computer, and the hashes show whether the settings and tables are the same.';
  return { findings: [], blocks: [text(how), { kind: 'code', lines }] };
};
