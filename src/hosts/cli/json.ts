// What `--json` prints for `run` and `check`. Programs read it, so a field may be added but never renamed.
import type { Diagnostic } from '../../../dsl';
import manifest from '../../../package.json';
import { missing, type Report, type ReportBlock, type ReportCell } from '../../presentation/report/document';

const cellValue = (cell: ReportCell): number | string | null =>
  typeof cell !== 'string' ? cell.value : cell === missing ? null : cell;

const blockData = (block: ReportBlock): object =>
  block.kind === 'table' ? { ...block, rows: block.rows.map((row) => row.map(cellValue)) } : block;

/** The report without its charts, and with every digit of its tables. */
export const reportJson = ({ title, subtitle, sections }: Report): string =>
  JSON.stringify({
    version: manifest.version,
    title,
    subtitle,
    sections: sections.map(({ heading, blocks }) => ({
      heading,
      blocks: blocks.filter(({ kind }) => kind !== 'chart').map(blockData),
    })),
  });

/** The user's own text is left out, since it may be a member's row. */
export const checksJson = (checks: { file: string; ok: boolean; diagnostics: Diagnostic[] }[]): string =>
  JSON.stringify(
    checks.map(({ diagnostics, ...check }) => ({
      ...check,
      diagnostics: diagnostics.map(({ severity, code, line, column, message, fix }) => ({
        severity,
        code,
        line,
        column,
        message,
        fix,
      })),
    })),
  );
