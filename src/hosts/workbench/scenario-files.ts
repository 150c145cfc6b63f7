import { InputError } from '../../errors';
import { studySheet } from '../../presentation/example-sheets/study-sheet';
import { decodeText } from '../../inputs/tables/decode';
import { Binding } from '../taskpane/scenario/binding';
import { textOf } from '../taskpane/scenario/lines';
import { formatAddress, parseAddress } from '../../presentation/workbook/address';
import type { SheetPlan, Workbook } from '../../presentation/workbook/workbook';
import { chooseFile, download } from './files';

const largestFile = 2_000_000;
const maxLines = 20_000;

const tooLarge = (name: string): InputError =>
  new InputError(
    `${name} is over the limit of 2 MB or 20,000 lines. Import its tables in the pane, or use the alm command.`,
  );

/** Puts a file's scenario on a new sheet, laid out like an example, and turns the pane to it. */
export async function openScenario(workbook: Workbook): Promise<void> {
  const file = await chooseFile('.alm,.txt');
  if (!file) return;
  const binding = new Binding(workbook);
  await binding.restore();
  // Turning the pane to another scenario would drop the editor's unsaved edits, so it is refused.
  if (binding.draft.value) await binding.saved();
  if (file.size > largestFile) throw tooLarge(file.name);
  const text = decodeText(new Uint8Array(await file.arrayBuffer()), file.name);
  const { plan, scenario } = scenarioSheet(file.name, text);
  await binding.bind(parseAddress(scenario, await workbook.addSheet(plan)));
}

function scenarioSheet(fileName: string, text: string): { plan: SheetPlan; scenario: string } {
  const lines = text.trimEnd().split(/\r\n?|\n/);
  if (lines.length > maxLines) throw tooLarge(fileName);
  if (lines.every((line) => line.trim() === '') || text.includes('\0')) {
    throw new InputError(`${fileName} holds no scenario. Choose a text file, such as one that Save scenario wrote.`);
  }
  const title = fileName.replace(/\.\w+$/, '');
  const description = `Opened from ${fileName}.`;
  const { plan, scenario = '' } = studySheet({ name: title, title, description, text: lines.join('\n') });
  if (!/\btable\s*\{/i.test(text)) return { plan, scenario };
  // A user's table may have any separator or decimal mark, which only the table reader can tell. Its lines stay whole.
  const at = formatAddress({ ...parseAddress(scenario), rows: 1, columns: 1 });
  const blocks = plan.blocks.map((block) => (block.at === at ? { at, rows: lines.map((line) => [line]) } : block));
  return { plan: { ...plan, blocks, formats: plan.formats?.filter(({ style }) => style !== 'input') }, scenario };
}

/** Saves the pane's scenario, with values in place of any formulas. */
export async function saveScenario(workbook: Workbook): Promise<void> {
  const binding = new Binding(workbook);
  await binding.restore();
  const { area, cells } = await binding.saved();
  cells.forEach((row, down) =>
    row.forEach(({ value }, across) => {
      if (typeof value !== 'object' || value === null) return;
      const cell = formatAddress({ sheet: area.sheet, row: area.row + down, column: area.column + across });
      throw new InputError(`${cell} shows ${value.error} instead of a value. Mend it, then save the scenario.`);
    }),
  );
  download(`${area.sheet}.alm`, `${textOf(cells)}\n`);
}
