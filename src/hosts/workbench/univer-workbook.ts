import {
  DeleteRangeMoveUpCommand,
  FormulaDataModel,
  InsertRangeMoveDownCommand,
  SCOPE_WORKBOOK_VALUE_DEFINED_NAME,
  SetDefinedNameMutation,
  SetRangeValuesCommand,
  type FWorkbook,
  type FWorksheet,
  type ISetDefinedNameMutationParam,
} from '@univerjs/preset-sheets-core';
import { CommandType, Tools, type ICellData } from '@univerjs/presets';
import { InputError } from '../../errors';
import { areaOf, formatAddress, markName, parseAddress, type Area } from '../../presentation/workbook/address';
import { checkArea, checkEntries, checkNotBusy, missingSheet } from '../../presentation/workbook/checks';
import { freeSheetName } from '../../presentation/workbook/sheet-name';
import type { Cell, Entry, Picture, Place, Selection, SheetPlan, Workbook } from '../../presentation/workbook/workbook';
import { areaOfRange, cellDataOf, rangeOf, valueOf } from './cells';
import { changeFigures, figuresOf, pictureFigure } from './figures';
import { plannedSheet, type SheetData } from './planned-sheet';
import type { Spreadsheet } from './spreadsheet';

const blank: ICellData = { v: null, t: null, f: null, si: null, p: null };
const refused = 'The cells could not be changed. Unprotect the sheet or unmerge the cells, and try again.';

export class UniverWorkbook implements Workbook {
  private readonly listeners = new Set<() => void>();
  private telling = false;

  constructor(private readonly spreadsheet: Spreadsheet) {
    const { api } = spreadsheet;
    api.addEvent(api.Event.CommandExecuted, ({ type, id }) => {
      // The cell editor is a document of its own, which changes with every key.
      if (type === CommandType.MUTATION && !id.startsWith('doc.')) this.changed();
    });
  }

  async sheets(): Promise<string[]> {
    return this.book.getSheets().map((sheet) => sheet.getSheetName());
  }

  async selection(): Promise<Selection> {
    const sheet = this.book.getActiveSheet();
    const name = sheet.getSheetName();
    const range = this.book.getActiveRange() ?? sheet.getRange(0, 0);
    const cell = this.book.getActiveCell() ?? range;
    const area = areaOfRange(name, range.getRange());
    if (area.rows === sheet.getMaxRows()) area.rows = this.used(name).rows;
    if (area.columns === sheet.getMaxColumns()) area.columns = this.used(name).columns;
    return { area, active: { sheet: name, row: cell.getRow(), column: cell.getColumn() } };
  }

  async select(area: Area): Promise<void> {
    const sheet = (await this.prepare(area)).activate();
    sheet.getRange(rangeOf(area)).activate();
    const seen = sheet.getVisibleRange();
    const inView = seen && area.row >= seen.startRow && area.row < seen.endRow && area.column >= seen.startColumn;
    if (!inView || area.column >= seen.endColumn) sheet.scrollToCell(area.row, area.column);
  }

  async read(area: Area): Promise<Cell[][]> {
    return this.cells(area);
  }

  /** What `read` gives, at once. */
  cells(area: Area): Cell[][] {
    checkArea(area);
    const sheet = this.sheet(area.sheet).getSheet();
    const [unitId, sheetId] = [sheet.getUnitId(), sheet.getSheetId()];
    const model = this.spreadsheet.injector.get(FormulaDataModel);
    const spilled = model.getArrayFormulaCellData()[unitId]?.[sheetId];
    return Array.from({ length: area.rows }, (_, down) =>
      Array.from({ length: area.columns }, (_, across) => {
        const [row, column] = [area.row + down, area.column + across];
        const own = sheet.getCellRaw(row, column);
        const value = valueOf(spilled?.[row]?.[column] ?? own);
        const formula = (own?.f || own?.si) && model.getFormulaStringByCell(row, column, sheetId, unitId);
        return formula ? { value: value ?? '', formula } : { value };
      }),
    );
  }

  async write(at: Place, rows: readonly (readonly Entry[])[]): Promise<void> {
    checkEntries(at, rows);
    const area = areaOf(at, rows);
    if (area.columns === 0) return;
    const sheet = await this.prepare(area);
    const value: Record<number, Record<number, ICellData>> = {};
    rows.forEach((entries, down) =>
      entries.forEach((entry, across) => {
        (value[at.row + down] ??= {})[at.column + across] = { ...blank, ...cellDataOf(entry) };
      }),
    );
    const where = { unitId: this.book.getId(), subUnitId: sheet.getSheetId(), range: rangeOf(area) };
    await this.command(SetRangeValuesCommand.id, { ...where, value });
  }

  async insertCells(area: Area): Promise<void> {
    // The command works only on the sheet that is showing.
    (await this.prepare(area)).activate();
    await this.command(InsertRangeMoveDownCommand.id, { range: rangeOf(area) });
  }

