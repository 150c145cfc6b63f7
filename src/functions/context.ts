import type { Given, Loaded, Overrides } from '../engine/loading/loader';
import type { Run } from '../engine/scheduling/progress';
import type { Simulator } from '../engine/scheduling/simulator';

/** What a running function may use beside its arguments. */
export interface CallContext extends Run {
  simulator: Simulator;
  load(scenario: Given, overrides: Overrides): Promise<Loaded>;
}
