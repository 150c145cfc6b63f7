// How two studies' measures differ, and whether chance could explain it.
import type { Measure } from '../../../../dsl/settings';
import { type Notation, notationFor, write } from '../../wording/notation';
import { listOf, measureName, measureTitle, measureUnit } from '../../wording/phrases';
import type { StudyOutline } from '../../../functions/outline';
import type { MeasureChange } from '../../../functions/simulation/compare';
import { moreIsBetter } from '../../wording/measures';
import { type ReportBlock, note, table } from '../document';
import { errorFigure, figure } from './part';

/** What a closed scheme is run for. No change is reported without what it does to these. */
export const aims: readonly Measure[] = ['probability_reached', 'years_to_target'];
const runOnAims: readonly Measure[] = ['sponsor_surplus_value', 'member_surplus_value', 'contribution_value'];

/** The changes in the measures that a decision rests on, and in one more. */
export function mainChanges(
  changes: MeasureChange[],
  { regionMeasures, closed, endgame }: StudyOutline,
  further: Measure,
): MeasureChange[] {
  const moved = changes.filter((change) => verdictOn(change) !== 'The same').map(({ measure }) => measure);
  const movedAims = [...(closed ? aims : []), ...(endgame === 'run_on' ? runOnAims : [])].filter((aim) =>
    moved.includes(aim),
  );
  const main = new Set<Measure>([...regionMeasures, ...movedAims, 'mean_shortfall', 'average_contribution', further]);
  return [...main].flatMap((wanted) => changes.filter(({ measure }) => measure === wanted));
}

type Verdict = 'Higher' | 'Lower' | 'Not clear' | 'The same';

export function verdictOn({ from, to, standardError = Infinity }: MeasureChange): Verdict {
  if (Math.abs(to - from) <= 1e-12 * Math.abs(from)) return 'The same';
  if (Math.abs(to - from) <= 2 * standardError) return 'Not clear';
  return to > from ? 'Higher' : 'Lower';
}

export const isClear = (change: MeasureChange): boolean => ['Higher', 'Lower'].includes(verdictOn(change));

export const isGain = ({ measure, from, to }: MeasureChange): boolean => to > from === moreIsBetter(measure);

/** Three figures, or as many as it takes to show a clear change. */
function notationOf(change: MeasureChange, outline: StudyOutline): Notation {
  const { measure, from, to } = change;
  const notations = [3, 4, 5, 6].map((figures) => notationFor(measureUnit(measure, outline), [from, to], figures));
  return (isClear(change) && notations.find((each) => write(from, each) !== write(to, each))) || notations[0];
}

/** "Moving to 47% raises mean shortfall (from 4.57% to 4.98%), and lowers …". */
export function changesText(subject: string, changes: MeasureChange[], outline: StudyOutline): string {
  const name = ({ measure }: MeasureChange): string => measureName(measure);
  const withFigures = (change: MeasureChange): string => {
    const [from, to] = [change.from, change.to].map((value) => write(value, notationOf(change, outline)));
    return `${name(change)} (from ${from} to ${to})`;
  };
  // Beside a measure of which more is better, "lowers" would put a gain and a loss in one breath.
  const isMixed = changes.some((change) => moreIsBetter(change.measure) && isClear(change));
  const kindOf = (change: MeasureChange): Verdict | 'Better' | 'Worse' => {
    if (!isMixed || !isClear(change)) return verdictOn(change);
    return isGain(change) ? 'Better' : 'Worse';
  };
  const clause = (
    verdict: ReturnType<typeof kindOf>,
    describe: (change: MeasureChange) => string,
    before: string,
    after = '',
  ): string[] => {
    const some = changes.filter((change) => kindOf(change) === verdict);
    return some.length > 0 ? [`${before} ${listOf(some.map(describe))}${after}`] : [];
  };
  const clauses = [
    ...clause('Better', withFigures, 'improves'),
    ...clause('Worse', withFigures, 'worsens'),
    ...clause('Lower', withFigures, 'lowers'),
    ...clause('Higher', withFigures, 'raises'),
    ...clause('Not clear', name, 'changes', ' by no more than sampling error'),
    ...clause('The same', name, 'leaves', ' unchanged'),
  ];
  return clauses.length > 0
    ? `${subject} ${listOf(clauses.map((clause, at) => (at === clauses.length - 2 ? `${clause},` : clause)))}.`
    : '';
}

export function changesTable(
  caption: string,
  sides: [string, string],
  changes: MeasureChange[],
  outline: StudyOutline,
): ReportBlock {
  const rows = changes.map((change) => {
    const { measure, from, to, standardError } = change;
    const verdict = verdictOn(change);
    const notation = notationOf(change, outline);
    const small = verdict === 'The same' ? [0, 0] : [to - from, standardError];
    return [
      measureTitle(measure, outline),
      ...[from, to].map((value) => figure(value, notation)),
      ...small.map((value) => errorFigure(value, notation)),
      verdict,
    ];
  });
  return table(caption, ['Measure', ...sides, 'Change', 'Standard error', 'Verdict'], rows);
}

export const verdictNote = note(
  'The standard error is that of the change. A change of no more than twice its standard error is within sampling error: it may be due to chance, so its verdict is "Not clear".',
);
