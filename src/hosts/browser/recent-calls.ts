import { LRUCache } from 'lru-cache';
import type { Argument, Result } from '../../functions/declare';
import { sameCells } from '../../same-cells';

/** A larger argument or result would cost the page's thread more than asking the worker does. */
const MAX_CELLS = 5000;
const MAX_BYTES = 8 * 1024 * 1024;
const BYTES_A_CELL = 32;

const cellsIn = (value: unknown): number => (Array.isArray(value) ? value.length * (value[0]?.length ?? 1) : 1);

const copyOf = (result: Result): Result => result.map((row) => [...row]);

/** JSON would take NaN for a blank, and a file's bytes for an object with a key each. */
const isSmallAndPlain = (argument: Argument): boolean =>
  cellsIn(argument) <= MAX_CELLS &&
  [argument]
    .flat(2)
    .every((cell) => (typeof cell === 'number' ? Number.isFinite(cell) : !cell || typeof cell !== 'object'));

/**
 * Excel calls every function again when a row is inserted. In a browser no function reads a file, so the page can
 * answer those repeats itself, however busy the worker is.
 */
export class RecentCalls {
  private readonly results = new LRUCache<string, Result>({
    maxSize: MAX_BYTES,
    sizeCalculation: (result, key) => 2 * key.length + BYTES_A_CELL * cellsIn(result),
  });
  private previous: { argument: Argument; text?: string }[] = [];

  /** The remembered result, or else what `ask` gives. */
  async answer(name: string, args: readonly Argument[], ask: (args: Argument[]) => Promise<Result>): Promise<Result> {
    // Hundreds of cells read one scenario, and a message holds an array once however often it is named.
    const slots = (this.previous = args.map((argument, slot) => {
      const last = this.previous[slot];
      if (last && sameCells(argument, last.argument)) return last;
      if (!isSmallAndPlain(argument)) return { argument };
      // A copy, so that the text stays true if the caller changes its array.
      const text = JSON.stringify(argument ?? null);
      return { argument: JSON.parse(text) as Argument, text };
    }));
    const key = slots.every(({ text }) => text) ? [name, ...slots.map(({ text }) => text)].join() : undefined;
    const known = key === undefined ? undefined : this.results.get(key);
    if (known) return copyOf(known);
    const result = await ask(slots.map(({ argument }) => argument));
    if (key !== undefined && cellsIn(result) <= MAX_CELLS) this.results.set(key, copyOf(result));
    return result;
  }
}
