import { cellsOf, filledCells, type Grid, headRows, isAligned, mayBeBlank } from './grid';
import { readHeading } from './headings';
import { hasUnitRow } from './locate';
import { isFigure } from './rows';
import type { Sheet } from './sheets';

function isWords(grid: Grid, row: number): boolean {
  const cells = filledCells(grid, row);
  return cells.length > 1 && !cells.some(isFigure) && !String(cells[0]).endsWith(':');
}

const textsOf = (grid: Grid, row: number): string[] =>
  Array.from(cellsOf(grid, row), (cell) => (mayBeBlank(grid, cell) ? '' : String(cell)));

/** The headings of a row and the one above it as one, unless the lower row names each column by itself. */
function joinHeadings(grid: Grid, row: number): string[] | undefined {
  if (!isWords(grid, row) || !isWords(grid, row - 1) || hasUnitRow(grid, row - 1)) return undefined;
  const first = row + (hasUnitRow(grid, row) ? 2 : 1);
  if (first >= grid.rowCount || !filledCells(grid, first).some(isFigure)) return undefined;
  const [upper, lower] = [textsOf(grid, row - 1), textsOf(grid, row)];
  const isRepeated = (text: string): boolean => text !== '' && lower.indexOf(text) !== lower.lastIndexOf(text);
  if (!lower.some(isRepeated) && upper.every((text, i) => !text || lower[i] || grid.cell(first, i) === '')) return;

  let merged = '';
  return Array.from({ length: Math.max(upper.length, lower.length) }, (_, i) => {
    const [above = '', below = ''] = [upper[i], lower[i]];
    // A merged cell keeps its text in its first column.
    merged = below && (above || merged);
    if (!below) return above;
    const { label, shift } = readHeading(merged);
    const unit = shift !== 0 && readHeading(below).shift === 0 ? merged.slice(label.length) : '';
    // Nothing shows where a merged cell ends, so its words go only where they are needed.
    return `${above || isRepeated(below) ? label : ''} ${below}${unit}`.trim();
  });
}

/** A sheet in which a header of two rows is one row. */
export function withJoinedHeader(sheet: Sheet): Sheet | undefined {
  const head = sheet.layouts[0](headRows + 1);
  for (let header = 1; header < Math.min(head.rowCount, headRows) && !isAligned(head); header++) {
    const headings = joinHeadings(head, header);
    if (!headings) continue;
    const join = (maxRows?: number): Grid => {
      const grid = sheet.layouts[0](maxRows);
      return {
        ...grid,
        width: (row) => (row === header ? headings.length : grid.width(row)),
        cell: (row, column) =>
          row === header ? (headings[column] ?? '') : row === header - 1 ? '' : grid.cell(row, column),
      };
    };
    return { ...sheet, layouts: [join] };
  }
  return undefined;
}
