import { readHeading, unitOf } from './headings';
import { isDash, isNumeric } from './numbers';
import { walkXml } from './xml';

/** How a workbook's cell style shows a number. */
export interface NumberFormat {
  isDate: boolean;
  /** The power of ten by which it is shown smaller: 6 for `0.0,,`. */
  scale: number;
}

const builtInDates = ['14', '15', '16', '17', '22'];

function formatOf(code: string): NumberFormat {
  const bare = code.slice(0, 255).replace(/"[^"]*"|\[[^\]]*\]|[\\_*]./g, '');
  const commas = /[0#?](,+)(?![,0#?])/.exec(bare.split(';')[0])?.[1] ?? '';
  return { isDate: /yy|dd|mmm/i.test(bare), scale: 3 * commas.length };
}

/** The format of each cell style, or undefined for a plain one. */
export function readNumberFormats(xml: string, name: string): (NumberFormat | undefined)[] {
  const formats = new Map(builtInDates.map((id) => [id, { isDate: true, scale: 0 }]));
  const styles: (NumberFormat | undefined)[] = [];
  let inCellStyles = false;
  walkXml(xml, name, {
    open(tag, attribute) {
      const id = attribute('numFmtId') ?? '';
      const code = attribute('formatCode');
      if (code && styles.length === 0) formats.set(id, formatOf(code));
      if (tag === 'xf' && inCellStyles) styles.push(formats.get(id));
      if (tag === 'cellXfs') inCellStyles = true;
    },
    close: (tag) => (inCellStyles &&= tag !== 'cellXfs'),
  });
  return styles;
}

/** Whether a heading, or the unit below one, says that its figures are in thousands or more. */
export const scalesFigures = (heading = ''): boolean =>
  (unitOf(heading.slice(0, 200)) ?? readHeading(heading)).shift > 0;

/** Not a figure that was kept as text, nor a dash for none. */
export const isHeading = (text: string): boolean => scalesFigures(text) || !(isNumeric(text) || isDash(text));
