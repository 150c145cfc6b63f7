import { InputError } from '../../../errors';
import type { Argument } from '../../../functions/declare';
import { formatAddress, sheetRows } from '../../../presentation/workbook/address';
import type { Area, Cell, Workbook } from '../../../presentation/workbook/workbook';
import { failWith } from '../failure';
import { coalesced } from '../scheduling';
import { Store } from '../store';
import { MARGIN, rowLeftOut } from './left-out';
import { pairIn, type TablePair } from './pairs';

const MARK = 'scenario';
const DRAFT = 'PensionALM.draft';
/** In characters. A workbook's settings hold only a megabyte or so. */
const MAX_DRAFT_LENGTH = 400_000;
const MAX_CELLS = 250_000;

export const DELETED =
  "The scenario's cells have been deleted. Undo that, or select other cells and choose Use selection.";

/** The scenario's range as it stands in the sheet. */
export interface BoundRange {
  area: Area;
  cells: Cell[][];
  /** Whether there is text just under the range, which may be meant as part of it. */
  textBelow: boolean;
  /** The address of a line outside the range that seems to belong to the scenario. */
  leftOut?: string;
  /** The linked tables that are passed as pairs. */
  tables: (TablePair & { cells: Cell[][] })[];
}

/** The address of a cell, by its row and column within an area. */
export const cellAddress = (area: Area, row: number, column: number): string =>
  formatAddress({ sheet: area.sheet, row: area.row + row, column: area.column + column });

/** The range as a function gets it. */
export const valuesOf = ({ cells }: Pick<BoundRange, 'cells'>): Cell['value'][][] =>
  cells.map((row) => row.map(({ value }) => value));

/** The pairs that every call on the scenario needs. */
export const pairsOf = ({ tables }: BoundRange): Argument[] =>
  tables.flatMap((table) => [table.setting, valuesOf(table)]);

/** Unsaved edits, and the text from which they started. */
export interface Draft {
  base: string;
  text: string;
}

export const survivesReload = ({ base, text }: Draft): boolean => base.length + text.length <= MAX_DRAFT_LENGTH;

/** The range that the editor and the charts follow. It is kept in the workbook, and so are unsaved edits. */
export class Binding {
  readonly bound = new Store<BoundRange | undefined>(undefined);
  readonly draft = new Store<Draft | undefined>(undefined);
  /** Whether the range that was bound has been deleted. */
  readonly deleted = new Store(false);
  /** The draft as the workbook holds it, once that is known. */
  private stored?: string;

  constructor(readonly workbook: Workbook) {}

  /** Reads the range, and the first time also the unsaved edits of an earlier visit. */
  async restore(): Promise<void> {
    if (this.stored === undefined) {
      const stored = (await this.workbook.setting(DRAFT)) ?? '';
      this.stored ??= stored;
      if (!this.draft.value && this.stored) this.draft.set(parseDraft(this.stored));
    }
    await this.refresh();
  }

  /** Reads the range again. Listeners hear only of a real change. */
  readonly refresh = coalesced(async () => {
    const area = await this.workbook.marked(MARK);
    const bound = area && (await this.read(area));
    this.deleted.set(!bound && (this.deleted.value || !!this.bound.value || !!this.draft.value));
    if (JSON.stringify(bound) !== JSON.stringify(this.bound.value)) this.bound.set(bound);
  });

  /** The range as it is now. */
  async current(): Promise<BoundRange> {
    await this.refresh();
    if (this.bound.value) return this.bound.value;
    throw new InputError(
      this.deleted.value
        ? DELETED
        : 'There is no scenario yet. Insert an example, or select its cells and choose Use selection.',
    );
  }

  /** The range as it is now, for work that must not leave out what the editor shows. */
  async saved(): Promise<BoundRange> {
    const bound = await this.current();
    if (this.draft.value) throw new InputError('The Scenario tab has unsaved edits. Save or discard them first.');
    return bound;
  }

  /** Follows another range, and drops unsaved edits. */
  async bind(area: Area): Promise<void> {
    if (area.rows * area.columns > MAX_CELLS) {
      const limit = MAX_CELLS.toLocaleString('en-GB');
      throw new InputError(`${formatAddress(area)} has more than ${limit} cells. Select only the scenario.`);
    }
    await this.workbook.mark(MARK, area);
    this.draft.set(undefined);
    await this.refresh();
    await this.storeDraft();
  }

  /** Sets the unsaved edits and stores them at once. */
  edit(draft: Draft | undefined): Promise<void> {
    this.draft.set(draft);
    return this.storeDraft();
  }

  /** Any write can clear Excel's Undo, so the editor calls this only when typing stops, and it writes only a change. */
  readonly storeDraft = coalesced(async () => {
    const draft = this.draft.value;
    const text = draft && survivesReload(draft) ? JSON.stringify(draft) : '';
    if (text === this.stored) return;
    const failure = text
      ? 'Your edits are in the editor, but could not be stored in the workbook.'
      : 'That is done, but your earlier edits could not be cleared from the workbook, and may reappear.';
    await this.workbook.saveSetting(DRAFT, text).catch(failWith(failure));
    this.stored = text;
  });

  private async read(area: Area): Promise<BoundRange> {
    const above = Math.min(MARGIN, area.row);
    const below = Math.min(MARGIN, sheetRows - area.row - area.rows);
    const rows = await this.workbook.read({ ...area, row: area.row - above, rows: above + area.rows + below });
    const [before, cells, after] = [
      rows.slice(0, above),
      rows.slice(above, above + area.rows),
      rows.slice(above + area.rows),
    ];
    const outside = rowLeftOut(before, cells, after);
    const pairs = cells.flatMap(([first]) => pairIn(first, area.sheet) ?? []);
    return {
      area,
      cells,
      textBelow: typeof after[0]?.[0].value === 'string',
      leftOut: outside === undefined ? undefined : cellAddress(area, outside, 0),
      tables: await Promise.all(pairs.map(async (pair) => ({ ...pair, cells: await this.workbook.read(pair.area) }))),
    };
  }
}

/** The setting travels with the file, so it may hold anything. */
function parseDraft(stored: string): Draft | undefined {
  try {
    const { base, text } = JSON.parse(stored) as Partial<Draft>;
    return typeof base === 'string' && typeof text === 'string' ? { base, text } : undefined;
  } catch {
    return undefined;
  }
}
