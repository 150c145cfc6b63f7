export * from './arithmetic';
export { exp, log } from './elementary';
export * from './fund';
export * from './legs';
export * from './random';
export * from './tally';
export * from './values';

export function firstFreeByte(): usize {
  return (__heap_base + 63) & ~63;
}
