// Doubts that show only once a scenario's tables are read and its scheme is valued.
import type { Scenario } from '../../../../dsl';
import type { Warn } from '../../../errors';
import type { PreparedStudy } from '../prepare';
import { checkBothRatios, checkBuyIn, checkHedge } from './first-paths';
import { checkRules } from './rules';
import { checkUnits } from './units';

export function raiseDoubts(scenario: Scenario, prepared: PreparedStudy, warn: Warn): void {
  checkUnits(scenario, prepared, warn);
  checkRules(scenario, prepared, warn);
  checkBothRatios(scenario, prepared.study, warn);
  checkHedge(scenario, prepared, warn);
  checkBuyIn(prepared, warn);
}
