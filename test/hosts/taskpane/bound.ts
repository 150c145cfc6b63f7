import type { Question } from '../../../src/hosts/taskpane/question';
import { Binding } from '../../../src/hosts/taskpane/scenario/binding';
import { textOf } from '../../../src/hosts/taskpane/scenario/lines';
import { saveDraft } from '../../../src/hosts/taskpane/scenario/save';
import { formatAddress, parseAddress } from '../../../src/presentation/workbook/address';
import type { Entry } from '../../../src/presentation/workbook/workbook';
import { MemoryWorkbook } from '../../support/memory-workbook';

/** A workbook with rows from A1, bound to `range`, and a user who gives one answer to every question. */
export async function bound(rows: Entry[][], range: string, agrees = true) {
  const workbook = new MemoryWorkbook();
  await workbook.write(parseAddress('Sheet1!A1'), rows);
  const binding = new Binding(workbook);
  await binding.bind(parseAddress(range, 'Sheet1'));
  const questions: string[] = [];
  const ask = async ({ title, details }: Question) => (questions.push([title, ...details].join(' ')), agrees);
  const text = async () => textOf((await binding.current()).cells);
  return {
    workbook,
    binding,
    ask,
    questions,
    text,
    range: async () => formatAddress((await binding.current()).area),
    /** Formulas where there are any, and otherwise values. */
    cells: async (address: string) =>
      (await workbook.read(parseAddress(address, 'Sheet1'))).map((row) =>
        row.map((cell) => cell.formula ?? cell.value),
      ),
    async type(change: (text: string) => string) {
      const base = await text();
      await binding.edit({ base, text: change(base) });
    },
    save: () => saveDraft(binding, ask),
  };
}
