// A model's TypeScript makes the same calls to the kernels for every block. Running it, and compiling it once it is
// hot, costs more than the arithmetic does. So the calls are noted for one block, and repeated for the rest.
import { kernels } from './instance';

type Kernel = (...operands: number[]) => unknown;

/** Flat, since thousands of small objects would keep the garbage collector busy. */
interface Recording {
  called: Kernel[];
  operands: number[];
}

/** Each call has room for as many as any kernel takes. */
const OPERANDS = 8;

/** Where `normals` and `uniforms` take the first path. */
const FIRST_PATH = 3;

let recording: Recording | undefined;

function note(kernel: Kernel, given: readonly number[]): void {
  if (!recording) return;
  recording.called.push(kernel);
  for (let at = 0; at < OPERANDS; at++) recording.operands.push(at < given.length ? given[at] : 0);
}

/** Runs a write of constants to the kernels' memory, which a recording repeats in its turn. */
export function writeConstants(write: () => void): void {
  note(write, []);
  write();
}

function replay({ called, operands: x }: Recording, firstPath: number): void {
  const { normals, uniforms } = kernels;
  for (let call = 0, at = 0; call < called.length; call++, at += OPERANDS) {
    const kernel = called[call];
    if (kernel === normals || kernel === uniforms) x[at + FIRST_PATH] = firstPath;
    kernel(x[at], x[at + 1], x[at + 2], x[at + 3], x[at + 4], x[at + 5], x[at + 6], x[at + 7]);
  }
}

/**
 * Runs `work` on a block, and returns a way to do the same for any other of the same size and seed. `work` must touch
 * columns only through kernels.
 */
export function record(work: () => void): (firstPath: number) => void {
  const table = kernels as unknown as Record<string, Kernel>;
  const direct = { ...table };
  const made: Recording = (recording = { called: [], operands: [] });
  for (const [name, kernel] of Object.entries(direct)) {
    table[name] = (...operands) => {
      note(kernel, operands);
      return kernel(...operands);
    };
  }
  try {
    work();
  } finally {
    Object.assign(table, direct);
    recording = undefined;
  }
  return (firstPath) => replay(made, firstPath);
}
