import { CalculationMode, ILayoutService, UniverSheetsCorePreset, type FWorkbook } from '@univerjs/preset-sheets-core';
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

/** In a sheet Tab moves between cells, so F6 moves between the sheet and the pane, as it does in Excel. */
export function switchOnF6({ injector }: Spreadsheet, pane: HTMLElement): void {
  addEventListener(
    'keydown',
    (event) => {
      if (event.key !== 'F6') return;
      event.preventDefault();
      if (pane.contains(document.activeElement)) injector.get(ILayoutService).focus();
      else pane.querySelector<HTMLElement>('[role=tab][aria-selected=true]')?.focus();
    },
    { capture: true },
  );
}
