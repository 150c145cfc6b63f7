import { pictureOf } from '../workbook/picture';
import { columnName } from '../workbook/address';
import type { CellBlock, Entry, Picture, SheetPlan } from '../workbook/plan';
import type { Report } from './document';
import { layOut, type SheetCell } from './layout';

const pictureWidth = 660;
const characterPixels = 7;

/** The report's charts as pictures for `reportSheet`. It needs a browser. */
export async function reportPictures({ charts }: Report, document: Document): Promise<Record<string, Picture>> {
  const pictures: Record<string, Picture> = {};
  for (const [id, chart] of Object.entries(charts)) {
    pictures[id] = await pictureOf(chart.draw({ document, width: pictureWidth }));
  }
  return pictures;
}

/** A block for each run of cells down a column that look alike, since Excel pays for every block. */
function blocksOf(rows: SheetCell[][]): CellBlock[] {
  const blocks: CellBlock[] = [];
  let above: (CellBlock & { rows: Entry[][] })[] = [];
  rows.forEach((cells, row) => {
    above = cells.map(({ value, style, numberFormat, right }, column) => {
      let block = above[column];
      if (!block || block.style !== style || block.numberFormat !== numberFormat || block.right !== right) {
        block = { at: `${columnName(column)}${row + 1}`, rows: [], style, numberFormat, right };
        blocks.push(block);
      }
      block.rows.push([value === '' ? null : value]);
      return block;
    });
  });
  return blocks;
}

/** The whole report as one new sheet of values. */
export function reportSheet(report: Report, pictures: Record<string, Picture> = {}): SheetPlan {
  const exhibits = Object.entries(pictures).map(([id, picture]) => [id, { ...report.charts[id], picture }]);
  const layout = layOut(report.sections, report, Object.fromEntries(exhibits));
  return {
    name: 'Report',
    blocks: blocksOf(layout.rows),
    columnWidths: Object.fromEntries(
      layout.widths.map((width, column) => [columnName(column), width * characterPixels]),
    ),
    pictures: layout.pictures.map(({ row, picture }) => ({ ...picture, at: `A${row + 1}` })),
  };
}
