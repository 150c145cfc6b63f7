// What moving to another asset mix would do.
import type { StudyOutline } from '../../../functions/outline';
import type { MeasureChange } from '../../../functions/simulation/compare';
import type { StudyClient } from '../../study-client';
import { exact } from '../../wording/notation';
import { note, type ReportBlock } from '../document';
import { changesTable, mainChanges } from './changes';

export interface Move {
  allocation: number;
  changes: MeasureChange[];
  /** The warnings that only this mix raises, such as that the hedge falls short. */
  cautions: string[];
}

export async function moveTo(allocation: number, study: StudyClient, outline: StudyOutline): Promise<Move> {
  const moved = study.trying({ 'investment.allocation': allocation });
  const [changes, { warnings }] = await Promise.all([study.compareWith(moved), moved.outline()]);
  const cautions = warnings
    .filter(({ message }) => !outline.warnings.some((known) => known.message === message))
    .map(({ message }) => `With ${exact(allocation, 'percent')} in growth assets: ${message}`);
  // The tail is weighed too, because a mix that is better on average can be worse in the worst futures.
  return { allocation, changes: mainChanges(changes, outline, 'tail_expectation'), cautions };
}

export function moveBlocks({ allocation, changes, cautions }: Move, outline: StudyOutline): ReportBlock[] {
  const [from, to] = [outline.allocation, allocation].map((share) => exact(share, 'percent'));
  return [
    changesTable(`Moving from ${from} to ${to} in growth assets`, ['Now', `At ${to}`], changes, outline),
    ...cautions.map(note),
  ];
}
