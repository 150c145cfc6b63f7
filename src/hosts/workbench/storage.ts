import type { IWorkbookData } from '@univerjs/presets';
import { InputError } from '../../errors';

const key = 'pension-alm-workbench';
const format = 1;

/** A workbook as the browser keeps it, and as it is saved to a file. */
interface Stored {
  /** The id of the sheet that was showing. */
  sheet: string;
  workbook: IWorkbookData;
}

export function encode({ sheet, workbook }: Stored): string {
  // Results are worked out afresh on opening, so that none can be out of date.
  const withoutResults = (_: string, value: unknown): unknown => {
    const { f, si } = Object(value) as { f?: unknown; si?: unknown };
    return typeof f === 'string' || typeof si === 'string'
      ? { ...(value as object), v: undefined, t: undefined }
      : value;
  };
  return JSON.stringify({ application: key, format, sheet, workbook }, withoutResults);
}

/** `source` names the text in a message. */
export function decode(text: string, source: string): Stored {
  let stored: Partial<Stored & { application: string; format: number }> | null = null;
  try {
    stored = JSON.parse(text);
  } catch {
    // It gets the same message as any other damage.
  }
  if (stored?.application === key && Number(stored.format) > format) {
    throw new InputError(`${source} is from a later version of Pension ALM. Update this copy to open it.`);
  }
  const { sheetOrder, sheets } = stored?.workbook ?? {};
  const whole = Array.isArray(sheetOrder) && sheetOrder.length > 0 && sheetOrder.every((id) => sheets?.[id]?.cellData);
  if (stored?.application !== key || stored.format !== format || !whole) {
    throw new InputError(`${source} is damaged, or is not a workbook that the workbench saved.`);
  }
  return stored as Stored;
}

/** Why the work is not being kept: no room, no storage, or a stored workbook that is not this tab's to replace. */
export type Obstacle = 'full' | 'unavailable' | 'foreign';

/** The browser's copy of the workbook. It replaces only what this tab has read or written, unless told to. */
export class SavedCopy {
  private known: string | null = null;

  /** Merely naming `localStorage` throws where the browser forbids it. */
  constructor(private readonly storage: () => Pick<Storage, 'getItem' | 'setItem'>) {}

  /** Whatever is stored now. */
  peek(): string | null {
    try {
      return this.storage().getItem(key);
    } catch {
      return null;
    }
  }

  /** Takes what is stored now as this tab's own, to be replaced by its next save. */
  adopt(): void {
    this.known = this.peek();
  }

  save(text: string): Obstacle | undefined {
    if (this.peek() !== this.known) return 'foreign';
    try {
      this.storage().setItem(key, text);
    } catch (error) {
      return (error as Error).name === 'QuotaExceededError' ? 'full' : 'unavailable';
    }
    this.known = text;
    return undefined;
  }
}
