import type { Report } from '../../../src/presentation/report';
import { cellText } from '../../../src/presentation/report/document';

export const blocks = (report: Report, heading: string) =>
  report.sections.find((section) => section.heading === heading).blocks;

const tableBlocks = (report: Report, heading: string) =>
  blocks(report, heading).filter((block) => block.kind === 'table');

/** The rows of a section's tables, with figures as numbers. */
export const tables = (report: Report, heading: string) =>
  tableBlocks(report, heading).map(({ rows }) =>
    rows.map((row) => row.map((cell) => (typeof cell === 'string' ? cell : cell.value))),
  );

/** A section's tables as a reader sees them: the caption, the header, then a line for each row. */
export const printedTables = (report: Report, heading: string) =>
  tableBlocks(report, heading).map(({ caption, header, rows }) => [
    caption,
    ...[header, ...rows].map((row) => row.map(cellText).join(' | ')),
  ]);

/** A section's prose, a sentence or a listed item at a time. */
export const sentences = (report: Report, heading = 'Findings'): string[] =>
  blocks(report, heading).flatMap((block) => {
    if (block.kind === 'list') return block.items;
    if (!('text' in block)) return [];
    return `${'lead' in block ? block.lead : ''} ${block.text}`.trim().split(/(?<=\.) (?=[A-Z])/);
  });

export const auditRecord = (report: Report): string[] =>
  blocks(report, 'Audit record').find((block) => block.kind === 'code').lines;
