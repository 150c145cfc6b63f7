import { ILayoutService, KeyCode } from '@univerjs/preset-sheets-core';
import {
  DOCS_FORMULA_BAR_EDITOR_UNIT_ID_KEY,
  DOCS_NORMAL_EDITOR_UNIT_ID_KEY,
  ICommandService,
} from '@univerjs/presets';
import type { Spreadsheet } from './spreadsheet';

/** The commands that take the keys while a list of functions is open, in a cell and in the formula bar. */
const completions = [DOCS_NORMAL_EDITOR_UNIT_ID_KEY, DOCS_FORMULA_BAR_EDITOR_UNIT_ID_KEY].map(
  (editor) => `sheet.formula-embedding-editor.search_function.${editor}`,
);

export function handleKeys({ injector }: Spreadsheet, pane: HTMLElement): void {
  const commands = injector.get(ICommandService);

  function onKey(event: KeyboardEvent): void {
    if (event.key === 'F6') {
      // In a sheet Tab moves between cells, so F6 moves between the sheet and the pane, as it does in Excel.
      event.preventDefault();
      if (pane.contains(document.activeElement)) injector.get(ILayoutService).focus();
      else pane.querySelector<HTMLElement>('[role=tab][aria-selected=true]')?.focus();
    } else if (/^[^\w.]$/.test(event.key)) {
      // Univer closes the list only at a pause in typing, and until then the list would take Enter for itself.
      const open = completions.filter((id) => commands.hasCommand(id));
      open.forEach((id) => commands.syncExecuteCommand(id, { keyCode: KeyCode.ESC }));
    }
  }

  addEventListener('keydown', onKey, { capture: true });
}
