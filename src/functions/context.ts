import type { Given, Loaded, Overrides } from '../runtime/loader';
import type { Run } from '../runtime/progress';
import type { Simulator } from '../runtime/simulator';

/** What a running function may use beside its arguments. */
export interface CallContext extends Run {
  simulator: Simulator;
  load(scenario: Given, overrides: Overrides): Promise<Loaded>;
}
