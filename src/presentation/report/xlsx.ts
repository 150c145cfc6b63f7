import writeExcelFile, { type CellObject, type Feature } from 'write-excel-file/universal';
import type { CellStyle } from '../workbook/plan';
import type { Report } from './document';
import { layOut, type SheetCell } from './layout';

const navy = '#14395B';

const looks: Partial<Record<CellStyle, CellObject>> = {
  title: { fontSize: 18, fontWeight: 'bold', textColor: navy },
  heading: { fontSize: 14, fontWeight: 'bold', textColor: navy },
  result: { fontWeight: 'bold' },
  note: { textColor: '#4D4D4D', fontStyle: 'italic' },
  header: { fontWeight: 'bold', backgroundColor: '#EEF2F6', bottomBorderStyle: 'thin', bottomBorderColor: navy },
  code: { fontFamily: 'Consolas', fontSize: 10 },
};

/** The type is always stated, so text that looks like a formula stays text. */
function cellOf({ value, style, numberFormat, right }: SheetCell): CellObject {
  if (typeof value === 'number') return { value, type: Number, format: numberFormat };
  return { value, type: String, align: right ? 'right' : undefined, ...(style && looks[style]) };
}

/** The writer has no option for it, and a table cut across two pages cannot be read. */
const onePageWide: Feature<Blob> = {
  files: {
    transform: {
      'xl/worksheets/sheet{id}.xml': {
        transform: (xml) =>
          xml
            .replace(/<worksheet [^>]*>/, '$&<sheetPr><pageSetUpPr fitToPage="1"/></sheetPr>')
            .replace('<pageSetup ', '<pageSetup fitToHeight="0" '),
      },
    },
  },
};

/** A sheet for each section, the first under the report's title. */
export async function workbookOf(report: Report): Promise<Uint8Array> {
  const sheets = report.sections
    .filter(({ blocks }) => blocks.some(({ kind }) => kind !== 'chart'))
    .map((section, index) => {
      const { rows, widths } = layOut([section], index === 0 ? report : undefined);
      return {
        sheet: section.heading,
        data: rows.map((cells) => cells.map(cellOf)),
        columns: widths.map((width) => ({ width })),
        showGridLines: false,
        orientation: 'landscape' as const,
      };
    });
  const file = await writeExcelFile(sheets, { fontFamily: 'Calibri', fontSize: 11, features: [onePageWide] }).toBlob();
  return new Uint8Array(await file.arrayBuffer());
}
