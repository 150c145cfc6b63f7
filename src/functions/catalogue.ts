import { analyticFunctions } from './analytic';
import type { WorksheetFunction } from './declare';
import { withDoubts } from './doubts';
import { lifeAnnuity } from './life-annuity';
import { searchFunctions } from './search';
import { simulationFunctions } from './simulation';

/** Every worksheet function, in the order of the reference. */
export const catalogue: readonly WorksheetFunction[] = [
  ...simulationFunctions,
  ...searchFunctions,
  lifeAnnuity,
  ...analyticFunctions,
].map(withDoubts);
