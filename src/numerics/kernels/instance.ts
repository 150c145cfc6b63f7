import type { Kernels } from './signatures';
import binary from './binary';

/** 96 MiB. It never grows, since that would detach every column; pages that are not touched cost nothing. */
const PAGES = 1536;

const store = new WebAssembly.Memory({ initial: PAGES, maximum: PAGES });
const compiled = new WebAssembly.Module(Uint8Array.from(atob(binary), (character) => character.charCodeAt(0)));

export const memory = store.buffer;
// A copy, since looking a name up in the exports themselves is slow.
export const kernels = {
  ...new WebAssembly.Instance(compiled, { env: { memory: store } }).exports,
} as unknown as Kernels;
