import { InputError } from '../../errors';
import { formatAddress, markName, sheetColumns, sheetRows, type Area } from '../../presentation/workbook/address';
import { checkArea, checkEntries, missingSheet } from '../../presentation/workbook/checks';
import type { Calculation, Selection, Workbook, WorkbookObserver } from '../../presentation/workbook/workbook';
import { locate, rangeOf, readCells, writeCells } from './cells';
import { addPictures } from './drawings';
import type { Namespace } from './namespace';
import { errorCode, explain } from './refusals';
import { addSheet, copyValues, sheetNames, usedArea } from './sheet';

type Context = Excel.RequestContext;

const EVENTS = ['onChanged', 'onCalculated', 'onAdded', 'onDeleted'] as const;
/** A call that has taken this long is probably waiting for the user to leave a cell. */
const SLOW_MILLISECONDS = 3_000;

/** The open workbook. It needs nothing later than ExcelApi 1.12. */
export function excelWorkbook(namespace?: Namespace): Workbook {
  const listeners = new Set<() => void>();
  const unregistered = new Set(EVENTS);
  let observer: WorkbookObserver | undefined;
  let slowCalls = 0;
  let sheetsBeingAdded = 0;

  const warn = (text: string): void => observer?.warn(text);

  async function changed(): Promise<void> {
    if (sheetsBeingAdded === 0) listeners.forEach((listener) => listener());
  }

  /** `sheet` is the one that the calls need. Desktop Excel holds them while a cell is being edited. */
  async function run<T>(calls: (context: Context) => Promise<T>, sheet?: string): Promise<T> {
    let slow = false;
    const timer = setTimeout(() => {
      slow = true;
      observer?.waiting(++slowCalls > 0);
    }, SLOW_MILLISECONDS);
    try {
      return await Excel.run({ delayForCellEdit: true }, calls);
    } catch (error) {
      throw errorCode(error) === 'ItemNotFound' && sheet !== undefined ? missingSheet(sheet) : explain(error);
    } finally {
      clearTimeout(timer);
      if (slow) observer?.waiting(--slowCalls > 0);
    }
  }

  /** Every step of adding a sheet raises an event. Listeners hear once, at the end. */
  async function whileAdding(added: Promise<string>): Promise<string> {
    sheetsBeingAdded++;
    try {
      return await added;
    } finally {
      sheetsBeingAdded--;
      void changed();
    }
  }

  return {
    sheets: () => run(sheetNames),
    selection: () => run(selection),
    select: (area) => run((context) => select(context, area), area.sheet),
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
    insertCells: (area) => run(async (context) => void rangeOf(context, area).insert('Down').untrack(), area.sheet),
    deleteCells: (area) => run(async (context) => rangeOf(context, area).delete('Up'), area.sheet),
    addSheet: (plan) => whileAdding(run((context) => addSheet(context, plan, warn, namespace))),
    insertPicture: (at, picture) => run((context) => addPictures(context, [{ ...picture, at }]), at.sheet),
    copyValues: (sheet) => whileAdding(run((context) => copyValues(context, sheet, warn), sheet)),
    onChange(listener) {
      listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    async registerEvents() {
      // A request each, since Excel abandons a request at its first refusal.
      const outcomes = await Promise.allSettled(
        [...unregistered].map(async (event) => {
          await run(async ({ workbook }) => void workbook.worksheets[event].add(changed));
          unregistered.delete(event);
        }),
      );
      for (const outcome of outcomes) if (outcome.status === 'rejected') throw outcome.reason;
    },
    observe: (given) => void (observer = given),
    calculation: () => run(calculation),
    mark: (name, area) => run((context) => mark(context, markName(name), area), area.sheet),
    marked: (name) => run((context) => marked(context, markName(name))),
    saveSetting: (name, value) => run(async (context) => void context.workbook.settings.add(name, value)),
    setting: (name) =>
      run(async (context) => {
        const setting = context.workbook.settings.getItemOrNullObject(name).load('value');
        await context.sync();
        return setting.isNullObject ? undefined : String(setting.value);
      }),
  };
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

async function select(context: Context, area: Area): Promise<void> {
  const sheet = context.workbook.worksheets.getItem(area.sheet).load('visibility');
  await context.sync();
  if (sheet.visibility !== 'Visible') {
    throw new InputError(`The sheet "${area.sheet}" is hidden. Right-click a sheet's tab and choose Unhide.`);
  }
  sheet.activate();
  rangeOf(context, area).select();
}

async function calculation(context: Context): Promise<Calculation> {
  const application = context.workbook.application.load(['calculationMode', 'calculationState']);
  await context.sync();
  if (application.calculationMode === 'Manual') return 'manual';
  // Not the state Pending, in which a workbook with a volatile function can stay for ever.
  return application.calculationState === 'Calculating' ? 'running' : 'done';
}

async function mark(context: Context, name: string, area: Area): Promise<void> {
  const existing = context.workbook.names.getItemOrNullObject(name);
  await context.sync();
  // Moved in one step, so that a refusal leaves it where it was.
  if (!existing.isNullObject) existing.formula = `=${formatAddress(area, { sheet: true, absolute: true })}`;
  else context.workbook.names.add(name, rangeOf(context, area)).visible = false;
}

async function marked(context: Context, name: string): Promise<Area | undefined> {
  // Catching a missing name saves the round trip of asking first, on every read of the scenario.
  const range = context.workbook.names.getItem(name).getRangeOrNullObject();
  const area = locate(range);
  try {
    await context.sync();
  } catch (error) {
    if (errorCode(error) === 'ItemNotFound') return undefined;
    throw error;
  }
  return range.isNullObject ? undefined : area();
}
