import type { ListedSection } from '../../../../dsl';
import type { StudyOutline } from '../../../functions/outline';
import { heading } from '../../wording/phrases';
import { type ReportBlock, table, text } from '../document';
import { readable } from '../inputs';
import type { PartWriter } from './part';

const closedOnly = /^study\.(basis|target|maturity_duration|release_.*|stress_.*)$/;

/** Whether any section of this report rests on a setting. */
function bearsOnReport(setting: string, { scheme, closed }: StudyOutline): boolean {
  if (setting.startsWith('sponsor.')) return scheme !== 'defined_contribution';
  return setting !== 'study.long_run_years' && (closed || !closedOnly.test(setting));
}

function sectionBlocks(
  { name, path, label, help, rules, settings }: ListedSection,
  outline: StudyOutline,
): ReportBlock[] {
  const rows = settings.flatMap((setting) => {
    const { auto = '', help: meaning } = setting.declared;
    const unset = setting.value === undefined;
    if (!setting.used || !bearsOnReport(`${path}.${setting.name}`, outline) || (unset && auto.startsWith('none')))
      return [];
    return [[setting.name, unset ? `Not set: ${auto}` : readable(setting), meaning]];
  });
  const caption = `${heading(name)}${label && ` (${label})`}. ${help}`;
  const blocks: ReportBlock[] = rows.length > 0 ? [table(caption, ['Setting', 'Value', 'Meaning'], rows)] : [];
  if (rules.length > 0) blocks.push(text(`The ${name} rules, in the order applied:`), { kind: 'code', lines: rules });
  return blocks;
}

export const assumptions: PartWriter = async (_study, outline, { base }) => ({
  findings: [],
  blocks: base.sections.flatMap((section) => sectionBlocks(section, outline)),
});
