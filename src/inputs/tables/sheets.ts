import { linkMark, pairMark, rangeCell, rangeMark, type RawCell, readLink } from '../../../dsl';
import { InputError } from '../../errors';
import { decode, startsWith } from './decode';
import { type GridCell, cellGrid, cellsOf, type Grid, quote } from './grid';
import { checkLimit } from './limits';
import type { ReadContext } from './read-context';
import { findSeparators } from './separators';
import { splitText, type Text } from './split';
import { openWorkbook } from './workbook';

/** One way to cut a sheet into cells. Given a number, it may stop after that many rows. */
export type GridReader = (maxRows?: number) => Grid;

export interface Sheet {
  /** Its name in a workbook. */
  tab: string;
  /** Whether the user has named it. */
  chosen?: boolean;
  /** Its whole content, where that is text. */
  text?: string;
  /** Likeliest first. */
  layouts: GridReader[];
}

/** The input's one sheet; or of a workbook, the sheet chosen or else all that are visible. */
export function openSheets(reading: ReadContext, { several = false } = {}): Sheet[] {
  const { columns: stated, personal } = reading.input;
  return sheetsOf(reading, several).map((sheet) => ({
    ...sheet,
    layouts: sheet.layouts.map((layout) => (maxRows) => ({ ...layout(maxRows), stated, personal })),
  }));
}

function sheetsOf(reading: ReadContext, several: boolean): Sheet[] {
  const { input } = reading;
  const { name } = input;
  if ('text' in input) {
    const body = input.text.trimStart();
    if (body.startsWith(linkMark)) return [linkedSheet(name, body)];
    if (body.startsWith(pairMark)) {
      throw new InputError(
        `${name} is too large for a row of the scenario, so each formula must pass it. Add the pair ` +
          `"${input.setting ?? name}" and the table's range, as the pane's Functions tab does.`,
      );
    }
    const open = body.startsWith(rangeMark) ? rangeSheet : typedSheet;
    return [open(name, input.text, input.firstLine)];
  }
  if ('rows' in input) {
    checkLimit(name, 'rows', input.rows.length);
    let cells = 0;
    const rows = input.rows.map((row) => {
      checkLimit(name, 'columns', row.length);
      checkLimit(name, 'cells', (cells += row.length));
      return row.map(tidy);
    });
    return [cellSheet(name, 'range', rows, (row) => input.firstLine + row)];
  }
  if (!startsWith(input.bytes, 'PK\x03\x04')) {
    const { text, encoding } = decode(input.bytes, name);
    reading.remark(`The text is ${encoding}.`);
    return [textSheet({ name, origin: 'file', text, firstLine: 1 })];
  }
  const sheets = openWorkbook(input.bytes, name);
  const tabs = sheets.map(({ tab }) => tab);
  const chosen = (several ? tabs.map((tab) => [tab]) : [tabs]).flatMap((options) => reading.chosen(options) ?? []);
  const wanted = sheets.filter(({ tab, hidden }) => (chosen.length === 0 ? !hidden : chosen.includes(tab)));
  if (wanted.length === 0) throw new InputError(`${name} has no visible sheet. Save the table as .xlsx or CSV.`);
  return wanted.map(({ tab, read }) => {
    const { rows, numbers } = read();
    return {
      ...cellSheet(`${name}, sheet ${quote(tab)}`, 'file', rows, (row) => numbers[row]),
      tab,
      chosen: chosen.length > 0,
    };
  });
}

function tidy(cell: RawCell): GridCell {
  if (typeof cell === 'number' && Number.isFinite(cell)) return cell;
  return typeof cell === 'boolean' ? String(cell).toUpperCase() : String(cell ?? '').trim();
}

function textSheet(source: Text): Sheet {
  const { text, separators } = findSeparators(source);
  const layouts = separators.map((separator) => (maxRows?: number) => splitText(text, separator, maxRows));
  return { tab: '', text: source.text, layouts };
}

/** Text that was typed or pasted may have comments, curly quotes, or semicolons to end its rows. */
function typedSheet(name: string, typed: string, firstLine: number): Sheet {
  checkLimit(name, 'bytes', typed.length);
  let text = typed.replace(/[“”]/g, '"').replace(/^\ufeff/, '');
  if (!text.includes('\t'))
    text = text.replace(/(?<=\S) +(#|\/\/) .*/g, (comment) => (comment.includes('"') ? comment : ''));
  if (!/[\r\n]/.test(text.trim())) text = text.replaceAll(';', '\n');
  return textSheet({ name, origin: 'inline', text, firstLine });
}

/** A range that an audit record wrote out, as the cells that it was. */
function rangeSheet(name: string, text: string, firstLine: number): Sheet {
  checkLimit(name, 'bytes', text.length);
  const grid = splitText({ name, origin: 'inline', text, firstLine }, 'commas');
  const rows = Array.from({ length: grid.rowCount - 1 }, (_, row) =>
    cellsOf(grid, row + 1).map((cell) => rangeCell(String(cell))),
  );
  return cellSheet(name, 'range', rows, (row) => firstLine + 1 + row);
}

/** A blank in it is surely a blank, as in a workbook's file. */
function linkedSheet(name: string, text: string): Sheet {
  const table = readLink(text);
  if (!table)
    throw new InputError(`The link to ${name} is damaged, or a cell holds the sign ¦. Import the file again.`);
  const rows = table.rows.map((row) => row.map(tidy));
  return cellSheet(`${name} on its sheet`, 'file', rows, (row) => table.firstRow + row);
}

function cellSheet(name: string, origin: Grid['origin'], rows: GridCell[][], number: (row: number) => number): Sheet {
  const lines = pastedLines(rows);
  if (lines) return typedSheet(name, lines.join('\n'), number(0));
  const grid = cellGrid(name, origin, rows, (row) => `row ${number(row)}`);
  return { tab: '', layouts: [() => grid] };
}

/** Text pasted into one cell, or a line to a cell down one column. */
function pastedLines(rows: GridCell[][]): string[] | undefined {
  const lines: string[] = [];
  for (const row of rows) {
    const filled = row.filter((cell) => cell !== '' && cell !== 0);
    if (filled.length > 1) return undefined;
    lines.push(String(filled[0] ?? ''));
  }
  const holdsSeveral = (line: string): boolean => /\d/.test(line) && /[,;|\s]/.test(line);
  const hasOthers = rows.some((row) =>
    row.some((cell, column) => column > 0 && typeof cell === 'number' && cell !== 0),
  );
  return lines.some(holdsSeveral) && !hasOthers ? lines : undefined;
}
