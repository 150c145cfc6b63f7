export { exp, log } from './elementary';
export { normals, uniforms } from './random';

export function firstFreeByte(): usize {
  return (__heap_base + 63) & ~63;
}
