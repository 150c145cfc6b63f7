import { columnName } from '../../workbook/address';
import type { Entry } from '../../workbook/workbook';
import { inputs, offset, type SheetFragment } from '../sheet';

export const PERCENT = '0.0%';
export const FINE_PERCENT = '0.00%';

/** A wide first column for labels, then `count` for figures. */
export const columnWidths = (count: number): Record<string, number> =>
  Object.fromEntries(Array.from({ length: count + 1 }, (_, column) => [columnName(column), column === 0 ? 250 : 140]));

/** A label, with a row of cells for the user to change on its right. */
export const inputRow = (at: string, label: string, values: readonly Entry[], numberFormat: string): SheetFragment => ({
  blocks: [
    { at, rows: [[label]], style: 'label' },
    { at: offset(at, 0, 1), rows: [values], style: 'input', numberFormat },
  ],
});

type InputCell = readonly [name: string, label: string, value: Entry, numberFormat?: string];

/** Input cells for a function's settings, and the pairs that pass all but some of them to it. */
export function settingInputs(
  at: string,
  settings: readonly InputCell[],
): { cells: SheetFragment; pairs(...without: string[]): string } {
  return {
    cells: inputs(
      at,
      settings.map(([, ...labelled]) => labelled),
    ),
    pairs: (...without) =>
      settings
        .flatMap(([name], down) => (without.includes(name) ? [] : [`"${name}", ${offset(at, down, 1)}`]))
        .join(', '),
  };
}
