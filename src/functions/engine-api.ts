import type { Diagnostic } from '../../dsl';
import type { Argument, FunctionDescription, Result } from './declare';
import type { StudyOutline } from './outline';

export interface CallOptions {
  /** Aborting it rejects the call with a `CancelledError`. Calls that share its work go on. */
  signal?: AbortSignal;
  /** Told the share of the work that is done, from 0 to 1. */
  onProgress?: (done: number) => void;
}

/** What every host calls. Each promise settles; bad input rejects with an `InputError`. */
export interface EngineApi {
  /** Any worksheet function, with its trailing pairs as further arguments. */
  call(name: string, args: readonly Argument[], options?: CallOptions): Promise<Result>;
  /** Every mistake in a scenario and its tables, warnings included. */
  check(scenario: Argument, pairs?: readonly Argument[]): Promise<Diagnostic[]>;
  /** What a scenario is about, without simulating it. */
  outline(scenario: Argument, pairs?: readonly Argument[]): Promise<StudyOutline>;
  functions(): Promise<FunctionDescription[]>;
}
