import type { BrowserEngine } from '../browser/client';
import { InputError } from '../../errors';
import type { Argument, Result } from '../../functions/declare';

/** How a call ended. Undefined while it runs. */
export type CallOutcome = Result | Error | undefined;

interface Call {
  outcome: CallOutcome;
  controller: AbortController;
  /** The last pass in which a cell asked for it. */
  pass: number;
}

/** Far more than a formula can need by nesting one function in another. */
const maxRestarts = 20;
const restless =
  'Its arguments change whenever the sheet is calculated, as RAND() and NOW() do. Put a fixed value in their place.';

/**
 * The calls that cells are waiting for, and the answers to them. Univer would await one call at a time and hold up the
 * whole sheet meanwhile. Here a cell is told at once that its call is running, as in Excel, and the sheet is calculated
 * again when there are answers. So calls share simulations, and an edit cancels the work that it makes needless.
 */
export class Calls {
  private readonly calls = new Map<string, Call>();
  /** The passes since the last edit in which each cell started a call. */
  private readonly starts = new Map<string, Set<number>>();
  private pass = 0;
  private whole = false;

  /** `recalculate` asks for a pass over every formula. */
  constructor(
    private readonly engine: Pick<BrowserEngine, 'call'>,
    private readonly recalculate: () => void,
  ) {}

  get running(): boolean {
    return [...this.calls.values()].some(({ outcome }) => outcome === undefined);
  }

  /** A pass that is not `whole` covers only the formulas that an edit affects. */
  beginPass(whole: boolean): void {
    this.pass++;
    this.whole = whole;
    if (!whole) this.starts.clear();
  }

  /** Only a whole pass shows which calls no cell wants any more. */
  endPass(): void {
    if (!this.whole) {
      if (this.running) this.recalculate();
      return;
    }
    for (const [key, call] of this.calls) {
      if (call.pass === this.pass) continue;
      this.calls.delete(key);
      call.controller.abort();
    }
  }

  /** The outcome of a call from the cell at `address`, which is started if it is new. */
  ask(name: string, args: readonly Argument[], address: string): CallOutcome {
    const key = JSON.stringify([name, args]);
    let call = this.calls.get(key);
    // Entering a formula again runs what was cancelled or lost with a worker.
    const interrupted = call?.outcome instanceof Error && !(call.outcome instanceof InputError);
    if (!call || (interrupted && !this.whole)) {
      const passes = (this.starts.get(address) ?? new Set()).add(this.pass);
      this.starts.set(address, passes);
      if (passes.size > maxRestarts) return new InputError(restless);
      call = this.start(name, args, address);
      this.calls.set(key, call);
    }
    call.pass = this.pass;
    return call.outcome;
  }

  private start(name: string, args: readonly Argument[], address: string): Call {
    const call: Call = { outcome: undefined, controller: new AbortController(), pass: this.pass };
    const { signal } = call.controller;
    const settle = (outcome: CallOutcome): void => {
      call.outcome = outcome;
      if (!signal.aborted) this.recalculate();
    };
    this.engine.call(name, args, { signal, address }).then(settle, settle);
    return call;
  }
}
