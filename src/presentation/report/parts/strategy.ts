import { count, exact, rounded } from '../../wording/notation';
import { numericRows, orRefusal, rowsOf, type StudyClient } from '../../study-client';
import { basisText, contributionText, contributionUnit, listOf, measureBase, words } from '../../wording/phrases';
import { InputError } from '../../../errors';
import type { StudyOutline } from '../../../functions/outline';
import { type ReportBlock, text } from '../document';
import { type Inputs, sectionIn, SettingReader, shortened } from '../inputs';

const mixText = (mix: string): string => words(shortened(mix));

function holdingsText(outline: StudyOutline, investment: SettingReader): string {
  const { allocation } = outline;
  const share = exact(allocation, 'percent');
  if (investment.value('portfolio') !== undefined) {
    const scaled = investment.value('allocation') === undefined ? '' : `, scaled to ${share} in growth assets`;
    return `the portfolio ${mixText(investment.text('portfolio'))}${scaled}`;
  }
  const [growth, matching] = [outline.growth, outline.matching].map(mixText);
  return growth === matching || allocation === 0 || allocation === 1
    ? `the whole fund in ${allocation === 0 ? matching : growth}`
    : `${share} of the fund in growth assets (${growth}) and the rest in matching assets (${matching})`;
}

function fundingSentence(outline: StudyOutline, funding: SettingReader): string {
  const years = (setting: string): string => count(funding.number(setting), 'year');
  const every = funding.number('valuation_every') === 1 ? 'Every year' : `Every ${years('valuation_every')}`;
  switch (outline.funding) {
    case 'spread':
      return `${every}, the contribution is adjusted to spread the surplus or deficit over ${years('period')}.`;
    case 'amortise_losses':
      return `${every}, the contribution is adjusted to pay off the new gain or loss over ${years('period')}.`;
    case 'aggregate':
      return `${every}, the contribution is reset to meet all the benefits of today's members over their working lives.`;
    case 'pay_as_you_go':
      return "What is paid each year is that year's benefits.";
    case 'schedule': {
      const term = funding.value('years') === undefined ? 'every year' : `for ${years('years')}`;
      const paid = funding.number('share_paid') === 1 ? 'That' : `${funding.text('share_paid')} of that`;
      const further = funding.value('payments') !== undefined;
      if (outline.normalRate === 0) return further ? 'Agreed payments are made instead.' : '';
      return `${paid} is paid ${term}${further ? ', beside further agreed payments' : ''}.`;
    }
    default:
      return '';
  }
}

function hedgeSentence(investment: SettingReader): string {
  const shares = Object.entries({ interest: 'interest-rate', inflation: 'inflation' }).flatMap(([risk, name]) => {
    const ratio = investment.value(`${risk}_hedge_ratio`) ?? investment.value('hedge_ratio');
    return typeof ratio === 'number' ? [`${exact(ratio, 'percent')} of the ${name} risk`] : [];
  });
  const scaled = investment.value('hedge_of') === 'assets' ? ', times the funding level' : '';
  return shares.length > 0 ? `The fund aims to hedge ${listOf(shares)} in the liabilities${scaled}.` : '';
}

function endgameSentences({ target, targetBasis }: StudyOutline, inputs: Inputs): string[] {
  const [endgame, buyIn] = ['endgame', 'buy_in'].map((path) => new SettingReader(inputs, path));
  const basis = (section: SettingReader): string => basisText(String(section.value('basis') ?? targetBasis));
  const level = (setting: string): string =>
    `${exact(Number(endgame.value(setting) ?? target), 'percent')} on ${basis(endgame)}`;
  const kind = sectionIn(inputs, 'endgame')?.label;
  return [
    sectionIn(inputs, 'buy_in')
      ? `In year ${buyIn.number('year')}, ${buyIn.text('share')} of the remaining benefits are insured, at their price on ${basis(buyIn)}.`
      : '',
    kind === 'buy_out' ? `The scheme buys out once its funding level reaches ${level('at')}.` : '',
    kind === 'run_on' ? `Each year, any surplus above a funding level of ${level('release_above')} is paid out.` : '',
    endgame.number('members_share') > 0 ? `Members get ${endgame.text('members_share')} of any surplus paid out.` : '',
  ];
}

const ruleSubjects: Record<string, string | undefined> = { funding: 'contributions', investment: 'investments' };

function policySentences(outline: StudyOutline, inputs: Inputs): string[] {
  const [funding, investment] = ['funding', 'investment'].map((path) => new SettingReader(inputs, path));
  const lifestyle = investment.number('lifestyle_years');
  const ruled = inputs.sections
    .filter(({ rules }) => rules.length > 0)
    .map(({ name }) => `the ${ruleSubjects[name] ?? words(name)}`);
  return [
    fundingSentence(outline, funding),
    hedgeSentence(investment),
    funding.number('release_above') > 0
      ? `At each valuation, any surplus above a funding level of ${funding.text('release_above')} is paid out.`
      : '',
    lifestyle > 0
      ? `The fund moves into matching assets (${mixText(outline.matching)}) over the last ${count(lifestyle, 'year')}.`
      : '',
    ...endgameSentences(outline, inputs),
    ruled.length > 0 ? `Rules may alter ${listOf(ruled)} as each future unfolds.` : '',
  ];
}

/** Rules may fire on the first day, and the strategy as written is then not the one that is followed. */
async function firstDaySentence(study: StudyClient, outline: StudyOutline, inputs: Inputs): Promise<string> {
  const ruled = (section: string): boolean => Boolean(sectionIn(inputs, section)?.rules.length);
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
export async function strategyParagraph(
  study: StudyClient,
  outline: StudyOutline,
  inputs: Inputs,
): Promise<ReportBlock> {
  const holdings = holdingsText(outline, new SettingReader(inputs, 'investment'));
  const opening = `The strategy studied holds ${holdings}, with a normal contribution of ${contributionText(outline.normalRate, outline)}.`;
  const sentences = [opening, ...policySentences(outline, inputs), await firstDaySentence(study, outline, inputs)];
  return text(sentences.filter(Boolean).join(' '));
}
