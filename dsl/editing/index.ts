export { rowsToLines } from '../cells/rows';
export { type Completion, completions } from './completions';
export { formatScenario } from './format';
export { highlight, type TokenStyle } from './highlight';
export { hover } from './hover';
export { ParsedText } from './parsed-text';
export { applyEdits, type TextEdit, upgradeEdits } from './upgrade';
