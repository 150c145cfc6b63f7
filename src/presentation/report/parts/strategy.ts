import { count, exact, rounded } from '../../wording/notation';
import { numericRows, orRefusal, rowsOf, type StudyClient } from '../../study-client';
import { contributionText, contributionUnit, listOf, measureBase, words } from '../../wording/phrases';
import { InputError } from '../../../errors';
import type { StudyOutline } from '../../../functions/outline';
import { type Audit, auditOf, readable, sectionIn } from '../audit';
import { type ReportBlock, text } from '../document';

function fundingSentence(outline: StudyOutline, values: Map<string, string>): string {
  const years = (setting: string): string => count(Number(values.get(setting)), 'year');
  const every = values.get('valuation_every') === '1' ? 'Every year' : `Every ${years('valuation_every')}`;
  switch (outline.funding) {
    case 'spread':
      return `${every}, the contribution is adjusted to spread the surplus or deficit over ${years('period')}.`;
    case 'amortise_losses':
      return `${every}, the contribution is adjusted to pay off the new gain or loss over ${years('period')}.`;
    case 'aggregate':
      return `${every}, the contribution is reset to meet all the benefits of today's members over their working lives.`;
    case 'pay_as_you_go':
      return "What is paid each year is that year's benefits.";
    default: {
      const term = values.get('years') === 'auto' ? 'every year' : `for ${years('years')}`;
      const share = values.get('share_paid');
      const paid = share === '100%' ? 'That' : `${readable(share ?? '')} of that`;
      if (outline.normalRate === 0) return values.get('payments') === 'auto' ? '' : 'Agreed payments are made instead.';
      return `${paid} is paid ${term}${values.get('payments') === 'auto' ? '' : ', beside further agreed payments'}.`;
    }
  }
}

function policySentences(outline: StudyOutline, audit: Audit): string[] {
  const lifestyle = Number(sectionIn(audit, 'investment')?.values.get('lifestyle_years'));
  const release = sectionIn(audit, 'funding')?.values.get('release_above');
  const ruled = audit.sections
    .filter(({ rules }) => rules.length > 0)
    .map(({ name }) => (name === 'funding' ? 'the contributions' : 'the investments'));
  return [
    fundingSentence(outline, sectionIn(audit, 'funding')?.values ?? new Map()),
    ...(release && release !== 'none'
      ? [`At each valuation, any surplus above a funding level of ${readable(release)} is paid out.`]
      : []),
    ...(lifestyle > 0
      ? [`The fund moves into matching assets (${words(outline.matching)}) over the last ${count(lifestyle, 'year')}.`]
      : []),
    ...(ruled.length > 0 ? [`Rules may alter ${listOf(ruled)} as each future unfolds.`] : []),
  ];
}

/** Rules may fire on the first day, and the strategy as written is then not the one that is followed. */
async function firstDaySentence(study: StudyClient, outline: StudyOutline, audit: Audit): Promise<string> {
  const ruled = (section: string): boolean => Boolean(sectionIn(audit, section)?.rules.length);
  const path = ruled('investment') || ruled('funding') ? await orRefusal(study.call('SCENARIOPATH', 1)) : undefined;
  if (!path || path instanceof InputError) return '';
  const [{ allocation, contribution_rate: rate }] = numericRows(rowsOf(path), ['allocation', 'contribution_rate']);
  const changes = [
    ruled('investment') && allocation !== outline.allocation && `${rounded(allocation, 'percent')} is in growth assets`,
    ruled('funding') &&
      rate !== outline.normalRate &&
      `the contribution is ${rounded(rate, contributionUnit(outline))} ${measureBase('average_contribution', outline)}`,
  ].filter((change) => change !== false);
  return changes.length > 0 ? `At the start, ${listOf(changes)}.` : '';
}

/** The paragraph that opens the findings. */
export async function strategyParagraph(study: StudyClient, outline: StudyOutline): Promise<ReportBlock> {
  const { allocation, normalRate } = outline;
  const [growth, matching] = [outline.growth, outline.matching].map((side) => words(readable(side)));
  const mix =
    growth === matching || allocation === 0 || allocation === 1
      ? `the whole fund in ${allocation === 0 ? matching : growth}`
      : `${exact(allocation, 'percent')} of the fund in growth assets (${growth}) and the rest in matching assets (${matching})`;
  const opening = `The strategy studied holds ${mix}, with a normal contribution of ${contributionText(normalRate, outline)}.`;
  const audit = await orRefusal(auditOf(study));
  if (audit instanceof InputError) return text(opening);
  const sentences = [opening, ...policySentences(outline, audit), await firstDaySentence(study, outline, audit)];
  return text(sentences.filter(Boolean).join(' '));
}
