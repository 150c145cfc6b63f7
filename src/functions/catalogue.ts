import { analyticFunctions } from './analytic';
import type { WorksheetFunction } from './declare';

/** Every worksheet function, in the order of the reference. */
export const catalogue: readonly WorksheetFunction[] = [...analyticFunctions];
