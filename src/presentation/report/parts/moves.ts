// What moving to another asset mix would do.
import type { StudyOutline } from '../../../functions/outline';
import type { MeasureChange } from '../../../functions/simulation/compare';
import type { StudyClient } from '../../study-client';
import { exact } from '../../wording/notation';
import type { ReportBlock } from '../document';
import { changesTable, mainChanges } from './changes';

export interface Move {
  allocation: number;
  changes: MeasureChange[];
}

export async function moveTo(allocation: number, study: StudyClient, outline: StudyOutline): Promise<Move> {
  const changes = await study.compareWith({ 'investment.allocation': allocation });
  // The tail is weighed too, because a mix that is better on average can be worse in the worst futures.
  return { allocation, changes: mainChanges(changes, outline, 'tail_expectation') };
}

export function moveTable({ allocation, changes }: Move, outline: StudyOutline): ReportBlock {
  const [from, to] = [outline.allocation, allocation].map((share) => exact(share, 'percent'));
  return changesTable(`Moving from ${from} to ${to} in growth assets`, ['Now', `At ${to}`], changes, outline);
}
