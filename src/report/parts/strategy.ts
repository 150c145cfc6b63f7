import { count, exact } from '../../charts/notation';
import { orRefusal, type Study } from '../../charts/study';
import { contributionText, listOf, words } from '../../charts/wording';
import { InputError } from '../../errors';
import type { StudyOutline } from '../../functions/outline';
import { type Audit, auditOf, sectionIn } from '../audit';
import { type Block, text } from '../document';

function fundingSentence({ funding }: StudyOutline, values: Map<string, string>): string {
  const years = (setting: string): string => count(Number(values.get(setting)), 'year');
  const every = values.get('valuation_every') === '1' ? 'Every year' : `Every ${years('valuation_every')}`;
  switch (funding) {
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
      return `That is paid ${term}${values.get('payments') === 'auto' ? '' : ', beside further agreed payments'}.`;
    }
  }
}

function policySentences(outline: StudyOutline, audit: Audit): string[] {
  const lifestyle = Number(sectionIn(audit, 'investment')?.values.get('lifestyle_years'));
  const ruled = audit.sections
    .filter(({ rules }) => rules.length > 0)
    .map(({ name }) => (name === 'funding' ? 'the contributions' : 'the investments'));
  return [
    fundingSentence(outline, sectionIn(audit, 'funding')?.values ?? new Map()),
    ...(lifestyle > 0
      ? [`The fund moves into matching assets (${words(outline.matching)}) over the last ${count(lifestyle, 'year')}.`]
      : []),
    ...(ruled.length > 0 ? [`Rules may alter ${listOf(ruled)} as each future unfolds.`] : []),
  ];
}

/** The paragraph that opens the findings. */
export async function strategyParagraph(study: Study, outline: StudyOutline): Promise<Block> {
  const { allocation, normalRate } = outline;
  const [growth, matching] = [outline.growth, outline.matching].map(words);
  const mix =
    growth === matching || allocation === 0 || allocation === 1
      ? `the whole fund in ${allocation === 0 ? matching : growth}`
      : `${exact(allocation, 'percent')} of the fund in growth assets (${growth}) and the rest in matching assets (${matching})`;
  const opening = `The strategy studied holds ${mix}, with a normal contribution of ${contributionText(normalRate, outline)}.`;
  const audit = await orRefusal(auditOf(study));
  return text([opening, ...(audit instanceof InputError ? [] : policySentences(outline, audit))].join(' '));
}
