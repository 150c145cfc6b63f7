import { doubtCodes, measureNames } from '../../dsl/settings';
import type { Audit, AuditOptions } from '../functions/audit';
import type { CallOptions, EngineApi } from '../functions/engine-api';
import { InputError } from '../errors';
import type { Argument, Result, ResultCell } from '../functions/declare';
import type { StudyOutline } from '../functions/outline';
import type { MeasureChange } from '../functions/simulation/compare';

export interface GridPoint {
  allocation: number;
  normalRate: number;
}

/** A row of a result, by the names in its header. */
export type ResultRow = Record<string, ResultCell>;

export function rowsOf([header, ...body]: Result): ResultRow[] {
  return body.map((cells) => Object.fromEntries(cells.map((cell, column) => [header[column], cell])));
}

/** The rows in which all the named columns hold numbers. */
export function numericRows<Name extends string>(
  rows: ResultRow[],
  names: readonly Name[],
): (ResultRow & Record<Name, number>)[] {
  return rows.filter((row): row is ResultRow & Record<Name, number> =>
    names.every((name) => typeof row[name] === 'number'),
  );
}

const openingMeasure = new RegExp(`^(${measureNames.join('|')}) `);

/** Why cells are #N/A, each reason once, with a measure that opens it in words. */
export function reasonsIn(cells: readonly ResultCell[]): string[] {
  const reasons = cells.flatMap((cell) => (typeof cell === 'object' && cell.message ? [cell.message] : []));
  return [...new Set(reasons)].map((reason) => reason.replace(openingMeasure, (name) => name.replaceAll('_', ' ')));
}

/** A refusal as a value, for a part that may not apply to a scenario that is otherwise sound. */
export function orRefusal<T>(work: Promise<T>): Promise<T | InputError> {
  return work.catch((error: unknown) => {
    if (error instanceof InputError) return error;
    throw error;
  });
}

/** Turns the progress of several pieces of work into one share, which never goes back. The caller reports the end. */
export function shareProgress({ signal, onProgress }: CallOptions, expected: number): () => CallOptions {
  const shares: number[] = [];
  let told = 0;
  return () => {
    const index = shares.push(0) - 1;
    return {
      signal,
      onProgress(done) {
        shares[index] = done;
        const total = (shares.reduce((sum, share) => sum + share) / Math.max(shares.length, expected)) * 0.99;
        if (total > told) onProgress?.((told = total));
      },
    };
  };
}

const keyOf = (name: Argument): string =>
  String(name ?? '')
    .replace(/[\s:]/g, '')
    .toLowerCase();

/** A scenario with its pairs, on which functions are called. */
export class StudyClient {
  constructor(
    readonly engine: EngineApi,
    readonly scenario: Argument,
    readonly pairs: readonly Argument[],
    readonly nextOptions: () => CallOptions,
  ) {}

  /** `slots` are all the arguments between the scenario and the pairs; null skips one. */
  async call(name: string, ...slots: Argument[]): Promise<Result> {
    const options = this.nextOptions();
    try {
      return await this.redacting(this.engine.call(name, [this.scenario, ...slots, ...this.pairs], options));
    } finally {
      if (!options.signal?.aborted) options.onProgress?.(1);
    }
  }

  /** The variant that the pairs choose, or '' for the base. */
  get variant(): string {
    const at = this.pairs.findIndex((name, index) => index % 2 === 0 && keyOf(name) === 'variant');
    return at < 0 ? '' : keyOf(this.pairs[at + 1]).replace(/^(base|0)$/, '');
  }

  outline(): Promise<StudyOutline> {
    return this.redacting(this.engine.outline(this.scenario, this.pairs));
  }

  audit(options?: AuditOptions): Promise<Audit> {
    return this.engine.audit(this.scenario, this.pairs, options);
  }

  /** How each measure changes from this study to one that was made from it. */
  compareWith(other: StudyClient): Promise<MeasureChange[]> {
    return other.redacting(this.engine.compare(this.scenario, this.pairs, other.pairs, this.nextOptions()));
  }

  /**
   * Errors end up in reports and charts, and one from reading a table may quote a member's row or a folder. The audit
   * then fails too, with a message that does not, and that takes its place.
   */
  private async redacting<T>(work: Promise<T>): Promise<T> {
    const result = await orRefusal(work);
    if (!(result instanceof InputError)) return result;
    await this.audit();
    throw result;
  }

  /** The same study with further settings, which take the place of any pairs of the same names. */
  with(settings: Record<string, Argument>): StudyClient {
    const { pairs } = this.without(...Object.keys(settings));
    return new StudyClient(
      this.engine,
      this.scenario,
      [...pairs, ...Object.entries(settings).flat()],
      this.nextOptions,
    );
  }

  /** The same study without any pairs of these names. */
  without(...names: string[]): StudyClient {
    const kept = this.pairs.filter((_, index) => !names.includes(keyOf(this.pairs[index - (index % 2)])));
    return new StudyClient(this.engine, this.scenario, kept, this.nextOptions);
  }

  /** The same for settings that the user did not type, so that a doubt about them is a warning and stops nothing. */
  trying(settings: Record<string, Argument>): StudyClient {
    return this.with({ ...settings, 'study.accept': `[${doubtCodes.join(', ')}]` });
  }

  /** The study with another strategy as its own, where one is given. */
  following(strategy?: GridPoint): StudyClient {
    if (!strategy) return this;
    return this.trying({ 'investment.allocation': strategy.allocation, 'funding.normal_rate': strategy.normalRate });
  }
}