  async deleteCells(area: Area): Promise<void> {
    (await this.prepare(area)).activate();
    await this.command(DeleteRangeMoveUpCommand.id, { range: rangeOf(area) });
  }

  async addSheet(plan: SheetPlan): Promise<string> {
    return this.add(freeSheetName(plan.name, await this.sheets()), plannedSheet(plan, this.spreadsheet));
  }

  async insertPicture(at: Place, picture: Picture): Promise<void> {
    const sheet = (await this.prepare({ ...at, rows: 1, columns: 1 })).getSheet();
    changeFigures(this.spreadsheet, sheet, [...figuresOf(sheet), pictureFigure(formatAddress(at), picture)]);
  }

  async copyValues(name: string): Promise<string> {
    const cells = this.cells(this.used(name));
    checkNotBusy(name, cells);
    const copy = Tools.deepClone(this.sheet(name).getSheet().getSnapshot());
    cells.forEach((values, row) =>
      values.forEach(({ value }, column) => {
        if (value !== null)
          (copy.cellData[row] ??= {})[column] = { s: copy.cellData[row]?.[column]?.s, ...cellDataOf(value) };
      }),
    );
    return this.add(freeSheetName(name, await this.sheets(), ' values'), { ...copy, id: undefined });
  }

  onChange(listener: () => void): () => void {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  }

  async mark(name: string, area: Area): Promise<void> {
    this.sheet(area.sheet);
    const id = markName(name);
    const definition: ISetDefinedNameMutationParam = {
      unitId: this.book.getId(),
      id,
      name: id,
      formulaOrRefString: formatAddress(area, { sheet: true, absolute: true }),
      localSheetId: SCOPE_WORKBOOK_VALUE_DEFINED_NAME,
      hidden: true,
    };
    // A mutation, unlike a command, is not a step for the user to undo.
    await this.command(SetDefinedNameMutation.id, definition);
  }

  async marked(name: string): Promise<Area | undefined> {
    const reference = this.book.getDefinedName(markName(name))?.getFormulaOrRefString().replace(/^=/, '');
    if (!reference || reference.includes('#REF!')) return undefined;
    const area = parseAddress(reference);
    return this.book.getSheetByName(area.sheet) ? area : undefined;
  }

  async saveSetting(name: string, value: string): Promise<void> {
    const model = this.book.getWorkbook();
    if (model.getCustomMetadata()?.[name] === value) return;
    model.setCustomMetadata({ ...model.getCustomMetadata(), [name]: value });
    this.changed();
  }

  async setting(name: string): Promise<string | undefined> {
    return this.book.getWorkbook().getCustomMetadata()?.[name];
  }

  private get book(): FWorkbook {
    return this.spreadsheet.book();
  }

  private sheet(name: string): FWorksheet {
    const sheet = this.book.getSheetByName(name);
    if (!sheet) throw missingSheet(name);
    return sheet;
  }

  /** Finishes any typing in a cell, and makes the area's sheet large enough to hold it. */
  private async prepare(area: Area): Promise<FWorksheet> {
    await this.finishTyping();
    const sheet = this.sheet(area.sheet);
    if (sheet.getMaxRows() < area.row + area.rows) sheet.setRowCount(area.row + area.rows);
    if (sheet.getMaxColumns() < area.column + area.columns) sheet.setColumnCount(area.column + area.columns);
    return sheet;
  }

  private async finishTyping(): Promise<void> {
    if (this.book.isCellEditing()) await this.book.endEditingAsync(true);
  }

  private async add(name: string, sheet: SheetData): Promise<string> {
    await this.finishTyping();
    return this.book.create(name, sheet.rowCount, sheet.columnCount, { sheet }).getSheetName();
  }

  /** From A1 to the last cell that holds anything or is spilled into. */
  private used(name: string): Area {
    const sheet = this.sheet(name).getSheet();
    const model = this.spreadsheet.injector.get(FormulaDataModel);
    const spilled = model.getArrayFormulaCellData()[sheet.getUnitId()]?.[sheet.getSheetId()] ?? {};
    const area = { sheet: name, row: 0, column: 0, rows: 1, columns: 1 };
    for (const [row, cells] of [...Object.entries(sheet.getSnapshot().cellData), ...Object.entries(spilled)]) {
      for (const [column, cell] of Object.entries<ICellData | undefined>(cells ?? {})) {
        if (valueOf(cell) === null && !cell?.f && !cell?.si) continue;
        area.rows = Math.max(area.rows, Number(row) + 1);
        area.columns = Math.max(area.columns, Number(column) + 1);
      }
    }
    return area;
  }

  private async command(id: string, params: object): Promise<void> {
    if (!(await this.spreadsheet.api.executeCommand(id, params))) throw new InputError(refused);
  }

  /** One edit is many mutations, and listeners need only the outcome. */
  private changed(): void {
    if (this.telling) return;
    this.telling = true;
    setTimeout(() => {
      this.telling = false;
      this.listeners.forEach((listener) => listener());
    });
  }
}
