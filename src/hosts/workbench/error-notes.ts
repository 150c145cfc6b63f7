import { CellAlertManagerService, CellAlertType } from '@univerjs/preset-sheets-core';
import type { CellError } from '../../functions/declare';
import { busy } from '../../presentation/workbook/checks';
import type { Spreadsheet } from './spreadsheet';

const width = 340;

/** Univer's errors carry no message, so the messages are kept here and put in the note beside the selected cell. */
export class ErrorNotes {
  private readonly reasons = new Map<string, CellError>();

  constructor({ injector, book }: Spreadsheet, pane: HTMLElement) {
    const alerts = injector.get(CellAlertManagerService);
    const show = alerts.showAlert.bind(alerts);
    // A note at the edge of the sheet would lie over the pane.
    pane.addEventListener('focusin', () => alerts.clearAlert());
    alerts.showAlert = (alert) => {
      if (pane.contains(document.activeElement)) return;
      const { subUnitId, row, col } = alert.location;
      const shown = book().getSheetBySheetId(subUnitId)?.getRange(row, col).getValue();
      const reason = this.reasons.get([subUnitId, row, col].join());
      if (shown === busy) show({ ...alert, type: CellAlertType.INFO, title: busy, message: 'Still calculating.' });
      else if (reason && reason.error === shown) show({ ...alert, title: shown, message: reason.message, width });
      else show(alert);
    };
  }

  record(sheetId: string, row: number, column: number, error: CellError): void {
    this.reasons.set([sheetId, row, column].join(), error);
  }

  clear(): void {
    this.reasons.clear();
  }
}
