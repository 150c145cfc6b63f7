import { CalculationMode, ILayoutService, UniverSheetsCorePreset, type FWorkbook } from '@univerjs/preset-sheets-core';
import english from '@univerjs/preset-sheets-core/locales/en-US';
import {
  createUniver,
  LifecycleService,
  LifecycleStages,
  LocaleType,
  type FUniver,
  type Injector,
} from '@univerjs/presets';
import '@univerjs/preset-sheets-core/lib/index.css';

export interface Spreadsheet {
  container: HTMLElement;
  api: FUniver;
  /** Univer's services, for what its facade does not offer. */
  injector: Injector;
  /** The workbook that is open. */
  book(): FWorkbook;
}

/** Starts Univer in `container`, with no workbook yet. */
export function startSpreadsheet(container: HTMLElement): Spreadsheet {
  const preset = UniverSheetsCorePreset({
    container,
    ribbonType: 'simple',
    // What a formula spills is not stored.
    formula: { initialFormulaComputing: CalculationMode.FORCED },
    sheets: { disableForceStringAlert: true, disableForceStringMark: true },
  });
  const { univer, univerAPI } = createUniver({
    locale: LocaleType.EN_US,
    locales: { [LocaleType.EN_US]: english },
    presets: [preset],
  });
  return { container, api: univerAPI, injector: univer.__getInjector(), book: () => univerAPI.getActiveWorkbook()! };
}

/** Univer draws its controls before the services behind them exist, and they throw if used. So they are hidden till then. */
export async function showWhenReady({ container, injector }: Spreadsheet): Promise<void> {
  container.style.visibility = 'hidden';
  await injector.get(LifecycleService).onStage(LifecycleStages.Rendered);
  container.style.visibility = '';
  injector.get(ILayoutService).focus();
}
