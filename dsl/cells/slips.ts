import { quote } from '../diagnostics';
import { limits } from '../limits';
import type { RawCell } from '../scenario';
import type { CellFault } from '../source';
import { isFigure } from '../syntax/table-body';
import { isEmpty, mayBeBlank } from './blanks';
import { looksLikeSetting, settingsNamed } from './notes';

/** The name that a cell ends with, as in `period:` or `let margin =`. */
function labelOf(cell: RawCell | undefined): string | undefined {
  if (typeof cell !== 'string') return undefined;
  const [, setting, name] = /(?:([\w.]+)\s*:|\blet\s+(\w+)\s*=)$/i.exec(cell.trimEnd().slice(-100)) ?? [];
  return setting ?? name;
}

/** Where a range keeps its values. One that is next to its name, or is a number, is surely no note. */
interface RangeLayout {
  /** By the column of a name, the first column that holds a sure value for any name there. */
  nearest: Map<number, number>;
  /** By column, the rows with a sure value in it, and those with text that follows a blank. */
  sure: Map<number, number[]>;
  unsure: Map<number, number[]>;
}

function layoutOf(rows: RawCell[][]): RangeLayout {
  const layout: RangeLayout = { nearest: new Map(), sure: new Map(), unsure: new Map() };
  for (const [row, cells] of rows.entries()) {
    const label = cells.findIndex((cell) => !mayBeBlank(cell));
    if (!labelOf(cells[label])) continue;
    const value = cells.findIndex((cell, column) => column > label && !isEmpty(cell));
    const sure = value === label + 1 || typeof cells[value] === 'number';
    if (sure) layout.nearest.set(label, Math.min(value, layout.nearest.get(label) ?? value));
    const columns = sure ? layout.sure : layout.unsure;
    if (!columns.has(value)) columns.set(value, []);
    columns.get(value)?.push(row);
  }
  return layout;
}

/** Finds the slips in a scenario's range that its text would hide. Rows and columns count from 0. */
export class CellSlips {
  readonly faults: CellFault[] = [];
  private knownLayout?: RangeLayout;
  private knownZeros?: boolean;
  private checks = 0;
  private lostRows = 0;

  constructor(private readonly rows: RawCell[][]) {}

  /**
   * Judges the cell that stands as a value, where blanks lie between it and its name. True if it is certainly a note. A
   * number cannot have been one, since a second number is refused.
   */
  isNoteAfterBlank(row: number, label: number, column: number): boolean {
    const [name, cell] = [labelOf(this.rows[row][label]), this.rows[row][column]];
    if (!name || this.isSpent() || /[{}]|^\s*(#|\/\/)/.test(String(cell))) return false;
    const { nearest, sure, unsure } = (this.knownLayout ??= layoutOf(this.rows));
    const inOtherRow = (columns: RangeLayout['sure']): boolean =>
      columns.get(column)?.some((each) => each !== row) ?? false;
    const usuallyNearer = (nearest.get(label) ?? column) < column;
    const aligned = inOtherRow(sure);
    if (typeof cell === 'number' ? aligned || !usuallyNearer : aligned && !usuallyNearer) return false;

    const [blank, found] = [`The cell beside ${name} is blank`, quote(String(cell))];
    const fix = 'Put the value in the cell next to the name, or remove the row.';
    const isNote = typeof cell === 'string' && isFigure(cell) && (usuallyNearer || !inOtherRow(unsure));
    if (isNote) this.add(row, 'missing_value', `${blank}, and the text ${found} further along is a note.`, fix);
    else this.add(row, 'cleared_input', `${blank}, so ${found}, further along, is taken as its value.`, fix);
    return isNote;
  }

  /** A typed 0 is ordinary, so one is doubted only beside a figure, or for a setting that has no default of its own. */
  checkZero(row: number, column: number): void {
    const cells = this.rows[row];
    const name = labelOf(cells[column - 1]);
    if (!name || this.isSpent() || !this.blanksAreZeros) return;
    const note = cells.slice(column + 1).find((cell) => !mayBeBlank(cell));
    const settings = String(cells[column - 1]).includes(':') ? settingsNamed(name.replace(/^.*\./, '')) : [];
    const hasDefault = settings.every((setting) => setting.type !== 'number' || setting.default !== undefined);
    if (hasDefault && !(typeof note === 'string' && isFigure(note) && /[1-9]/.test(note))) return;
    const message = `${name} is read as 0, but its cell may be blank: blank cells reach this scenario as 0.`;
    this.add(row, 'blank_as_zero', message, 'Give it a value. For 0, write the name and the 0 in one cell.');
  }

  /** Looks for a setting among the cells from `column`, which are read as a note. */
  checkNote(row: number, column: number): void {
    if (this.isSpent()) return;
    const cells = this.rows[row].slice(column).filter((cell, i, all) => !mayBeBlank(cell) || labelOf(all[i - 1]));
    const texts = cells.map((cell) => String(cell ?? ''));
    const comment = texts.findIndex((text) => /^\s*(#|\/\/)/.test(text));
    const setting = texts.find((text, i) => (comment < 0 || i < comment) && looksLikeSetting(text, texts[i + 1]));
    if (setting === undefined) return;
    const message = `${quote(setting)} looks like a setting, but is read as a note on the value before it.`;
    this.add(row, 'setting_as_note', message, 'Give it a row of its own. If it is a note, start it with #.');
  }

  /** For a table's row that was dropped as a comment. After # and a space, that was surely meant. */
  checkComment(row: number): void {
    if (this.lostRows >= limits.diagnostics) return;
    const [first, ...rest] = this.rows[row].filter((cell) => !mayBeBlank(cell));
    if (!/^\s*#\S/.test(String(first)) || !rest.some((cell) => isFigure(String(cell)))) return;
    const message = 'This row of the table looks like data, but starts with #, so it is read as a comment.';
    this.lostRows++;
    this.add(row, 'row_lost', message, 'Remove the # to have it read. To leave it out, put a space after the #.');
  }

  private add(row: number, code: CellFault['code'], message: string, fix: string): void {
    this.faults.push({ line: row + 1, code, message, fix });
  }

  /** Counts a check. A statement needs at most two, so past this many the scenario is refused for its size. */
  private isSpent(): boolean {
    return ++this.checks > 2 * limits.statements;
  }

  /** Whether the range has no blanks, and has zeros where blanks would be. */
  private get blanksAreZeros(): boolean {
    return (this.knownZeros ??=
      !this.rows.some((cells) => cells.some(isEmpty)) &&
      this.rows.some((cells) => cells.some((cell, column) => cell === 0 && !labelOf(cells[column - 1]))));
  }
}
