import type { Diagnostic } from '../dsl';
import type { CallOptions } from './functions/engine-api';
import type { Argument, Result } from './functions/declare';
import { nodeEngine } from './hosts/node/engine';

export type { Diagnostic } from '../dsl';
export type { CallOptions } from './functions/engine-api';
export { CancelledError, InputError } from './errors';
export type { Argument, CellError, FileArgument, Result, ResultCell } from './functions/declare';

export interface EngineOptions {
  /** How many threads simulate. By default it is one a core, up to 8, with a core left free where there are more than two. */
  workers?: number;
}

export interface Engine {
  /** Any worksheet function, with its trailing pairs as further arguments. Bad input rejects with an `InputError`. */
  call(name: string, args: readonly Argument[], options?: CallOptions): Promise<Result>;
  /** Every mistake in a scenario and its tables, warnings included. */
  check(scenario: Argument, pairs?: readonly Argument[]): Promise<Diagnostic[]>;
  /** Stops the threads and frees their memory. An idle engine does not keep the process alive. */
  close(): void;
}

/** Calls to one engine share its threads and its cache. */
export function openEngine({ workers }: EngineOptions = {}): Engine {
  const { call, check, close } = nodeEngine({ workers });
  return { call, check, close };
}
