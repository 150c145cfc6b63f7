import { applyEdits, upgradeEdits } from '../../../../dsl/editing';
import { LATEST_FORMAT } from '../../../../dsl/settings';
import type { EngineApi } from '../../../functions/engine-api';
import { failWith } from '../failure';
import type { Ask } from '../question';
import { type Binding, pairsOf, valuesOf } from './binding';
import { textOf } from './lines';
import { save } from './save';

/** Puts the scenario in the latest format with the same results, once the user has seen what that adds. */
export async function upgrade(binding: Binding, ask: Ask, engine: EngineApi): Promise<string | undefined> {
  const bound = await binding.saved();
  // The doubts are those of the cells, which the text may not show.
  const { doubts } = await engine.upgrade(valuesOf(bound), pairsOf(bound)).catch(failWith('Mend the scenario first.'));
  const base = textOf(bound.cells);
  const edits = upgradeEdits(base, [...new Set(doubts.map(({ code }) => code))]);
  const added = edits.flatMap(({ replacement }) => replacement.split('\n')).filter((line) => line.includes('#'));
  const details = [
    'Its results stay the same. Some tables gain rows or columns, so leave room beside and under them.',
    ...added.map((line) => `Adds ${line.trim().replace(/\s+# /, '. ')}.`),
    ...doubts.map(({ line, message }) => `Accepts this doubt${line > 0 ? `, on line ${line}` : ''}: ${message}`),
  ];
  if (!(await ask({ title: `Upgrade to format ${LATEST_FORMAT}?`, details, action: 'Upgrade' }))) return undefined;
  if (!(await save(binding, ask, { base, text: applyEdits(base, edits) }))) return undefined;
  return `The scenario is now in format ${LATEST_FORMAT}.`;
}
