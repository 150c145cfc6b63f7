import type { Notation } from '../wording/notation';
import type { Picture, CellStyle } from '../workbook/plan';
import {
  type ReportBlock,
  type ReportCell,
  cellText,
  figureColumns,
  printable,
  type ReportSection,
  type ReportTable,
  wrapWords,
} from './document';

export interface SheetCell {
  value: string | number;
  style?: CellStyle;
  numberFormat?: string;
  right?: boolean;
}

/** Rows from column A, with the picture that stands at the start of some. */
export interface ReportLayout {
  rows: SheetCell[][];
  /** In characters, for the columns that tables use. */
  widths: number[];
  pictures: { row: number; picture: Picture }[];
}

/** A chart's picture, with the words that go above it. */
export interface Exhibit {
  title: string;
  explanation: string;
  picture: Picture;
}

/** Prose goes a line to a row, since a sheet does not fit a row's height to merged cells. */
const lineLength = 110;
const rowPixels = 19;
const narrowest = 12;
const bold: CellStyle = 'result';

/** The most characters on a line of a table's text: in the first column, in the middle, and in the last. */
function roomIn({ header }: ReportTable, column: number): number {
  if (column === 0) return 44;
  return column < header.length - 1 ? 20 : 60;
}

const suffixFormats = { '%': '%', '': '', k: ',"k"', m: ',,"m"', bn: ',,,"bn"' };

function numberFormat({ suffix, decimals }: Notation): string {
  const format = `${suffix === '%' ? '0' : '#,##0'}${decimals > 0 ? `.${'0'.repeat(decimals)}` : ''}${suffixFormats[suffix]}`;
  // Nothing is 0, not 0k.
  return suffix === '%' || suffix === '' ? format : `${format};-${format};0`;
}

/** Cells have no margins, so words that follow a column of figures stand to the right too, clear of it. */
const rightColumns = (table: ReportTable): boolean[] =>
  figureColumns(table).map((figures, column, all) => figures || (column > 0 && all[column - 1]));

const prose = (text: string, style?: CellStyle): SheetCell[][] =>
  wrapWords(text, lineLength).map((value) => [{ value, style }]);

const bullet = (text: string): SheetCell[][] =>
  wrapWords(text, lineLength).map((line, index) => [{ value: `${index === 0 ? '• ' : '   '}${line}` }]);

function tableRows(table: ReportTable): SheetCell[][] {
  const right = rightColumns(table);
  const cellOf = (cell: ReportCell, column: number): SheetCell =>
    typeof cell === 'string'
      ? { value: printable(cell), right: right[column] }
      : { value: cell.value, numberFormat: numberFormat(cell.notation), right: true };
  const linesOf = (row: ReportCell[]): SheetCell[][] => {
    const columns = row.map((cell, column): ReportCell[] =>
      typeof cell === 'string' ? wrapWords(cell, roomIn(table, column)) : [cell],
    );
    const depth = Math.max(...columns.map(({ length }) => length));
    return Array.from({ length: depth }, (_, line) =>
      columns.map((lines, column) => cellOf(lines[line] ?? '', column)),
    );
  };
  return [
    ...prose(table.caption, bold),
    table.header.map((name, column) => ({ ...cellOf(name, column), style: 'header' })),
    ...table.rows.flatMap(linesOf),
  ];
}

function blockRows(block: Exclude<ReportBlock, { kind: 'chart' }>): SheetCell[][] {
  switch (block.kind) {
    case 'table':
      return tableRows(block);
    case 'finding':
      return [...prose(block.lead, bold), ...prose(block.text)];
    case 'list':
      return block.items.flatMap(bullet);
    case 'glossary':
      return block.entries.flatMap(([term, meaning]) => bullet(`${term}: ${meaning}`));
    case 'code':
      return block.lines.map((line) => [{ value: printable(line), style: 'code' }]);
    default:
      return prose(block.text, block.kind === 'note' ? 'note' : undefined);
  }
}

function columnWidths(blocks: ReportBlock[]): number[] {
  const widths: number[] = [];
  for (const table of blocks.filter((block) => block.kind === 'table')) {
    const right = rightColumns(table);
    table.header.forEach((name, column) => {
      // Text in the last column can run over the empty cells beside it.
      const runsOver = column === table.header.length - 1 && !right[column];
      const texts = runsOver
        ? [name]
        : [name, ...table.rows.flatMap((row) => wrapWords(cellText(row[column]), roomIn(table, column)))];
      widths[column] = texts.reduce((most, text) => Math.max(most, text.length + 3), widths[column] ?? narrowest);
    });
  }
  return widths;
}

/** Sections one under another, below a title if there is one. */
export function layOut(
  sections: ReportSection[],
  cover?: { title: string; subtitle: string },
  exhibits: Record<string, Exhibit | undefined> = {},
): ReportLayout {
  const rows = cover ? [...prose(cover.title, 'title'), ...prose(cover.subtitle, 'note'), []] : [];
  const pictures: ReportLayout['pictures'] = [];
  for (const { heading, blocks } of sections) {
    rows.push(...prose(heading, 'heading'));
    for (const block of blocks) {
      if (block.kind !== 'chart') {
        for (const row of [...blockRows(block), []]) rows.push(row);
        continue;
      }
      const exhibit = exhibits[block.id];
      if (!exhibit) continue;
      rows.push(
        ...(exhibit.title === heading ? [] : prose(exhibit.title, bold)),
        ...prose(exhibit.explanation, 'note'),
      );
      pictures.push({ row: rows.length, picture: exhibit.picture });
      rows.push(...Array.from({ length: Math.ceil(exhibit.picture.height / rowPixels) + 1 }, () => []));
    }
  }
  return { rows, widths: columnWidths(sections.flatMap(({ blocks }) => blocks)), pictures };
}
