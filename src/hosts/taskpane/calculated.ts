// A cell can show its old value while it recalculates, so work that freezes values asks the engine and the workbook first.
import { InputError } from '../../errors';
import type { Workbook } from '../../presentation/workbook/workbook';
import type { Activity } from '../browser/activity';

/** office.js holds a function's result for up to half a second before it sends it to the cell. */
const DELIVERY_MILLISECONDS = 1_000;

const STILL_CALCULATING =
  'The workbook is still calculating, so cells may show old numbers. Try again when it has finished.';
const MANUAL =
  'Calculation is set to manual, so cells may show old numbers. ' +
  'On the Formulas tab, set Calculation Options to Automatic, and try again.';

/** Waits for the add-in's functions to reach their cells, and throws if other formulas may be out of date. */
export async function untilCalculated(workbook: Workbook, activity: Activity): Promise<void> {
  await activity.idleFor(DELIVERY_MILLISECONDS);
  const calculation = await workbook.calculation?.();
  if (calculation === 'manual') throw new InputError(MANUAL);
  if (calculation === 'running') throw new InputError(STILL_CALCULATING);
}

/** Copies the active sheet as values, unless they may be out of date. Returns what happened, as a sentence. */
export async function copyActiveSheet(workbook: Workbook, activity: Activity): Promise<string> {
  const { sheet } = (await workbook.selection()).active;
  if (activity.isRunning()) throw new InputError(STILL_CALCULATING);
  await untilCalculated(workbook, activity);
  return `Copied the values of "${sheet}" to the new sheet "${await workbook.copyValues(sheet)}".`;
}
