import type { Chart } from '../charts';

import type { CallOptions, Engine } from '../engine/types';
import type { Argument } from '../functions/declare';
import type { Picture, SheetPlan } from '../workbook/workbook';

export interface Report {
  title: string;
  /** By the id of the view. */
  charts: Record<string, Chart>;
}

export interface ReportOptions extends CallOptions {
  title?: string;
  /** Pass false where only `reportText` or `reportXlsx` will be used, which show no chart: it is quicker. */
  charts?: boolean;
}

export declare function buildReport(
  engine: Engine,
  scenario: Argument,
  pairs?: readonly Argument[],
  options?: ReportOptions,
): Promise<Report>;

/** The findings and tables, for a terminal. It ends with a line break. */
export declare function reportText(report: Report): string;

/** One page that needs no other file. */
export declare function reportHtml(report: Report): Promise<string>;

export declare function reportXlsx(report: Report): Promise<Uint8Array>;

/** The report's charts as pictures for `reportSheet`. It needs a browser. */
export declare function reportPictures(report: Report, document: Document): Promise<Record<string, Picture>>;

export declare function reportSheet(report: Report, pictures?: Record<string, Picture>): SheetPlan;
