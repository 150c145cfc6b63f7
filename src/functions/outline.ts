import type { Diagnostic } from '../../dsl/scenario';
import type { Measure } from '../../dsl/settings/measures';

/** The facts from which charts and reports choose what to show. */
export interface StudyOutline {
  /** The kinds of these three sections. */
  scheme: string;
  economy: string;
  funding: string;
  /** Whether `normal_rate` is a share of payroll or a yearly amount. */
  contributions: 'share' | 'amount';
  /** Whether the scheme is a run-off of cash flows, which the journey plan and its kin need. */
  closed: boolean;
  /** The scenario's own strategy. */
  allocation: number;
  normalRate: number;
  /** The two sides of the mix, in the language's words. */
  growth: string;
  matching: string;
  /** The grid. `normalRates` is empty where a scheme with no payroll gives none. */
  allocations: number[];
  normalRates: number[];
  regionMeasures: Measure[];
  horizon: number;
  paths: number;
  seed: number;
  confidence: number;
  /** The basis and the funding level of the journey plan. */
  targetBasis: string;
  target: number;
  bases: string[];
  variants: string[];
  warnings: Diagnostic[];
}
