// What a reader should know of the inputs: the doubts about them, the member data, and notes on how they were read.
import { acceptedCodes, type Diagnostic, formatDiagnostic } from '../../../../dsl';
import { type DoubtCode, doubts, isDoubt } from '../../../../dsl/settings';
import type { MemberData } from '../../../functions/audit/member-data';
import { count, rounded } from '../../wording/notation';
import { listOf, words } from '../../wording/phrases';
import { finding, type ReportBlock, text } from '../document';
import { type Inputs, loadedVariants, type StudyInputs } from '../inputs';
import type { PartWriter } from './part';

type WarningKind = 'open' | 'accepted' | 'note';

/** The column at which the last setting before a warning starts on its line, or 0 if there is none. */
function settingColumn({ line, column }: Diagnostic, { scenario }: Inputs): number {
  const before = Object.values(scenario.places).filter((place) => place.line === line && place.column <= column);
  return Math.max(0, ...before.map((place) => place.column));
}

function messagesOf(own: Inputs, inputs: StudyInputs, wanted: WarningKind): string[] {
  const kindOf = (code: string): WarningKind => {
    if (!isDoubt(code)) return 'note';
    return acceptedCodes(own.scenario).includes(code) ? 'accepted' : 'open';
  };
  // Reading a scenario warns of every variant's settings, whichever is chosen.
  const isAnothers = (warning: Diagnostic): boolean =>
    loadedVariants(inputs).some(([, variant]) => settingColumn(warning, variant) > settingColumn(warning, own));
  return own.warnings
    .filter((warning) => kindOf(warning.code) === wanted && !isAnothers(warning))
    .map((warning) => formatDiagnostic(warning).trim());
}

/** The base's warnings of one kind, then those that only a variant has. */
function warningsOf(inputs: StudyInputs, kind: WarningKind): string[] {
  const own = messagesOf(inputs.base, inputs, kind);
  const further = loadedVariants(inputs).flatMap(([name, variant]) =>
    messagesOf(variant, inputs, kind)
      .filter((message) => !own.includes(message))
      .map((message) => `In the variant ${name}. ${message}`),
  );
  return [...own, ...further];
}

/** The doubts that nobody has accepted, which come before every figure. */
export function openDoubts(inputs: StudyInputs): ReportBlock[] {
  const items = warningsOf(inputs, 'open');
  if (items.length === 0) return [];
  const lead = 'Check the inputs before relying on this report.';
  const reason = `${items.length === 1 ? 'This one looks like a slip, and' : 'These look like slips, and each'} could change the figures.`;
  return [
    { ...finding(lead, reason), warning: true },
    { kind: 'list', items },
  ];
}

export function acceptedDoubts(inputs: StudyInputs): ReportBlock[] {
  const items = warningsOf(inputs, 'accepted');
  if (items.length === 0) return [];
  const lead = `The scenario accepts ${count(items.length, 'doubt')} about its inputs.`;
  return [finding(lead, 'The figures take these inputs as they stand.'), { kind: 'list', items }];
}

function memberBlock(
  subject: string,
  { rowCount, columns, totals, hash, rows }: MemberData,
  asked: boolean,
): ReportBlock {
  let held = 'This report holds none of its rows.';
  if (rows) held = 'The audit record holds its rows, in those columns only, so treat this report as personal data.';
  else if (asked)
    held = 'Its rows were asked for, but cannot be written as a table in a scenario, so this report holds none.';
  const sentences = [
    `${subject} has ${count(rowCount, 'row')}, and the columns read were ${listOf(columns.map(words))}.`,
    totals &&
      `Pensions earned so far total ${rounded(totals.pension, 'amount')} a year, and the mean age, weighted by pension, is ${totals.meanAge.toFixed(1)}.`,
    `The SHA-256 hash of those columns is ${hash}.`,
    held,
  ];
  return text(sentences.filter(Boolean).join(' '));
}

export const dataAndNotes: PartWriter = async (_study, _outline, inputs) => {
  const { base, memberRows } = inputs;
  const blocks = base.members ? [memberBlock('The member data', base.members, memberRows)] : [];
  for (const [name, { members }] of loadedVariants(inputs)) {
    if (members && members.hash !== base.members?.hash)
      blocks.push(memberBlock(`The member data of the variant ${name}`, members, memberRows));
  }
  const lists: [introduction: string, items: string[]][] = [
    ['Notes on how the inputs were read:', warningsOf(inputs, 'note')],
    [
      'The kinds of doubt that the scenario accepts:',
      acceptedCodes(base.scenario).map((code) => `${code}: ${doubts[code as DoubtCode]}.`),
    ],
  ];
  for (const [introduction, items] of lists)
    if (items.length > 0) blocks.push(text(introduction), { kind: 'list', items });
  return { findings: [], blocks };
};
