import { readFileSync } from 'node:fs';
import path from 'node:path';

/**
 * What the workbench of version 0.1.0 stored in Chromium: the case study, a picture, a sheet of typed values and
 * formulas, and unsaved edits in the pane. Only the picture's bytes have been changed, for a smaller picture's.
 */
export const released = readFileSync(path.join(__dirname, 'released-workbook.txt'), 'utf8');

/** The same, after `change` has had the workbook and the case study's sheet. */
export function changed(change: (workbook, sheet) => unknown): string {
  const saved = JSON.parse(released);
  change(saved.workbook, saved.workbook.sheets.opening);
  return JSON.stringify(saved);
}
