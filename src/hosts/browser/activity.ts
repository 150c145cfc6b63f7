/** A call that failed. A cell shows only the start of the message; this holds all of it. */
export interface Failure {
  functionName: string;
  /** The cell that made the call, such as `Sheet1!B2`, where the host says. */
  address?: string;
  /** A line for each mistake. */
  message: string;
}

export interface ActivityState {
  /** How many worksheet function calls have not yet settled. */
  running: number;
  /** The share of their work that is done, from 0 to 1. */
  progress: number;
  /** Newest first. Calls to one function that fail in the same words are listed once. */
  errors: readonly Failure[];
  /** Why nothing can be calculated here, as in a browser without WebAssembly SIMD. */
  unsupported?: string;
}

/** What the engine is doing, for the pane to show. */
export interface Activity {
  /** Calls `listener` at once, and again on every change. Returns the function that unsubscribes. */
  subscribe(listener: (state: ActivityState) => void): () => void;
  /** Resolves once no call has been running for `milliseconds`, which may be at once. */
  idleFor(milliseconds: number): Promise<void>;
  isRunning(): boolean;
  cancelAll(): void;
  clearErrors(): void;
}

const ERRORS_KEPT = 20;

interface RunningCall {
  done: number;
  cancel(): void;
}

export class ActivityTracker implements Activity {
  private readonly listeners = new Set<(state: ActivityState) => void>();
  private readonly calls = new Set<RunningCall>();
  /** Calls that settled while others ran. They still count, so that the bar does not slip back. */
  private settled = 0;
  private errors: Failure[] = [];
  private notifying = false;
  private lastEndedAt = -Infinity;

  constructor(private readonly unsupported?: string) {}

  subscribe(listener: (state: ActivityState) => void): () => void {
    this.listeners.add(listener);
    listener(this.state());
    return () => void this.listeners.delete(listener);
  }

  async idleFor(milliseconds: number): Promise<void> {
    for (;;) {
      const remaining = this.isRunning() ? milliseconds : this.lastEndedAt + milliseconds - performance.now();
      if (remaining <= 0) return;
      await new Promise((resolve) => setTimeout(resolve, remaining));
    }
  }

  isRunning(): boolean {
    return this.calls.size > 0;
  }

  cancelAll(): void {
    for (const call of [...this.calls]) call.cancel();
  }

  clearErrors(): void {
    this.errors = [];
    this.changed();
  }

  /** Counts a call as running until it is ended. */
  begin(cancel: () => void): { advance(done: number): void; end(): void } {
    const call = { done: 0, cancel };
    this.calls.add(call);
    this.changed();
    return {
      advance: (done) => {
        call.done = done;
        this.changed();
      },
      end: () => {
        this.calls.delete(call);
        this.lastEndedAt = performance.now();
        this.settled = this.calls.size > 0 ? this.settled + 1 : 0;
        this.changed();
      },
    };
  }

  record(failure: Failure): void {
    const isRepeat = (other: Failure): boolean =>
      other.functionName === failure.functionName && other.message === failure.message;
    const address = failure.address ?? this.errors.find(isRepeat)?.address;
    this.errors = [{ ...failure, address }, ...this.errors.filter((other) => !isRepeat(other))].slice(0, ERRORS_KEPT);
    this.changed();
  }

  private state(): ActivityState {
    const running = this.calls.size;
    let done = this.settled;
    for (const call of this.calls) done += call.done;
    const progress = running > 0 ? done / (running + this.settled) : 1;
    return { running, progress, errors: this.errors, unsupported: this.unsupported };
  }

  /** Hundreds of cells change together, and listeners need only the outcome. */
  private changed(): void {
    if (this.notifying) return;
    this.notifying = true;
    queueMicrotask(() => {
      this.notifying = false;
      const state = this.state();
      for (const listener of this.listeners) listener(state);
    });
  }
}
