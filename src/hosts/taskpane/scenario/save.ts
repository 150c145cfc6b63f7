import { InputError } from '../../../errors';
import { checkEntries } from '../../../presentation/workbook/checks';
import type { Cell, Entry, Workbook } from '../../../presentation/workbook/workbook';
import { failWith } from '../failure';
import type { Ask } from '../question';
import type { Binding, BoundRange } from './binding';
import { saveWarnings } from './save-warnings';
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

async function applyPlan(workbook: Workbook, { area, cells }: BoundRange, plan: SavePlan): Promise<void> {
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

  // Unchanged rows are left alone, so that a formula which spills into the range is not blocked by its own values.
  const changes = entries.map((row, at) => (JSON.stringify(row) === JSON.stringify(now[at].map(entryOf)) ? [] : row));
  const first = changes.findIndex((row) => row.length > 0);
  const last = changes.findLastIndex((row) => row.length > 0);
  // One write, so that a refusal cannot leave half of the edits in the sheet.
  if (first >= 0) await workbook.write({ ...area, row: area.row + first }, changes.slice(first, last + 1));
}

/** Writes a text into the bound range, asking first about anything that might surprise. False if the user declines. */
export async function save(binding: Binding, ask: Ask, revision: Revision): Promise<boolean> {
  const { workbook } = binding;
  const bound = await binding.current();
  const plan = planSave(bound.cells, revision);
  const details = await saveWarnings(workbook, bound, plan, revision);
  if (details.length > 0) {
    if (!(await ask({ title: 'Save to the sheet?', details, action: 'Save anyway' }))) return false;
    // Excel stays live while the pane asks.
    if ((await binding.current()) !== bound) {
      throw new InputError('Nothing was saved, because the range changed while the pane was asking. Try again.');
    }
  }
  await applyPlan(workbook, bound, plan);
  await binding.refresh().catch(failWith('The scenario was saved, but could not be read back.'));
  return true;
}

/** Saves the editor's text. Whatever is typed meanwhile stays as unsaved edits. */
export async function saveDraft(binding: Binding, ask: Ask): Promise<boolean> {
  const draft = binding.draft.value;
  if (!draft || !(await save(binding, ask, draft))) return false;
  const typed = binding.draft.value;
  const base = textOf(binding.bound.value?.cells ?? []);
  await binding.edit(typed && typed !== draft ? { base, text: typed.text } : undefined);
  return true;
}
