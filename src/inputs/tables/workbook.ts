import { unzipSync, type UnzipFileInfo } from 'fflate';
import { InputError } from '../../errors';
import { serialDate } from './dates';
import type { GridCell } from './grid';
import { checkLimit } from './limits';
import { isHeading, type NumberFormat, readNumberFormats, scalesFigures } from './number-formats';
import { toNumber } from './numbers';
import { walkXml } from './xml';

interface Worksheet {
  tab: string;
  hidden: boolean;
  /** The rows that hold anything, with the number of each. */
  read(): { rows: GridCell[][]; numbers: number[] };
}

/**
 * The sheets of an .xlsx file, each unpacked when it is read. An error cell, or a formula that was never calculated,
 * comes back as text, so that neither can pass for a blank.
 */
export function openWorkbook(bytes: Uint8Array, name: string): Worksheet[] {
  const part = openArchive(bytes, name);
  const targets = new Map<string | undefined, string>();
  walkXml(part('xl/_rels/workbook.xml.rels'), name, {
    open(_, attribute) {
      const target = attribute('Target') ?? '';
      const path = target.startsWith('/') ? target.slice(1) : `xl/${target}`;
      const type = attribute('Type')?.split('/').at(-1);
      targets.set(type === 'worksheet' ? attribute('Id') : type, path);
    },
  });
  const strings = sharedStrings(part(targets.get('sharedStrings')), name);
  const formats = readNumberFormats(part(targets.get('styles')), name);
  const anyScaled = formats.some((format) => format?.scale);
  const sheets: Worksheet[] = [];
  let epoch = 0;
  let cells = 0;

  function read(xml: string): ReturnType<Worksheet['read']> {
    const rows: GridCell[][] = [];
    const numbers: number[] = [];
    let [number, column, type, value, inPhonetics] = [0, 0, 'n', '', false];
    let format: NumberFormat | undefined;
    // A figure's heading is the last words in its row, kept at 0, or those above its column's first scaled figure.
    const headings: string[] = [];
    const settled = new Set<number>();
    walkXml(xml, name, {
      open(tag, attribute) {
        if (tag === 'row') [number, column, headings[0]] = [Number(attribute('r')) || number + 1, 0, ''];
        if (tag === 'rPh') inPhonetics = true;
        if (tag !== 'c') return;
        column = columnNumber(attribute('r') ?? '') || column + 1;
        [type, format, value] = [attribute('t') ?? 'n', formats[Number(attribute('s'))], ''];
      },
      close(tag, text) {
        if (tag === 'f') value = uncalculated;
        if (tag === 'v' && (text !== '' || type === 'str')) value = text;
        if (tag === 't' && !inPhonetics) value += text;
        if (tag === 'rPh') inPhonetics = false;
        if (tag !== 'c' || value === '') return;
        let cell: GridCell = (type === 's' ? (strings[Number(value)] ?? '#REF!') : value).trim();
        if (type === 'b') cell = value === '1' ? 'TRUE' : 'FALSE';
        if (type === 'n' && Number.isFinite(Number(value))) cell = Number(value);
        if (cell === '') return;
        checkLimit(name, 'columns', column);
        if (typeof cell === 'string') {
          const inComment = headings[0]?.startsWith('#');
          if (anyScaled && !inComment && isHeading(cell)) {
            headings[0] = cell;
            if (!settled.has(column) && !cell.startsWith('#')) headings[column] = cell;
          }
        } else if (format?.isDate) {
          cell = serialDate(cell + epoch) ?? cell;
        } else if (format?.scale) {
          settled.add(column);
          // A heading's unit is that of the figure as it is shown.
          if ([headings[column], headings[0]].some(scalesFigures)) cell = toNumber(cell, '.', -format.scale);
        }
        if (numbers.at(-1) !== number) {
          numbers.push(number);
          rows.push([]);
        }
        const row = rows[rows.length - 1];
        checkLimit(name, 'cells in a workbook', (cells += Math.max(column - row.length, 0)));
        row[column - 1] = cell;
      },
    });
    return { rows, numbers };
  }

  walkXml(part('xl/workbook.xml'), name, {
    open(tag, attribute) {
      if (tag === 'workbookPr' && /1|true/.test(attribute('date1904') ?? '')) epoch = 1462;
      const path = tag === 'sheet' && targets.get(attribute('id'));
      if (!path) return;
      const hidden = /hidden/i.test(attribute('state') ?? '');
      sheets.push({ tab: attribute('name') ?? '', hidden, read: () => read(part(path)) });
    },
  });
  return sheets;
}

const uncalculated = '#formula with no saved value';

const columnNumber = (address: string): number =>
  [...address.replace(/[^A-Z]/g, '')].reduce((number, letter) => 26 * number + letter.charCodeAt(0) - 64, 0);

/** Checks the sizes in the archive's index before anything is unpacked. */
function openArchive(bytes: Uint8Array, name: string): (path: string | undefined) => string {
  checkLimit(name, 'bytes in a workbook', bytes.length);
  const unzip = (filter: (file: UnzipFileInfo) => boolean): Uint8Array | undefined => {
    try {
      return Object.values(unzipSync(bytes, { filter }))[0];
    } catch (error) {
      if (error instanceof InputError) throw error;
      throw new InputError(`${name} is damaged or cut short. Save or download it again.`);
    }
  };
  let unpacked = 0;
  unzip(({ originalSize }) => {
    // Each part counts for something, which also bounds their number.

    checkLimit(name, 'bytes when unpacked', (unpacked += Math.max(originalSize, 50_000)));
    return false;
  });
  return (path) => {
    if (path === undefined) return '<none/>';
    const content = unzip((file) => file.name.toLowerCase() === path.toLowerCase());
    if (content) return new TextDecoder().decode(content);
    throw new InputError(`${name} is a zip archive, but not a whole .xlsx workbook. Save the table as .xlsx or CSV.`);
  };
}

function sharedStrings(xml: string, name: string): string[] {
  const strings: string[] = [];
  let [runs, last] = ['', ''];
  walkXml(xml, name, {
    close(tag, text) {
      if (tag === 't') [runs, last] = [runs + text, runs];
      // A guide to pronunciation is no part of the text.
      if (tag === 'rPh') runs = last;
      if (tag !== 'si') return;
      strings.push(runs.replace(/_x000[AD9]_/g, ' '));
      runs = '';
    },
  });
  return strings;
}
