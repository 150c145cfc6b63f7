import type { IWorkbookData } from '@univerjs/presets';
import { InputError } from '../../errors';
import { repair } from './damage';

const application = 'pension-alm-workbench';
const format = 1;
const placesNamed = 5;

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

/** Gives all that can be read, with `damage` saying what cannot. Throws if nothing can. `source` names the text. */
export function decode(text: string, source: string): SavedWorkbook & { damage?: string } {
  let saved: Partial<SavedWorkbook & { application: string; format: number }> | null = null;
  try {
    saved = JSON.parse(text);
  } catch {
    // It gets the same message as any other text that is not a workbook.
  }
  if (saved?.application === application && Number(saved.format) > format) {
    throw new InputError(`${source} is from a later version of Pension ALM. Update this copy to open it.`);
  }
  const places = saved?.application === application && saved.format === format ? repair(saved.workbook) : undefined;
  if (!places) throw new InputError(`${source} is damaged, or is not a workbook that the workbench saved.`);
  const more = places.length > placesNamed ? `, and ${places.length - placesNamed} more` : '';
  const damage = `${source} is damaged, in ${places.slice(0, placesNamed).join(', ')}${more}.`;
  return { ...(saved as SavedWorkbook), damage: places.length > 0 ? damage : undefined };
}
