import { analyticFunctions } from './analytic';
import type { WorksheetFunction } from './declare';
import { lifeAnnuity } from './life-annuity';

/** Every worksheet function, in the order of the reference. */
export const catalogue: readonly WorksheetFunction[] = [lifeAnnuity, ...analyticFunctions];
