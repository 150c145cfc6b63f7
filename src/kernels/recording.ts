// A model's TypeScript makes the same calls to the kernels for every block. Running it, and compiling it once it is
// hot, costs more than the arithmetic does. So the calls are noted for one block, and repeated for the rest.
import { kernels } from './instance';

type Kernel = (...operands: number[]) => unknown;

interface Call {
  kernel: Kernel;
  operands: number[];
}

/** Where `normals` and `uniforms` take the first path. */
const FIRST_PATH = 3;

let recording: Call[] | undefined;

/** Runs a write of constants to the kernels' memory, which a recording repeats in its turn. */
export function writeConstants(write: () => void): void {
  recording?.push({ kernel: write, operands: [] });
  write();
}

/**
 * Runs `work` on a block, and returns a way to do the same for any other of the same size and seed. `work` must touch
 * columns only through kernels.
 */
export function record(work: () => void): (firstPath: number) => void {
  const table = kernels as unknown as Record<string, Kernel>;
  const direct = { ...table };
  const calls: Call[] = (recording = []);
  for (const [name, kernel] of Object.entries(direct)) {
    table[name] = (...operands) => {
      calls.push({ kernel, operands });
      return kernel(...operands);
    };
  }
  try {
    work();
  } finally {
    Object.assign(table, direct);
    recording = undefined;
  }
  const draws = calls.filter(({ kernel }) => kernel === direct.normals || kernel === direct.uniforms);
  return (firstPath) => {
    for (const { operands } of draws) operands[FIRST_PATH] = firstPath;
    for (const { kernel, operands } of calls) kernel(...operands);
  };
}
