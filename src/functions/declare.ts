import type { RawCell } from '../../dsl';
import type { Bounds } from '../../dsl/settings';
import type { Arguments } from './arguments';
import type { CallContext } from './context';

/** An error in a cell: in an argument any of Excel's, in a result only #N/A, with its reason. */
export interface CellError {
  error: string;
  message?: string;
}

/** A file given as an argument: a scenario or a table. `name` is its path, against which `file("…")` is resolved. */
export interface FileArgument {
  name: string;
  bytes: Uint8Array;
}

/** One argument, as a spreadsheet passes it. Null, undefined and one blank cell all mean that it is omitted. */
export type Argument = RawCell | undefined | CellError | (RawCell | CellError)[][] | FileArgument;

export type ResultCell = number | string | boolean | CellError;

/** A rectangle of at least one cell, in which every number is finite. */
export type Result = ResultCell[][];

export type ParameterType =
  /** `words` are the names that it takes beside numbers, such as `infinite`. */
  | ({ type: 'number'; words?: readonly string[] } & Bounds)
  /** One number or a rectangle of them. */
  | ({ type: 'numbers'; words?: readonly string[] } & Bounds)
  | { type: 'choice'; choices: readonly string[] }
  /** Cells, text or a file, for the function itself to read. One with `suggestions` takes one name, which Excel completes. */
  | { type: 'table'; suggestions?: readonly string[]; namesSetting?: true }
  | { type: 'scenario' };

export type Parameter = ParameterType & {
  name: string;
  /** One sentence. */
  help: string;
  optional?: boolean;
  /** The value of an omitted argument; it makes the parameter optional. */
  default?: number | string;
};

/** A worksheet function. Excel's metadata, the workbench, `alm call` and the reference all come from this. */
export interface WorksheetFunction extends FunctionDescription {
  /** Set where the simulator's own cache answers a repeat, so that hundreds of cells need no entry each. */
  cachedByStrategy?: true;
  /** A lone number is a result of one cell. Throws an `InputError` for bad input. */
  run(args: Arguments, context: CallContext): number | Result | Promise<number | Result>;
}

export interface FunctionDescription {
  name: string;
  /** The heading under which the reference lists it. */
  family: string;
  /** One sentence. */
  help: string;
  parameters: readonly Parameter[];
  /** The trailing `setting, value` pairs: any of the scenario's settings, or the function's own. */
  pairs?: 'scenario' | readonly Parameter[];
  /** The header of a table result, with the example's arguments. */
  columns?: readonly string[];
  /** A call that works as typed in a cell, without the `=`. `A1:A40` stands for the case study. */
  example: string;
}

export const notAvailable = (message: string): CellError => ({ error: '#N/A', message });

/** A `name, value` result. */
export const namedValues = (values: Record<string, ResultCell>): Result => [
  ['name', 'value'],
  ...Object.entries(values),
];
