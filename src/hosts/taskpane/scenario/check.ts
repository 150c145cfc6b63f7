import type { Diagnostic } from '../../../../dsl';
import type { EngineApi } from '../../../functions/engine-api';
import { type BoundRange, pairsOf, valuesOf } from './binding';
import { flagsOf } from './flags';
import { textOf } from './lines';

const keyOf = ({ code, line }: Diagnostic): string => `${code} ${line}`;

/** The problems of unsaved edits, or with none, of the range as a formula gets it. */
export async function problemsOf(engine: EngineApi, bound: BoundRange, edited?: string): Promise<Diagnostic[]> {
  const text = edited ?? textOf(bound.cells);
  const flags = flagsOf(bound, text);
  const pairs = pairsOf(bound);
  const inText = await engine.check(text, pairs);
  // A cell that shows an error is flagged already, and would hide every other problem.
  if (edited !== undefined || bound.cells.flat().some(({ value }) => value && typeof value === 'object'))
    return [...flags, ...inText];
  // The rows say which problems there are. Where the text has one too, it says where the editor shows it.
  const inRows = await engine.check(valuesOf(bound), pairs);
  const [rowKeys, textKeys] = [inRows, inText].map((found) => new Set(found.map(keyOf)));
  const placed = inText.filter((each) => rowKeys.has(keyOf(each)));
  const onlyInRows = inRows.filter((each) => !textKeys.has(keyOf(each)));
  return [...flags, ...[...placed, ...onlyInRows].sort((a, b) => a.line - b.line)];
}
