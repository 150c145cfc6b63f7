import type { Diagnostic } from '../dsl';
import type { DoubtCode } from '../dsl/settings';

interface Details {
  /** The dotted name of the setting at fault, so that its line can be named. */
  setting?: string;
  /** Every mistake found, where the input is a scenario. */
  diagnostics?: Diagnostic[];
}

/** A fault in what the user gave. The message names the place and the fix. */
export class InputError extends Error {
  override readonly name = 'InputError';
  readonly setting?: string;
  readonly diagnostics?: Diagnostic[];

  constructor(message: string, details: Details = {}) {
    super(message);
    this.setting = details.setting;
    this.diagnostics = details.diagnostics;
  }
}

/** Reports a note on a setting, by its dotted name, or with a code a doubt. */
export type Warn = (setting: string, message: string, doubt?: DoubtCode) => void;

/** The caller asked for the work to stop. */
export class CancelledError extends Error {
  override readonly name = 'CancelledError';

  constructor() {
    super('The calculation was cancelled. Edit the formula or its scenario to run it again.');
  }
}

/** An error as plain data: posting one to another thread loses its class. */
export interface ErrorRecord extends Details {
  name: string;
  message: string;
}

export function recordError(error: unknown): ErrorRecord {
  if (error instanceof InputError) {
    return { name: error.name, message: error.message, setting: error.setting, diagnostics: error.diagnostics };
  }
  const { name = 'Error', message = String(error) } = Object(error) as Partial<Error>;
  return { name, message };
}

export function reviveError({ name, message, ...details }: ErrorRecord): Error {
  if (name === 'InputError') return new InputError(message, details);
  return name === 'CancelledError' ? new CancelledError() : new Error(message);
}
