import type { ColumnMeaning, RawCell, TableSource } from '../../../dsl';
import type { DoubtCode } from '../../../dsl/settings';

/** A table as it arrived, not yet read. */
export type TableInput = {
  /** What messages call it: a file's name, or a setting's or argument's. */
  name: string;
  /** Words that pick one table where there are several, such as a sheet or a sex. */
  choose: string[];
  /** The dotted name of the setting that gave it, if one did. */
  setting?: string;
  /** What the user has said that columns hold. */
  columns?: readonly ColumnMeaning[];
  /** Whether its rows are people, whose cells no message may quote. */
  personal?: boolean;
  /** Told of each row or column that is skipped, and of anything assumed. A doubt comes with its code. */
  onNote?: (note: string, doubt?: DoubtCode) => void;
} & (
  | { bytes: Uint8Array }
  /** `firstLine` is the number that messages give to the first line or row. */
  | { text: string; firstLine: number }
  | { rows: RawCell[][]; firstLine: number }
);

/** Finds the content behind a table setting. `setting` is its dotted name. */
export type OpenTable = (source: TableSource, setting: string) => TableInput;
