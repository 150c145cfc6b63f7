import type { Diagnostic } from '../../../../dsl';
import { formatAddress } from '../../../presentation/workbook/address';
import { isBusy } from '../../../presentation/workbook/checks';
import { type BoundRange, cellAddress } from './binding';
import { linesOf, valueColumn } from './lines';

/** What is amiss in the range but cannot be seen in its text. `text` may have been edited since it was read. */
export function flagsOf({ area, cells, textBelow }: BoundRange, text: string): Diagnostic[] {
  const shown = text.split('\n').map((line) => line.trimEnd());
  const flags: Diagnostic[] = [];
  const flag = (at: number, code: string, message: string, fix: string): void => {
    if (at >= 0) flags.push({ severity: 'warning', code, line: at + 1, column: 1, text: shown[at], message, fix });
  };

  linesOf(cells).forEach((saved, row) => {
    const line = (): number => (shown[row] === saved.trimEnd() ? row : shown.indexOf(saved.trimEnd()));
    const column = valueColumn(cells[row]);
    if (column !== undefined && (cells[row][column].value ?? '') === '') {
      const message = `${cellAddress(area, row, column)} is blank, and Excel may pass a blank cell to the formulas as 0.`;
      flag(line(), 'blank_value', message, 'Give it a value, or remove the line.');
    }
    cells[row].forEach((cell, at) => {
      if (typeof cell.value !== 'object' || !cell.value || isBusy(cell)) return;
      flag(line(), 'error_cell', `${cellAddress(area, row, at)} shows ${cell.value.error}`, 'Mend its formula.');
    });
  });
  if (textBelow) {
    const message = `${cellAddress(area, area.rows, 0)} is just outside ${formatAddress(area)}, so it is not read.`;
    flag(shown.length - 1, 'text_below', message, 'If it is part of the scenario, move it into the range.');
  }
  return flags;
}
