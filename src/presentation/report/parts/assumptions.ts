import type { ListedSection } from '../../../../dsl';
import { heading } from '../../wording/phrases';
import { type ReportBlock, table, text } from '../document';
import { readable } from '../inputs';
import type { PartWriter } from './part';

function sectionBlocks({ name, label, help, rules, settings }: ListedSection): ReportBlock[] {
  const rows = settings.flatMap((setting) => {
    const { auto = '', help: meaning } = setting.declared;
    const unset = setting.value === undefined;
    if (!setting.used || (unset && auto.startsWith('none'))) return [];
    return [[setting.name, unset ? `Not set: ${auto}` : readable(setting), meaning]];
  });
  const caption = `${heading(name)}${label && ` (${label})`}. ${help}`;
  const blocks: ReportBlock[] = rows.length > 0 ? [table(caption, ['Setting', 'Value', 'Meaning'], rows)] : [];
  if (rules.length > 0) blocks.push(text(`The ${name} rules, in the order applied:`), { kind: 'code', lines: rules });
  return blocks;
}

export const assumptions: PartWriter = async (_study, { scheme }, { base }) => ({
  findings: [],
  blocks: base.sections.filter(({ name }) => name !== 'sponsor' || scheme !== 'defined_contribution').flatMap(sectionBlocks),
});
