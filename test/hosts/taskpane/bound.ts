import type { Confirmation } from '../../../src/hosts/taskpane/question';
import { Binding } from '../../../src/hosts/taskpane/scenario/binding';
import { textOf } from '../../../src/hosts/taskpane/scenario/lines';
import { saveDraft } from '../../../src/hosts/taskpane/scenario/save';
import { formatAddress, parseAddress } from '../../../src/presentation/workbook/address';
import type { Entry } from '../../../src/presentation/workbook/workbook';
import { calculate } from '../../support/excel/calculation';
import { Workbook } from '../../support/excel/workbook-model';
import { MemoryWorkbook } from '../../support/memory-workbook';

/** A workbook with rows from A1, bound to `range`, and a user who gives one answer to every question. */
export async function bound(rows: Entry[][], range: string, agrees = true) {
  const workbook = new MemoryWorkbook();
  await workbook.write(parseAddress('Sheet1!A1'), rows);
  const binding = new Binding(workbook);
  await binding.bind(parseAddress(range, 'Sheet1'));
  const questions: string[] = [];
  const ask = async ({ title, details }: Confirmation) => (questions.push([title, ...details].join(' ')), agrees);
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
    /** Gives the first sheet's formulas their values, and returns the calls that they make of the add-in. */
    async calculate() {
      const book = new Workbook();
      for (const sheet of await workbook.sheets()) {
        const { cells } = sheet === 'Sheet1' ? book.active : book.worksheets.add(sheet);
        const grid = await workbook.read({ sheet, row: 0, column: 0, rows: 40, columns: 8 });
        grid.forEach((row, down) =>
          row.forEach(({ value, formula }, across) => {
            if (value !== null) cells.set(`${down},${across}`, { value: value as string, formula });
          }),
        );
      }
      const calls = [];
      await calculate(book, async (formulas) => (calls.push(...formulas), formulas.map(() => ({ rows: [[0]] }))));
      for (const [key, { value, formula }] of book.worksheets.getItem('Sheet1').cells) {
        const [row, column] = key.split(',').map(Number);
        if (formula) workbook.put(formatAddress({ sheet: 'Sheet1', row, column }, { sheet: true }), { value, formula });
      }
      return calls;
    },
    async type(change: (text: string) => string) {
      const base = await text();
      await binding.edit({ base, text: change(base) });
    },
    save: () => saveDraft(binding, ask),
  };
}
