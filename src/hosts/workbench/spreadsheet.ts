import { CalculationMode, UniverSheetsCorePreset, type FWorkbook } from '@univerjs/preset-sheets-core';
import english from '@univerjs/preset-sheets-core/locales/en-US';
import { createUniver, LocaleType, type FUniver, type Injector } from '@univerjs/presets';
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
