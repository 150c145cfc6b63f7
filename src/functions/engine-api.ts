import type { Diagnostic } from '../../dsl';
import type { Audit, AuditOptions } from './audit';
import type { Argument, FunctionDescription, Result } from './declare';
import type { StudyOutline } from './outline';
import type { MeasureChange } from './simulation/compare';
import type { Upgrade } from './upgrade';

export interface CallOptions {
  /** Aborting it rejects the call with a `CancelledError`. Calls that share its work go on. */
  signal?: AbortSignal;
  /** Told the share of the work that is done, from 0 to 1. */
  onProgress?: (done: number) => void;
  /** Told of each note on an argument, and each doubt that did not stop the call. A scenario's own come from `check`. */
  onWarning?: (message: string) => void;
}

/** What every host calls. Each promise settles; bad input rejects with an `InputError`. */
export interface EngineApi {
  /** Any worksheet function, with its trailing pairs as further arguments. */
  call(name: string, args: readonly Argument[], options?: CallOptions): Promise<Result>;
  /** Every mistake in a scenario and its tables, warnings included. */
  check(scenario: Argument, pairs?: readonly Argument[]): Promise<Diagnostic[]>;
  /** What a scenario is about, without simulating it. */
  outline(scenario: Argument, pairs?: readonly Argument[]): Promise<StudyOutline>;
  /** What a report may say of a scenario's inputs. Neither it nor its errors quote member data or a file's folder. */
  audit(scenario: Argument, pairs?: readonly Argument[], options?: AuditOptions): Promise<Audit>;
  /** How each measure changes from one set of pairs to another, path by path. */
  compare(
    scenario: Argument,
    from: readonly Argument[],
    to: readonly Argument[],
    options?: CallOptions,
  ): Promise<MeasureChange[]>;
  /** The edits that put a scenario in the latest format with the same results, and the doubts that they accept. */
  upgrade(scenario: Argument, pairs?: readonly Argument[]): Promise<Upgrade>;
  functions(): Promise<FunctionDescription[]>;
}
