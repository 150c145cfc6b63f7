import type { Kernels } from './signatures';
import binary from './binary';

/** 96 MiB. It never grows, since that would detach every column; pages that are not touched cost nothing. */
const PAGES = 1536;

const store = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
const compiled = new WebAssembly.Module(Uint8Array.from(atob(binary), (character) => character.charCodeAt(0)));

export const memory = store.buffer;
// A copy, since looking a name up in the exports themselves is slow.
const compiledKernels = {
  ...new WebAssembly.Instance(compiled, { env: { memory: store } }).exports,
  write: (out: Float64Array, values: ArrayLike<number>) => out.set(values),
} as unknown as Kernels;

/** The compiled kernels, unless `withKernels` has put others in their place. */
export let kernels: Readonly<Kernels> = compiledKernels;

export function withKernels(replacement: Kernels, work: () => void): void {
  kernels = replacement;
  try {
    work();
  } finally {
    kernels = compiledKernels;
  }
}
