import { InputError } from '../../../errors';
import { checkEntries } from '../../../presentation/workbook/checks';
import type { Cell, Entry, Workbook } from '../../../presentation/workbook/workbook';
import type { Ask } from '../question';
import type { Binding, BoundRange } from './binding';
import { concerns } from './save-warnings';
import { textOf } from './lines';
import { isKept } from './row';
import { planSave, type Revision, type SavePlan } from './save-plan';

const entryOf = ({ value, formula }: Cell): Entry =>
  formula !== undefined ? { formula } : typeof value === 'object' ? value && value.error : value;

/** The plan's rows as entries. `cells` are the old rows, wherever they now stand. */
function entriesOf(plan: SavePlan, width: number, cells: (row: number) => Cell[]): Entry[][] {
  return plan.rows.map(({ from = 0, contents }) =>
    Array.from({ length: width }, (_, column) => {
      const content = contents[column] ?? null;
      return isKept(content) ? entryOf(cells(from)[content.keep]) : content;
    }),
  );
}

async function carryOut(workbook: Workbook, { area, cells }: BoundRange, plan: SavePlan): Promise<void> {
  checkEntries(
    area,
    entriesOf(plan, area.columns, (row) => cells[row]),
  );
  for (const { above, rows } of plan.inserts) await workbook.insertCells({ ...area, row: area.row + above, rows });
  // Inserting has rewritten the references in the range's own formulas, so they are read again.
  const now = await workbook.read({ ...area, rows: plan.rows.length });
  const shifted = (row: number): number =>
    plan.inserts.reduce((to, { above, rows }) => (above <= row ? to + rows : to), row);
  const entries = entriesOf(plan, area.columns, (row) => now[shifted(row)]);

  // Only rows that differ are written, so that a formula which spills into the range is not blocked by its own values.
  const differs = (row: number): boolean =>
    row < entries.length && JSON.stringify(entries[row]) !== JSON.stringify(now[row].map(entryOf));
  for (let row = 0; row < entries.length; row++) {
    const first = row;
    while (differs(row)) row++;
    if (row > first) await workbook.write({ ...area, row: area.row + first }, entries.slice(first, row));
  }
}

/** Writes a text into the bound range, asking first about anything that might surprise. False if the user declines. */
export async function save(binding: Binding, ask: Ask, revision: Revision): Promise<boolean> {
  const { workbook } = binding;
  const bound = await binding.current();
  const plan = planSave(bound.cells, revision);
  const details = await concerns(workbook, bound, plan, revision.base);
  if (details.length > 0) {
    if (!(await ask({ title: 'Save to the sheet?', details, action: 'Save anyway' }))) return false;
    // Excel stays live while the pane asks.
    if ((await binding.current()) !== bound) {
      throw new InputError('Nothing was saved, because the range changed while the pane was asking. Try again.');
    }
  }
  await carryOut(workbook, bound, plan);
  await binding.refresh();
  return true;
}

/** Saves the editor's text. Whatever is typed meanwhile stays as unsaved edits. */
export async function saveDraft(binding: Binding, ask: Ask): Promise<boolean> {
  const draft = binding.draft.value;
  if (!draft || !(await save(binding, ask, draft))) return false;
  const typed = binding.draft.value;
  const base = textOf((await binding.current()).cells);
  await binding.edit(typed && typed !== draft ? { base, text: typed.text } : undefined);
  return true;
}
