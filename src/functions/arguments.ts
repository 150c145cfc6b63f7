import type { RawCell } from '../../dsl';
import type { DoubtCode } from '../../dsl/settings';
import { InputError } from '../errors';
import type { TableInput } from '../inputs/tables/input';
import type { FileArgument } from './declare';

/** An argument after its checks. */
export type CheckedArgument = number | string | RawCell[][] | FileArgument;

/** What is said of an argument that is not refused. A doubt has a code, and its message ends with the fix. */
export interface Remark {
  message: string;
  doubt?: DoubtCode;
}

/** A call's arguments by name, checked against their declarations and with defaults filled in. */
export class Arguments {
  constructor(
    private readonly values: ReadonlyMap<string, CheckedArgument>,
    /** The pairs that override a scenario. */
    readonly overrides: readonly (readonly [string, RawCell[][] | FileArgument])[],
    /** Those on the numbers, and then on each table as it is read. */
    readonly remarks: Remark[],
  ) {}

  readonly onNote = (message: string, doubt?: DoubtCode): void => void this.remarks.push({ message, doubt });

  has(name: string): boolean {
    return this.values.has(name);
  }

  /** A `number` parameter that is required or has a default. */
  number(name: string): number {
    return this.values.get(name) as number;
  }

  optionalNumber(name: string): number | undefined {
    return this.values.get(name) as number | undefined;
  }

  /** A `number` parameter that also takes words. */
  numberOrWord(name: string): number | string {
    return this.values.get(name) as number | string;
  }

  choice<T extends string>(name: string): T {
    return this.values.get(name) as T;
  }

  /** A `numbers` parameter in the shape given. Name `T` where it also takes words. */
  matrix<T extends number | string = number>(name: string): T[][] {
    return this.values.get(name) as T[][];
  }

  /** A `numbers` parameter that must be one row or one column. */
  list<T extends number | string = number>(name: string): T[] {
    const rows = this.matrix<T>(name);
    if (rows.length > 1 && rows[0].length > 1) {
      throw new InputError(`${name} is ${rows.length} rows by ${rows[0].length} columns. Give one row or one column.`);
    }
    return rows.flat();
  }

  /** A `table` or `scenario` parameter as it was given. */
  cells(name: string): RawCell[][] | FileArgument {
    return this.values.get(name) as RawCell[][] | FileArgument;
  }

  /** A `table` parameter, ready for the table reader. */
  table(name: string): TableInput {
    const given = this.cells(name);
    const source = Array.isArray(given) ? { name, rows: given, firstLine: 1 } : given;
    return { ...source, choose: [], onNote: this.onNote };
  }
}
