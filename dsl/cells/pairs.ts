import { quote, type Reporter } from '../diagnostics';
import { limits } from '../limits';
import type { RawCell, TableSource } from '../scenario';
import type { Setting } from '../settings/declare';
import { type Source, type Span, wholeOf } from '../source';
import { parseValue } from '../syntax/formula';
import { plainText } from '../syntax/lexer';
import type { Formula } from '../syntax/tree';
import { takesTable } from '../checking/describe';
import { isEmpty } from './blanks';

export const isOneCell = (rows: RawCell[][]): boolean => rows.length <= 1 && (rows[0]?.length ?? 0) <= 1;

export function cellSource(argument: string, cell: RawCell | undefined): Source {
  return { text: String(cell ?? ''), argument, numberLines: new Set(typeof cell === 'number' ? [0] : []) };
}

/**
 * An argument's value as a formula. `settings` are the declarations that it may be for, which say whether a range is
 * a list or a table.
 */
export function argumentFormula(
  argument: string,
  given: RawCell[][] | TableSource,
  settings: Setting[],
  report: Reporter,
): Formula {
  const span = wholeOf({ text: '', argument });
  if (!Array.isArray(given)) return { node: 'table', table: given, span };
  const types = settings.map(({ type }) => type);
  const wantsList = types.includes('numbers') || types.includes('choices');
  if (!isOneCell(given)) {
    return wantsList
      ? listOfCells(argument, given, span, report)
      : { node: 'table', table: { table: 'cells', rows: given, firstLine: 1 }, span };
  }
  const cell = given[0]?.[0];
  const source = cellSource(argument, cell);
  const { text } = source;
  if (typeof cell === 'number' && !Number.isFinite(cell)) return { node: 'number', value: cell, percent: false, span };
  if (settings.some(takesTable) && /[\r\n]/.test(text.trim()) && !/^\s*(table\s*\{|\w+\s*\()/i.test(text)) {
    return { node: 'table', table: { table: 'text', text, firstLine: 1 }, span };
  }
  // Names in one text need no brackets, as elsewhere among a function's arguments.
  if (types.includes('choices') && /^[^[]*,/.test(text)) source.text = `[${text}]`;
  return parseValue(source, report);
}

function listOfCells(argument: string, rows: RawCell[][], span: Span, report: Reporter): Formula {
  const items = listedCells(rows.flat());
  if (rows.length > 1 && rows[0].length > 1) {
    const message = `The range is ${rows.length} rows by ${rows[0].length} columns, but a list is expected.`;
    report.add(span, 'wrong_type', { message, fix: 'Give one row or one column.' });
  } else if (items.length > limits.listItems)
    report.overLimit(span, 'The range', limits.listItems, 'values', 'Give fewer.');
  else return { node: 'list', items: items.map((cell) => parseValue(cellSource(argument, cell), report)), span };
  return { node: 'broken', span };
}

/** Zeros at the end of a list may be blanks. They count where the list leads to 0, or where blanks are plainly not 0. */
function listedCells(all: RawCell[]): RawCell[] {
  const cells = all.filter((cell) => !isEmpty(cell));
  if (cells.some((cell) => typeof cell === 'string' && /^\s*[a-z]/i.test(cell)))
    return cells.filter((cell) => cell !== 0);
  const kept = cells.slice(0, cells.findLastIndex((cell) => cell !== 0) + 1);
  const [previous, last] = [Number(kept.at(-2)), Number(kept.at(-1) ?? 0)];
  const leadsToZero = last <= 0 || last < previous || cells.length === 2;
  return leadsToZero || all.includes(null) ? cells.slice(0, kept.length + 1) : kept;
}

/** A pair's name may come from a scenario's label cell, colon and all. */
export const pairName = (written: string): string => plainText(written).trim().replace(/\s*:$/, '');

export const pairLabel = (name: string): string => `the pair ${quote(name)}`;
