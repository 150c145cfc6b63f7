import type { CellsOrFile, LoadedScenario, Overrides } from '../engine/loading/loader';
import type { RunControl } from '../engine/scheduling/progress';
import type { Simulator } from '../engine/scheduling/simulator';

/** What a running function may use beside its arguments. */
export interface CallContext extends RunControl {
  simulator: Simulator;
  load(scenario: CellsOrFile, overrides: Overrides): Promise<LoadedScenario>;
}
