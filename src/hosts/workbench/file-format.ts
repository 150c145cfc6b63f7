import type { IWorkbookData } from '@univerjs/presets';
import { InputError } from '../../errors';
import { findDamage } from './damage';

const application = 'pension-alm-workbench';
const format = 1;

/** A workbook as the browser stores it, and as it is saved to a file. */
export interface SavedWorkbook {
  /** The id of the sheet that was showing. */
  sheet: string;
  workbook: IWorkbookData;
}

export function encode({ sheet, workbook }: SavedWorkbook): string {
  // Results are worked out afresh on opening, so that none can be out of date.
  const withoutResults = (_: string, value: unknown): unknown => {
    const { f, si } = Object(value) as { f?: unknown; si?: unknown };
    return typeof f === 'string' || typeof si === 'string'
      ? { ...(value as object), v: undefined, t: undefined }
      : value;
  };
  return JSON.stringify({ application, format, sheet, workbook }, withoutResults);
}

/** Throws unless the whole workbook can be opened. `source` names the text in the message. */
export function decode(text: string, source: string): SavedWorkbook {
  let saved: Partial<SavedWorkbook & { application: string; format: number }> | null = null;
  try {
    saved = JSON.parse(text);
  } catch {
    // It gets the same message as any other text that is not a workbook.
  }
  if (saved?.application === application && Number(saved.format) > format) {
    throw new InputError(`${source} is from a later version of Pension ALM. Update this copy to open it.`);
  }
  if (saved?.application !== application || saved.format !== format) {
    throw new InputError(`${source} is damaged, or is not a workbook that the workbench saved.`);
  }
  const damage = findDamage(saved.workbook);
  if (damage)
    throw new InputError(`${source} is damaged, in ${damage}. Open an earlier copy, or mend it in a text editor.`);
  return saved as SavedWorkbook;
}
