import type { Diagnostic } from '../../../dsl';
import { InputError } from '../../errors';
import type { Argument, FileArgument } from '../../functions/declare';
import { type NodeEngine, nodeEngine } from '../node/engine';
import { readArgument } from './arguments';
import { showDiagnostics } from './diagnostics';
import { Files } from './files';
import { say } from './terminal';

export interface SessionOptions {
  workers?: number;
  /** Each `--set`, as its setting and its value. */
  set?: [string, string][];
  /** Takes the place of plain reading from disk. */
  read?: (name: string) => Promise<FileArgument>;
}

/** What one command works with. */
export class Session {
  readonly files: Files;
  readonly engine: NodeEngine;

  constructor(private readonly options: SessionOptions) {
    this.files = new Files(options.read);
    this.engine = nodeEngine({ workers: options.workers, read: this.files.read });
  }

  async pairs(): Promise<Argument[]> {
    const pairs: Argument[] = [];
    for (const [setting, value] of this.options.set ?? [])
      pairs.push(setting, await readArgument(value, this.files.read));
    return pairs;
  }

  /** A scenario's diagnostics, among which is any failure to read it. */
  async diagnose(name: string): Promise<Diagnostic[]> {
    try {
      return await this.engine.check(await this.files.read(name), await this.pairs());
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      return [{ code: 'model', severity: 'error', line: 0, column: 0, text: '', message: error.message, fix: '' }];
    }
  }

  /** Reads a scenario and its tables and says any warnings. An error in them is thrown, with the warnings. */
  async open(name: string): Promise<{ scenario: FileArgument; pairs: Argument[] }> {
    const scenario = await this.files.read(name);
    const pairs = await this.pairs();
    const diagnostics = await this.engine.check(scenario, pairs);
    const shown = showDiagnostics(diagnostics, scenario);
    if (diagnostics.some(({ severity }) => severity === 'error')) throw new InputError(shown);
    if (shown) say(`${shown}\n`);
    return { scenario, pairs };
  }
}
