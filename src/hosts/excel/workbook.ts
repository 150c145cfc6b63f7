import { InputError } from '../../errors';
import { markName, sheetColumns, sheetRows, type Area } from '../../presentation/workbook/address';
import { checkArea, checkEntries, checkPlan, checkSettled, missingSheet } from '../../presentation/workbook/checks';
import { errorCode, locate, rangeOf, readCells, writeCells } from './cells';
import { addPicture, fillSheet } from './sheet';
import type { Namespace } from './namespace';
import { freeSheetName } from '../../presentation/workbook/sheet-name';
import type { Selection, Workbook } from '../../presentation/workbook/workbook';

type Context = Excel.RequestContext;

/** What to do about the refusals that a user can mend, by Excel's code. */
const advice: Record<string, string> = {
  AccessDenied: 'The sheet or workbook is protected or read-only. Unprotect it on the Review tab, and try again.',
  InsertDeleteConflict: 'Excel could not move the cells below, perhaps for a table or merged cells. Insert rows there.',
  InvalidSelection: 'Select one block of cells, and try again.',
};

/** The open workbook, through nothing later than ExcelApi 1.12. */
export function excelWorkbook(namespace?: Namespace): Workbook {
  const listeners = new Set<() => void>();
  let watching: Promise<void> | undefined;

  return {
    sheets: () => run(sheetNames),
    selection: () => run(selection),
    select: (area) =>
      run(async (context) => {
        context.workbook.worksheets.getItem(area.sheet).activate();
        rangeOf(context, area).select();
      }, area.sheet),
    read: (area) =>
      run((context) => {
        checkArea(area);
        return readCells(context, area, namespace);
      }, area.sheet),
    write: (at, rows) =>
      run((context) => {
        checkEntries(at, rows);
        return writeCells(context, at, rows, namespace);
      }, at.sheet),
    insertCells: (area) => run(async (context) => void rangeOf(context, area).insert('Down'), area.sheet),
    addSheet: (plan) =>
      run(async (context) => {
        checkPlan(plan);
        const name = freeSheetName(plan.name, await sheetNames(context));
        const sheet = context.workbook.worksheets.add(name);
        await finishSheet(context, sheet, () => fillSheet(context, name, plan, namespace));
        return name;
      }),
    insertPicture: (at, picture) => run((context) => addPicture(context, at, picture), at.sheet),
    copyValues: (sheet) => run((context) => copyValues(context, sheet), sheet),
    onChange(listener) {
      listeners.add(listener);
      watching ??= run(async ({ workbook: { worksheets } }) => {
        const tell = async (): Promise<void> => listeners.forEach((each) => each());
        worksheets.onChanged.add(tell);
        worksheets.onCalculated.add(tell);
        worksheets.onAdded.add(tell);
        worksheets.onDeleted.add(tell);
      });
      return () => void listeners.delete(listener);
    },
    mark: (name, area) =>
      run(async (context) => {
        const range = rangeOf(context, area);
        const old = context.workbook.names.getItemOrNullObject(markName(name));
        await context.sync();
        if (!old.isNullObject) old.delete();
        context.workbook.names.add(markName(name), range).visible = false;
      }, area.sheet),
    marked: (name) => run((context) => marked(context, name)),
    saveSetting: (name, value) => run(async (context) => void context.workbook.settings.add(name, value)),
    setting: (name) =>
      run(async (context) => {
        const setting = context.workbook.settings.getItemOrNullObject(name).load('value');
        await context.sync();
        return setting.isNullObject ? undefined : String(setting.value);
      }),
  };
}

/** Runs a batch once the user has finished typing in a cell. `sheet` is the one that it needs. */
async function run<T>(batch: (context: Context) => Promise<T>, sheet?: string): Promise<T> {
  try {
    return await Excel.run({ delayForCellEdit: true }, batch);
  } catch (error) {
    const code = errorCode(error);
    if (typeof code !== 'string') throw error;
    if (code === 'ItemNotFound' && sheet !== undefined) throw missingSheet(sheet);
    throw new InputError(advice[code] ?? `Excel refused (${code}): ${(error as Error).message}`);
  }
}

async function sheetNames(context: Context): Promise<string[]> {
  const sheets = context.workbook.worksheets.load('items/name');
  await context.sync();
  return sheets.items.map(({ name }) => name);
}

async function selection(context: Context): Promise<Selection> {
  const selected = locate(context.workbook.getSelectedRange());
  const active = locate(context.workbook.getActiveCell());
  await context.sync();
  const area = selected();
  if (area.rows === sheetRows || area.columns === sheetColumns) {
    const used = await usedArea(context, area.sheet);
    if (area.rows === sheetRows) area.rows = used.row + used.rows;
    if (area.columns === sheetColumns) area.columns = used.column + used.columns;
  }
  const { sheet, row, column } = active();
  return { area, active: { sheet, row, column } };
}

/** An empty sheet gives its first cell. */
async function usedArea(context: Context, sheet: string): Promise<Area> {
  const used = locate(context.workbook.worksheets.getItem(sheet).getUsedRange(true));
  await context.sync();
  return used();
}

/** Fills a sheet that has just been asked for and shows it, or takes it away again. */
async function finishSheet(context: Context, sheet: Excel.Worksheet, fill: () => Promise<void>): Promise<void> {
  await context.sync();
  try {
    await fill();
    sheet.activate();
    await context.sync();
  } catch (error) {
    sheet.delete();
    await context.sync();
    throw error;
  }
}

async function copyValues(context: Context, sheet: string): Promise<string> {
  const used = await usedArea(context, sheet);
  checkArea(used);
  checkSettled(sheet, await readCells(context, used));
  const name = freeSheetName(sheet, await sheetNames(context), ' values');
  const copy = context.workbook.worksheets.getItem(sheet).copy('End');
  await finishSheet(context, copy, async () => {
    copy.name = name;
    // The values come from the original, because the copy's own formulas start to calculate afresh.
    rangeOf(context, { ...used, sheet: name }).copyFrom(rangeOf(context, used), 'Values');
  });
  return name;
}

async function marked(context: Context, name: string): Promise<Area | undefined> {
  const item = context.workbook.names.getItemOrNullObject(markName(name));
  await context.sync();
  if (item.isNullObject) return undefined;
  const range = item.getRangeOrNullObject();
  await context.sync();
  if (range.isNullObject) return undefined;
  const area = locate(range);
  await context.sync();
  return area();
}
