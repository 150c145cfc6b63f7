// A model makes the same calls to the kernels for every block, and the TypeScript that makes them takes longer than
// the arithmetic does. So the calls are recorded for one block, and replayed for the rest.
import { type Block, BLOCK_PATHS } from './block';
import { kernels, withKernels } from './instance';
import type { Kernels } from './signatures';

type Kernel = (...operands: number[]) => unknown;

/** Each call has room for as many as any kernel takes. */
const OPERANDS = 8;

/** Calls in flat arrays, since thousands of small objects would keep the garbage collector busy. */
export class Recording {
  private readonly called: Kernel[] = [];
  private readonly operands: number[] = [];

  constructor(private readonly most: number) {}

  get calls(): number {
    return this.called.length;
  }

  /** False if there were too many calls to keep. */
  get isWhole(): boolean {
    return this.calls < this.most;
  }

  add(kernel: Kernel, given: readonly number[] = []): void {
    if (!this.isWhole) return;
    this.called.push(kernel);
    for (let at = 0; at < OPERANDS; at++) this.operands.push(at < given.length ? given[at] : 0);
  }

  replay(): void {
    const { called, operands: x } = this;
    for (let call = 0, at = 0; call < called.length; call++, at += OPERANDS) {
      called[call](x[at], x[at + 1], x[at + 2], x[at + 3], x[at + 4], x[at + 5], x[at + 6], x[at + 7]);
    }
  }
}

/**
 * Runs `work` on a block, and returns a recording that does the same on any later block of that size. `work` must touch
 * columns only through kernels.
 */
export function record(work: () => void, mostCalls = Infinity): Recording {
  const recording = new Recording(mostCalls);
  const recorders = Object.entries(kernels as unknown as Record<string, Kernel>).map(([name, kernel]) => [
    name,
    (...operands: number[]) => {
      recording.add(kernel, operands);
      return kernel(...operands);
    },
  ]);
  const write: Kernels['write'] = (out, values) => {
    out.set(values);
    const copy = out.slice(0, values.length);
    recording.add(() => out.set(copy));
  };
  withKernels({ ...(Object.fromEntries(recorders) as Kernels), write }, work);
  return recording;
}

/**
 * Gives a function that readies a block as `prepare` does. `prepare` is run for the first full block and for a short
 * one, and replayed for the rest, whose columns must start at the same address.
 */
export function preparedOnce<T>(): (block: Block, prepare: () => T) => T {
  let first: { prepared: T; recording: Recording; bytes: number } | undefined;
  return (block, prepare) => {
    if (block.paths < BLOCK_PATHS) return prepare();
    if (first) {
      block.skip(first.bytes);
      first.recording.replay();
      return first.prepared;
    }
    const start = block.used;
    let prepared!: T;
    const recording = record(() => (prepared = prepare()));
    first = { prepared, recording, bytes: block.used - start };
    return prepared;
  };
}
