// The best strategy that the search found, against the strategy as written.
import { printChoices } from '../../../../dsl';
import { type Measure, measureNames } from '../../../../dsl/settings';
import { InputError } from '../../../errors';
import type { StudyOutline } from '../../../functions/outline';
import type { MeasureChange } from '../../../functions/simulation/compare';
import { breaks, findAnswer, type SearchAnswer } from '../../search-answer';
import { orRefusal } from '../../study-client';
import { listOf, measureName } from '../../wording/phrases';
import { choiceText, goalText } from '../../wording/search';
import { chart, type Finding, finding, type ReportBlock, table, text } from '../document';
import { shortened } from '../inputs';
import { changesTable, changesText, isClear, isGain, mainChanges, verdictNote } from './changes';
import type { PartWriter } from './part';

const measureWord = new RegExp(`\\b(${measureNames.join('|')})\\b`, 'g');

/** A message of the search, in the words of the rest of the report. */
export const inWords = (message: string): string =>
  shortened(message)
    .replace(measureWord, (name) => measureName(name as Measure))
    .replaceAll(' <= ', ' of at most ')
    .replaceAll(' >= ', ' of at least ')
    .replaceAll('fresh paths', 'futures that the search never saw')
    .replaceAll('what decide allows', 'the range that was allowed');

const movedIn = ({ decided }: SearchAnswer): SearchAnswer['decided'] =>
  decided.filter(({ value, written }) => value !== written);

function leadFor(answer: SearchAnswer): string {
  const { goal, changes } = answer;
  if (movedIn(answer).length === 0) return 'The search found nothing better than the strategy as written.';
  const changeIn = (name: string): MeasureChange => changes.find(({ measure }) => measure === name)!;
  const clear = goal.objective.filter(({ measure }) => isClear(changeIn(measure)));
  const gains = clear.filter(({ measure, weight }) => {
    const { from, to } = changeIn(measure);
    return weight * (to - from) > 0 === (goal.direction === 'maximise');
  });
  const best = 'The best strategy found';
  if (clear.length === 0) return `${best} does no better on its aim than the one written, beyond sampling error.`;
  if (gains.length === 0) return `${best} does worse on its aim than the one written.`;
  if (gains.length < clear.length) return `${best} does better on part of its aim, and worse on another part.`;
  const extent = gains.length < goal.objective.length ? 'part of its aim' : 'its aim';
  return `${best} does better on ${extent} than the one written.`;
}

/** The main measures that the goal does not guard. */
const unguarded = ({ otherChanges }: SearchAnswer, outline: StudyOutline): MeasureChange[] =>
  mainChanges(otherChanges, outline, 'tail_expectation');

/** The answer in a few sentences, without the search's notes. */
export function answerFinding(answer: SearchAnswer, outline: StudyOutline): Finding {
  const { goal, changes } = answer;
  const moves = movedIn(answer).map(
    ({ decision, value, written }) =>
      `${decision.name} from ${choiceText(decision, written)} to ${choiceText(decision, value)}`,
  );
  const [written, found] = (['from', 'to'] as const).map((side) =>
    goal.limits
      .filter((limit) => changes.some((change) => change.measure === limit.measure && breaks(limit, change[side])))
      .map(({ measure }) => measureName(measure as Measure)),
  );
  const misses = (subject: string, names: string[]): string =>
    names.length > 0 ? `${subject} misses the ${names.length > 1 ? 'limits' : 'limit'} on ${listOf(names)}.` : '';
  const losses = unguarded(answer, outline).filter((change) => isClear(change) && !isGain(change));
  return finding(
    found.length > 0 && moves.length > 0 ? leadFor(answer).replace(/\.$/, ', and misses a limit.') : leadFor(answer),
    goalText(goal, outline),
    misses('The strategy as written', written),
    moves.length > 0 ? `The search changes ${listOf(moves)}. ${changesText('This', changes, outline)}` : '',
    moves.length > 0 ? misses('On futures that the search never saw, the answer', found) : '',
    changesText('Outside the goal, it', losses, outline),
  );
}

export const search: PartWriter = async (study, outline) => {
  const answer = await orRefusal(findAnswer(study));
  if (answer instanceof InputError) {
    const sentences = [goalText(outline.search!.goal, outline), inWords(answer.message)];
    const lead = 'The search gave no strategy to compare.';
    return { findings: [finding(lead, ...sentences)], blocks: [text([lead, ...sentences].join(' '))] };
  }
  const summary = answerFinding(answer, outline);
  const notes = answer.notes.map(inWords);
  const sides: [string, string] = ['As written', 'Best found'];
  const others = movedIn(answer).length > 0 ? unguarded(answer, outline) : [];
  const blocks: ReportBlock[] = [
    text(
      `${goalText(answer.goal, outline)} The search chose on one set of simulated futures and is measured on another, so luck in the first does not flatter it. ` +
        'It takes the assumptions as given, and cannot prove that nothing better exists. The rest of this report is about the strategy as written.',
    ),
    table(
      'What the search chose',
      ['Decision', 'Allowed', ...sides],
      answer.decided.map(({ decision, value, written }) => [
        decision.name,
        printChoices(decision),
        ...[written, value].map((choice) => choiceText(decision, choice)),
      ]),
    ),
    chart('answer'),
    changesTable('The measures in the goal', sides, answer.changes, outline),
    ...(others.length > 0 ? [changesTable('Measures outside the goal', sides, others, outline)] : []),
    verdictNote,
    ...(notes.length > 0 ? [text('Before relying on the answer:'), { kind: 'list' as const, items: notes }] : []),
  ];
  return { findings: [finding(summary.lead, summary.text, ...notes)], blocks };
};
