export { rowsToLines } from '../cells/rows';
export { type Completion, completions } from './completions';
export { highlight, type Style } from './highlight';
export { hover } from './hover';
