import type { CellError } from '../../functions/declare';
import type { Area, Place } from './address';
import type { Entry, Picture, SheetPlan } from './plan';

export type { Area, Place } from './address';
export type { CellBlock, ChartPlan, Entry, Format, Picture, SeriesPlan, SheetPlan, CellStyle } from './plan';

/** A cell as it stands. `value` is null only where the cell is truly blank. */
export interface Cell {
  value: number | string | boolean | CellError | null;
  /** With its `=`, in English with commas and no namespace. A cell that a formula spills into has none. */
  formula?: string;
}

export interface Selection {
  /** Whole rows and columns are cut down to the part that is in use. */
  area: Area;
  active: Place;
}

/** Whether formulas show their current values: under `manual` calculation they may not. */
export type Calculation = 'done' | 'running' | 'manual';

export interface WorkbookObserver {
  /** Whether the spreadsheet is keeping a call waiting, as Excel does while a cell is being edited. */
  waiting(isWaiting: boolean): void;
  /** A call has done its work but for some part, such as showing the sheet that it added. */
  warn(text: string): void;
}

/**
 * All that the task pane asks of a spreadsheet. A call that fails for a reason that the user can mend, such as a
 * missing or protected sheet, rejects with an `InputError`. Only Excel needs the optional methods.
 */
export interface Workbook {
  sheets(): Promise<string[]>;
  selection(): Promise<Selection>;
  /** Shows the area's sheet and selects the area. */
  select(area: Area): Promise<void>;
  read(area: Area): Promise<Cell[][]>;
  /** Writes from `at` rightwards and down. Null clears a cell; cells past the end of a short row are left alone. */
  write(at: Place, rows: readonly (readonly Entry[])[]): Promise<void>;
  /** Puts blank cells in the area and moves the rest down, so that formulas which span it grow with it. */
  insertCells(area: Area): Promise<void>;
  /** Removes the area's cells and moves the rest up, so that formulas which span it shrink with it. */
  deleteCells(area: Area): Promise<void>;
  /** Adds and shows a sheet, under the plan's name or the nearest free one, which it returns. */
  addSheet(plan: SheetPlan): Promise<string>;
  insertPicture(at: Place, picture: Picture): Promise<void>;
  /** Adds and shows a copy of a sheet with values in place of formulas, and returns its name. */
  copyValues(sheet: string): Promise<string>;
  /** Calls `listener`, perhaps more often than needed, when cells or sheets change. Returns a function that unsubscribes. */
  onChange(listener: () => void): () => void;
  /** Asks for the events that `onChange` passes on. If it rejects, calling it again asks for those that were refused. */
  registerEvents?(): Promise<void>;
  observe?(observer: WorkbookObserver): void;
  calculation?(): Promise<Calculation>;
  /** Keeps an area with the workbook, under a name of letters. It follows moved cells and a renamed sheet. */
  mark(name: string, area: Area): Promise<void>;
  /** Undefined where nothing was marked, or its cells have been deleted. */
  marked(name: string): Promise<Area | undefined>;
  /** Keeps a short text with the workbook. */
  saveSetting(name: string, value: string): Promise<void>;
  setting(name: string): Promise<string | undefined>;
}
