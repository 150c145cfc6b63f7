import type { Report } from './document';

export { buildReport, type ReportOptions } from './build';
export type { Report } from './document';
export { reportPictures, reportSheet } from './sheet';
export { reportText } from './text';

/** One page that needs no other file, and prints on A4. */
export async function reportHtml(report: Report): Promise<string> {
  return (await import('./html')).pageOf(report);
}

/** A formatted workbook, with a sheet for each section. */
export async function reportXlsx(report: Report): Promise<Uint8Array> {
  return (await import('./xlsx')).workbookOf(report);
}
