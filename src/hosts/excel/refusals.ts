import { InputError } from '../../errors';

/** The cause and the fix, by Excel's error code. Excel's own message is in the user's language, so it is never matched. */
const advice: Record<string, string> = {
  AccessDenied: 'The sheet or workbook is protected or read-only. Unprotect it on the Review tab, and try again.',
  ActivityLimitReached: 'Excel has had too many requests. Wait a minute, and try again.',
  FilteredRangeConflict: 'Excel cannot move cells in a filtered range. Clear the filter, and try again.',
  InactiveWorkbook: 'Another workbook has the focus. Click in this one, and try again.',
  InsertDeleteConflict: 'Excel could not move the cells below, perhaps for a table or merged cells. Insert rows there.',
  InvalidOperationInCellEditMode: 'A cell is being edited. Press Enter or Esc in it, and try again.',
  InvalidOrTimedOutSession: 'The connection to Excel has timed out. Reload the workbook.',
  InvalidSelection: 'Select one block of cells in this workbook, and try again.',
  MergedRangeConflict: 'Merged cells are in the way. Unmerge them, and try again.',
  NonBlankCellOffSheet: 'Cells would be pushed off the end of the sheet. Clear its last rows, and try again.',
  WriteNotSupportedWhenModalDialogOpen: 'A dialog is open in Excel. Close it, and try again.',
};

/** Excel has no code for this when it refuses to add, show or select something. */
const LOST_FOCUS = 'This happens while another workbook has the focus.';

export const errorCode = (error: unknown): unknown => (Object(error) as { code?: unknown }).code;

/** One of Excel's refusals as an error for the user. Any other error is returned as it is. */
export function explain(error: unknown): Error {
  const code = errorCode(error);
  if (typeof code !== 'string') return error as Error;
  const unexplained = `Excel refused (${code}): ${(error as Error).message}`;
  return new InputError(advice[code] ?? (code === 'GeneralException' ? `${unexplained} ${LOST_FOCUS}` : unexplained));
}
