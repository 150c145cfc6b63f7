// What moving to another asset mix would do.
import type { Measure } from '../../../../dsl/settings';
import { exact } from '../../wording/notation';
import { orRefusal, StudyClient } from '../../study-client';
import { InputError } from '../../../errors';
import type { StudyOutline } from '../../../functions/outline';
import { auditOf } from '../audit';
import { type ReportBlock, note } from '../document';
import { type Change, changesIn, changesTable, mainMeasures } from './changes';
import { summaryOf } from './measures';
import { numbersIn } from './part';

export interface Move {
  allocation: number;
  changes: Change[];
  /** Whether the standard errors compare the mixes future by future. If not, they are upper bounds. */
  paired: boolean;
}

/** Only a variant can be paired with the base, so the move is added to the audit record as one. */
async function pairedChanges(allocation: number, study: StudyClient, measures: Measure[]): Promise<Change[]> {
  const { lines } = await auditOf(study);
  const text = [...lines, `variant moved { investment.allocation: ${allocation} }`].join('\n');
  // Under the scenario file's name, so that the files beside it are found.
  const { scenario } = study;
  const isFile = typeof scenario === 'object' && scenario !== null && 'name' in scenario;
  const record = isFile ? { name: scenario.name, bytes: new TextEncoder().encode(text) } : text;
  return changesIn(
    await new StudyClient(study.engine, record, [], study.nextOptions).call('SCENARIOCOMPARE'),
    measures,
  );
}

export async function moveTo(allocation: number, study: StudyClient, outline: StudyOutline): Promise<Move> {
  // The tail is weighed too, because a mix that is better on average can be worse in the worst futures.
  const measures = mainMeasures(outline, 'tail_expectation');
  const [own, paired] = await Promise.all([summaryOf(study), orRefusal(pairedChanges(allocation, study, measures))]);
  // The record may be too long to run, or name a file that was found from another folder.
  if (!(paired instanceof InputError) && paired.every(({ measure, from }) => from === own[measure]?.value)) {
    return { allocation, changes: paired, paired: true };
  }
  const moved = await summaryOf(study.with({ 'investment.allocation': allocation }));
  const changes = measures.flatMap((measure) => {
    const [values, errors] = ['value', 'standard_error'].map((name) =>
      numbersIn([own[measure]?.[name], moved[measure]?.[name]]),
    );
    const standardError = errors.length === 2 ? errors[0] + errors[1] : undefined;
    return values.length === 2 ? [{ measure, from: values[0], to: values[1], standardError }] : [];
  });
  return { allocation, changes, paired: false };
}

export function moveBlocks({ allocation, changes, paired }: Move, outline: StudyOutline): ReportBlock[] {
  const [from, to] = [outline.allocation, allocation].map((share) => exact(share, 'percent'));
  const table = changesTable(`Moving from ${from} to ${to} in growth assets`, ['Now', `At ${to}`], changes, outline);
  return paired
    ? [table]
    : [table, note("These standard errors are upper bounds: each is the sum of the two mixes' own.")];
}
