import type { GridCell } from './grid';

export type Mark = '.' | ',';

/** A number's text, with its sign, currency and unit taken off. */
interface Numeral {
  negative: boolean;
  digits: string;
  /** The power of ten that follows the digits, or that a unit such as `%` or `m` stands for. */
  exponent: number;
  unit: string;
}

const units: Record<string, number> = { '': 0, '%': -2, '‰': -3, bp: -4, bps: -4, k: 3, m: 6, bn: 9 };
const currency = /[£$€¥]|\b(?:gbp|eur|usd|chf)(?![a-z])|(?<=\d)(?:gbp|eur|usd|chf)$/;
const plain = { '.': /^-?\d+(?:\.\d+)?(?:e[-+]?\d+)?$/i, ',': /^-?\d+(?:,\d+)?(?:e[-+]?\d+)?$/i };
const shapes = {
  '.': /^(?:\d*|[1-9]\d{0,2}(?:[, ']\d{3})+|[1-9]\d?(?:,\d\d)+,\d{3})(?:\.\d*)?$/,
  ',': /^(?:\d*|[1-9]\d{0,2}(?:[. ']\d{3})+)(?:,\d+)?$/,
};
const longest = 64;

/** Folds away the many ways to write a digit, a space or a minus. */
const plainCharacters = (cell: string): string =>
  cell
    .toLowerCase()
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/[\u200b-\u200f\u202a-\u202e\u2060]|^'/g, '')
    .replace(/^="(.*)"$/, '$1')
    .replace(/\s+/g, ' ')
    .replace(/[−–‑]/g, '-')
    .replaceAll('’', "'");

function figureOf(cell: string): Numeral | undefined {
  if (cell.length > longest || !/[\d０-９]/.test(cell) || /^(?!gbp|eur|usd|chf)[a-z]|\//i.test(cell)) return undefined;
  const text = (/[^-\d.,£$€%() ]/.test(cell) ? plainCharacters(cell) : cell).replace(currency, '').trim();
  const parts = /^([-+(]?) *([\d.,](?:[\d., ']*[\d.])?)(?:e([-+]?\d{1,3}))? *(\)?) *(%|‰|bps?|k|m|bn)? *([-)]?)$/.exec(
    text,
  );
  if (!parts) return undefined;
  const [, before, digits, power = '0', inner, unit = '', after] = parts;
  const sign = before + inner + after;
  // £000 is a unit.
  if (!['', '+', '-', '()'].includes(sign) || digits === '000') return undefined;
  return { negative: sign === '-' || sign === '()', digits, exponent: Number(power) + units[unit], unit };
}

/** The decimal marks with which a cell is a number: none for text, and both for `12` or `1,234`. */
function marksFor(cell: string): Mark[] {
  const figure = figureOf(cell);
  if (!figure) return [];
  const marks = (['.', ','] as const).filter((mark) => shapes[mark].test(figure.digits));
  // Nobody groups the thousands of a percentage.
  const written = marks.filter((mark) => figure.digits.includes(mark));
  return figure.exponent < 0 && written.length > 0 ? written : marks;
}

export const isNumeric = (cell: GridCell): boolean =>
  typeof cell === 'number' || plain['.'].test(cell) || marksFor(cell).length > 0;

/** What a cell shows of its table's decimal mark. */
export function markShown(cell: GridCell): Mark | 'either' | undefined {
  if (typeof cell === 'number' || !/[.,]/.test(cell)) return undefined;
  const marks = marksFor(cell);
  if (marks.length < 2) return marks[0];
  return /[£$]/.test(cell) ? '.' : 'either';
}

/**
 * A cell's value, or NaN. `shift` is the power of ten that the column's unit stands for, which a cell's own unit
 * overrides. Moving the exponent, in place of multiplying, gives 4.1% the very bits of 0.041.
 */
export function toNumber(cell: GridCell, mark: Mark, shift = 0): number {
  if (typeof cell === 'number') {
    if (shift === 0) return cell;
    const [digits, power] = cell.toExponential().split('e');
    return Number(`${digits}e${Number(power) + shift}`);
  }
  if (shift === 0 && plain[mark].test(cell)) return parseFloat(mark === '.' ? cell : cell.replace(',', '.')) + 0;
  const figure = figureOf(cell);
  if (!figure || !shapes[mark].test(figure.digits)) return NaN;
  const digits = figure.digits.replace(mark === '.' ? /[, ']/g : /[. ']/g, '').replace(',', '.');
  const size = Number(`${digits}e${figure.exponent + (figure.unit ? 0 : shift)}`);
  return figure.negative ? 0 - size : size;
}

/** An accounting format shows zero as a dash. */
export const isDash = (cell: GridCell): boolean => /^[£$€]?\s*[-–—]\s*€?$/.test(String(cell));
