import type { Bounds, DoubtCode } from '../../../dsl/settings';
import type { InputError } from '../../errors';

/** The columns that a caller wants, named in snake_case. Headers match in any case, order or spacing. */
export interface Expected {
  required: readonly string[];
  optional?: readonly string[];
  /** Optional columns of which at least one must be there. */
  anyOf?: readonly string[];
  /** Other headers for a column: `{ age: ['x'] }`. */
  aliases?: Readonly<Record<string, readonly string[]>>;
  /**
   * The meaning of a heading that no alias lists, or of a word that is `stated` in a `columns` block. One that is
   * neither required nor optional may head any number of columns, which are then named as in `fixed` and `fixed#3`.
   * Any other is dropped if a second column has it.
   */
  guess?(heading: string, stated: boolean): string | undefined;
  /**
   * Whether a column holds money. Such columns take the table's unit, are checked against a row of totals, and may
   * share a meaning that the user has stated.
   */
  isAmount?(meaning: string): boolean;
  /** Further meanings to offer for a `columns` block. Each is an alias, or is known to `guess`. */
  offered?: readonly string[];
  /** For an optional column that is absent, the snake_case headers that were probably meant for it, and are refused. */
  lookalikes?: Readonly<Record<string, RegExp>>;
  /** For an optional column, the other meanings that can stand in for it. */
  givenBy?: Readonly<Record<string, RegExp>>;
  /** What becomes of any other column that holds figures. By default it is ignored, which is a doubt. */
  others?: 'ignore' | 'keep' | 'refuse';
  /** Whether a name with nothing but zeros is a row. In a range it can look like a note with blanks beside it. */
  zeroRows?: boolean;
  /** Whether its rows are people, so that messages must quote no cell and no folder. */
  personal?: boolean;
  /** Whether several sheets of a workbook may be chosen, each with some of the rows. */
  severalSheets?: boolean;
}

export interface NumberOptions {
  /** What a blank cell stands for; NaN will do. Without it a blank is an error. */
  blank?: number;
  /** A value outside them is an error, which spots 20 typed for 20%. */
  bounds?: Bounds;
}

/**
 * Data rows under a header, counted from 0. Each method reads its column afresh, and throws an `InputError` that names
 * the cell at fault. A range's rows that hold nothing but zeros are left out, as blanks can arrive so.
 */
export interface Table {
  name: string;
  /** In written order: an expected column by its expected name, a kept one in snake_case (`Nominal 2.5` is `nominal_2.5`). */
  headers: string[];
  /** At least 1. */
  rowCount: number;
  /** How the table was read, and what was skipped. */
  notes: string[];
  /** Whether a 0 may stand for a blank cell. */
  fromRange: boolean;
  /** Its sheet in a workbook, or else empty. */
  tab: string;
  /** Its sheet's name and the words above and below it, which may bear on its meaning. */
  captions: readonly string[];
  /** The table on each sheet, where several were chosen. */
  parts?: readonly Table[];
  has(column: string): boolean;
  /** A column's heading as written, less any unit. */
  label(column: string): string;
  /** What the user's `columns` block says that it holds, if anything. */
  stated(column: string): string | undefined;
  /** A `columns` block that gives a column this meaning, for a message to offer. */
  block(column: string, meaning: string): string;
  /** Whether its heading says that it is in per cent. */
  inPerCent(column: string): boolean;
  numbers(column: string, options?: NumberOptions): Float64Array;
  /** Trimmed, and empty for a blank. */
  texts(column: string): string[];
  /** ISO dates, and empty for a blank. Two-digit years fall before the date `before`, or else in this century. */
  dates(column: string, before?: string): string[];
  /** The same columns with only these rows, in this order. */
  subset(rows: readonly number[]): Table;
  /** Records something that the caller has assumed or left out. */
  note(message: string): void;
  /** Records a probable slip. `message` ends with the fix, as a sentence of its own. */
  doubt(code: DoubtCode, message: string): void;
  /** Likewise, for one cell. */
  doubtCell(code: DoubtCode, row: number, column: string, message: string): void;
  /** `fault(3, 'age', 'It is negative. Give …')` reads "members.csv, row 5, column age: It is negative. Give …". */
  fault(row: number, column: string, message: string): InputError;
  /** Likewise, for a column's heading. */
  headerFault(column: string, message: string): InputError;
}

/** A rectangle of numbers. */
export interface Matrix {
  name: string;
  /** A heading for each column of numbers, as written, where the table has a header row. */
  header?: string[];
  /** A label for each row, as written, where the table has a label column. */
  labels?: string[];
  /** All of one length, with NaN for a blank. */
  rows: Float64Array[];
  notes: string[];
  /** `row` and `column` index `rows`. */
  fault(row: number, column: number, message: string): InputError;
}

export interface Correlations {
  /** The names asked for; else the table's labels; else `asset 1`, `asset 2` and so on. */
  names: string[];
  /** Full, symmetric and positive semi-definite, in the order of `names`. */
  matrix: number[][];
}
