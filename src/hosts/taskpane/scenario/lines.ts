import { declarationOf, homesOf, printNumber, type RawCell } from '../../../../dsl';
import { rowsToLines } from '../../../../dsl/editing';
import type { Cell } from '../../../presentation/workbook/workbook';
import { isLineCount } from './line-count';

/** `allocation:` or `let margin =`, with its indent. */
const LABEL = String.raw`\s*(?:[\w.]+\s*:|let\s+\w+\s*=)`;
const LABEL_ALONE = new RegExp(String.raw`^${LABEL}\s*$`, 'i');
const SETTING_LINE = new RegExp(String.raw`^(${LABEL})((?:[^#"/]|"[^"]*"|/(?!/))*)((?:#|//).*)?$`, 'i');

export const isFilled = (cell: Cell): boolean => cell.formula !== undefined || cell.value !== null;

/** A setting's line as its label, its value and its comment. */
export function partsOf(line: string): { label: string; value: string; comment: string } | undefined {
  const [, label, value, comment = ''] = SETTING_LINE.exec(line) ?? [];
  return label === undefined ? undefined : { label, value: value.trim(), comment };
}

/** The column of the value, in a row that has a setting's name in a cell of its own. */
export function valueColumn(row: readonly Cell[]): number | undefined {
  const label = row.findIndex(isFilled);
  const name = row[label]?.value;
  if (typeof name !== 'string' || !LABEL_ALONE.test(name) || label === row.length - 1) return undefined;
  const next = row.findIndex((cell, column) => column > label && isFilled(cell));
  return next < 0 || /^\s*(#|\/\/)/.test(String(row[next].value)) ? label + 1 : next;
}

/** Whether a setting's number reads best as a percentage. A large one is more likely a slip, so it stays as typed. */
function isPercentage(label: string, value: number): boolean {
  const units = homesOf(label.replace(/^.*\.|[\s:]/g, '')).flatMap((home) => {
    const [section, name] = home.split('.');
    const settings = declarationOf(section)?.kinds.flatMap((kind) => kind.settings[name] ?? []) ?? [];
    return settings.map((setting) => ('unit' in setting ? setting.unit : undefined));
  });
  if (units.length === 0) return false;
  if (units.every((unit) => unit === 'rate')) return Math.abs(value) <= 3;
  return units.includes('contribution') && value !== 0 && Math.abs(value) <= 1;
}

function shownRow(row: readonly Cell[]): RawCell[] {
  const column = valueColumn(row);
  return row.map(({ value }, at) => {
    if (isLineCount(row[at])) return null;
    if (typeof value === 'object') return value && value.error;
    if (at !== column || typeof value !== 'number') return value;
    return isPercentage(String(row.find(isFilled)?.value), value) ? printNumber(value, 'rate') : value;
  });
}

/** A line for each row, with rates as percentages. */
export const linesOf = (cells: readonly Cell[][]): string[] => rowsToLines(cells.map(shownRow));

export const textOf = (cells: readonly Cell[][]): string => linesOf(cells).join('\n').replace(/\r\n?/g, '\n').trimEnd();
