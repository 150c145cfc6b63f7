// An argument of several numbers, as a range or a file gives it.
import { isEmpty, type RawCell } from '../../dsl';
import { readMatrix } from '../inputs/tables';
import type { FileArgument } from './declare';

/** A range may be drawn with room to spare. One that is wholly blank keeps a cell, to be refused. */
export function withoutTrailingBlanks(rows: RawCell[][]): RawCell[][] {
  const lastFilled = (row: RawCell[]): number => row.findLastIndex((cell) => !isEmpty(cell));
  const height = rows.findLastIndex((row) => lastFilled(row) >= 0) + 1;
  const width = rows.reduce((widest, row) => Math.max(widest, lastFilled(row) + 1), 1);
  return rows.slice(0, Math.max(height, 1)).map((row) => row.slice(0, width));
}

/** The file's table, less any header and column of labels. */
export const figuresInFile = (file: FileArgument): RawCell[][] =>
  readMatrix({ ...file, choose: [] }).rows.map((row) =>
    Array.from(row, (value) => (Number.isNaN(value) ? null : value)),
  );
