import type { Reading } from '../../../../dsl';
import type { Column } from '../../../numerics/kernels/block';
import type { PathValue } from '../../../numerics/kernels/path-values';
import type { Fund } from '../../../models/fund/fund';
import type { Hedge } from '../../../models/investment/hedge';
import type { Portfolio } from '../../../models/investment/portfolio';
import type { ProjectionContext } from '../context';
import type { Study } from '../study';

/** At the start of each year; once that year's decisions are taken; or once only, after those of the horizon. */
export type StepTiming = 'opening' | 'decided' | 'closing';

/** The paths in one year of a projection. */
export interface PathState {
  study: Study;
  context: ProjectionContext;
  year: number;
  fund: Fund;
  portfolio: Portfolio;
  /** It is there only for a quantity that needs it. */
  hedge: Hedge;
  /** Once decided: the contribution over payroll, and what 1 in the fund will grow to by next year. */
  rate: PathValue;
  growth: PathValue;
}

export interface StepInputs extends PathState {
  /** The quantity's own last value. Return it to leave it as it is. */
  previous: Column;
  /** The values of its `reads`. At the opening, a decided one still holds last year's. */
  inputs: Column[];
  /** Undefined for the first. */
  basis?: string;
}

/** Something that each path carries: how it starts, and its step from year to year. */
export interface Quantity {
  timing: StepTiming;
  /** Give it if the step reads `previous`. */
  start?: number;
  /** The first year with a value, if that is not 0. */
  fromYear?: number;
  /** Set for a level or a ratio, which keeps its last value once a path has ended. */
  heldAfterEnd?: true;
  /** What the shared paths must hold for it, beyond the liability on its basis. */
  needs?: 'duration' | 'hedge';
  /** The basis, where the reader does not choose it. */
  basis?(study: Study): string;
  reads?(study: Study): Reading[];
  step(state: StepInputs): PathValue;
}

/** `reads` for quantities that take no basis. */
export const named =
  (...names: string[]) =>
  (): Reading[] =>
    names.map((name) => ({ name }));
