export {
  add,
  addScaled,
  clip,
  copy,
  divide,
  fill,
  greatest,
  grow,
  least,
  linear,
  multiply,
  subtract,
} from './arithmetic';
export { exp, log } from './elementary';
export { packFlows } from './fund';
export { run } from './program';
export { normals, selectPaths, uniforms } from './random';
export { sobolNormals } from './sobol';
export { keepAtLeast } from './tally';
export {
  addProducts,
  addWeighted,
  discounted,
  discountedMidYear,
  growBetween,
  interpolate,
  presentValue,
  valuePensions,
} from './values';

export function firstFreeByte(): usize {
  return (__heap_base + 63) & ~63;
}
