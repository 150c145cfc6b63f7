// New sheets. One whose cells cannot be filled is removed again; one that lacks only a chart or the focus is kept.
import { InputError } from '../../errors';
import { type Area, columnIndex, parseAddress } from '../../presentation/workbook/address';
import { checkArea, checkNotBusy, checkPlan } from '../../presentation/workbook/checks';
import { looksOf, type AreaLook } from '../../presentation/workbook/look';
import type { SheetPlan } from '../../presentation/workbook/plan';
import { freeSheetName } from '../../presentation/workbook/sheet-name';
import { Batch } from './batch';
import { locate, queueCells, queueNumberFormat, rangeOf, readCells } from './cells';
import { addCharts, addPictures, POINTS_PER_PIXEL } from './drawings';
import type { Namespace } from './namespace';
import { explain } from './refusals';

type Context = Excel.RequestContext;
type ShowWarning = (text: string) => void;

export async function sheetNames(context: Context): Promise<string[]> {
  const sheets = context.workbook.worksheets.load('items/name');
  await context.sync();
  return sheets.items.map(({ name }) => name);
}

/** An empty sheet gives its first cell. */
export async function usedArea(context: Context, sheet: string): Promise<Area> {
  const used = locate(context.workbook.worksheets.getItem(sheet).getUsedRange(true));
  await context.sync();
  return used();
}

/** Takes at most eight round trips, and one more for each few megabytes. */
export async function addSheet(
  context: Context,
  plan: SheetPlan,
  warn: ShowWarning,
  namespace?: Namespace,
): Promise<string> {
  checkPlan(plan);
  const name = freeSheetName(plan.name, await sheetNames(context));
  const sheet = context.workbook.worksheets.add(name);
  await fillOrRemove(context, sheet, `The sheet "${name}"`, () => fillCells(context, name, plan, namespace));

  const pictures = (plan.pictures ?? []).map((picture) => ({ ...picture, at: parseAddress(picture.at, name) }));
  const without = (what: string) => (error: unknown) =>
    warn(`Its ${what} could not be added. ${explain(error).message}`);
  await addCharts(context, name, plan.charts ?? []).catch(without('charts'));
  await addPictures(context, pictures).catch(without('pictures'));
  // Both of these are refused while another workbook has the focus.
  sheet.activate();
  sheet.showGridlines = false;
  await context.sync().catch((error: unknown) => warn(notShown(error)));
  return name;
}

export async function copyValues(context: Context, sheet: string, warn: ShowWarning): Promise<string> {
  const used = await usedArea(context, sheet);
  checkArea(used);
  checkNotBusy(sheet, await readCells(context, used));
  const name = freeSheetName(sheet, await sheetNames(context), ' values');
  const copy = context.workbook.worksheets.getItem(sheet).copy('End');
  await fillOrRemove(context, copy, `The copy of "${sheet}"`, async () => {
    copy.load('name');
    await context.sync();
    // The values come from the original, because the copy's own formulas start to calculate afresh.
    const copied = { ...used, sheet: copy.name };
    rangeOf(context, copied).copyFrom(rangeOf(context, used), 'Values');
    // Adding a sheet can itself start a calculation.
    checkNotBusy(sheet, await readCells(context, copied));
    // Renamed last, so that a sheet which still has formulas is never called "values".
    copy.name = name;
    await context.sync();
  });
  copy.activate();
  await context.sync().catch((error: unknown) => warn(notShown(error)));
  return name;
}

const notShown = (error: unknown): string => `Excel would not show it: click its tab. ${explain(error).message}`;

/** `sheet` has just been queued for adding. */
async function fillOrRemove(
  context: Context,
  sheet: Excel.Worksheet,
  description: string,
  fill: () => Promise<void>,
): Promise<void> {
  // A round trip of its own, so that a refusal can only mean that there is no sheet to remove.
  await context.sync();
  try {
    await fill();
  } catch (error) {
    sheet.delete();
    await context.sync().catch(() => {
      throw new InputError(`${explain(error).message} ${description} is unfinished: delete it.`);
    });
    throw error;
  }
}

async function fillCells(context: Context, sheet: string, plan: SheetPlan, namespace?: Namespace): Promise<void> {
  const batch = new Batch(context);
  for (const [letter, width] of Object.entries(plan.columnWidths ?? {})) {
    const top = { sheet, row: 0, column: columnIndex(letter), rows: 1, columns: 1 };
    await batch.queue(() => (rangeOf(context, top).format.columnWidth = width * POINTS_PER_PIXEL));
  }
  for (const { at, rows } of plan.blocks) await queueCells(batch, parseAddress(at, sheet), rows, namespace);
  for (const look of looksOf(plan, sheet)) {
    await batch.queue(() => applyLook(rangeOf(context, look.area).format, look));
    if (look.numberFormat) await queueNumberFormat(batch, look.area, look.numberFormat);
  }
  await batch.send();
}

function applyLook(format: Excel.RangeFormat, look: AreaLook): void {
  if (look.bold) format.font.bold = true;
  if (look.size) format.font.size = look.size;
  if (look.font) format.font.name = look.font;
  if (look.ink) format.font.color = look.ink;
  if (look.fill) format.fill.color = look.fill;
  if (look.right) format.horizontalAlignment = 'Right';
  if (look.rule) {
    const edge = format.borders.getItem('EdgeBottom');
    edge.style = 'Continuous';
    edge.color = look.rule;
  }
}
