import { acceptedCodes, type Decision, type Diagnostic, type Goal, printValue } from '../../dsl';
import { investment, type Measure } from '../../dsl/settings';
import { releasesSurplus } from '../models/funding/ruled-settings';
import type { LoadedScenario } from '../engine/loading/loader';
import { ALLOCATION, NORMAL_RATE } from '../engine/simulation/strategy';
import { paysAmounts, studySettings } from './simulation/study-function';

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
  /** Whether `funding.release_above` may refund surplus, which then counts against the average contribution. */
  releases: boolean;
  endgame?: 'buy_out' | 'run_on';
  buysIn: boolean;
  /** Whether the scenario has a sponsor section. */
  sponsor: boolean;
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
  /** Only where the scenario has both something to decide and a goal. */
  search?: { decisions: Decision[]; goal: Goal };
  format: number;
  /** The codes in `study.accept`. The warnings that have them are the doubts that were accepted. */
  accepted: string[];
  warnings: Diagnostic[];
}

export function outlineStudy(loaded: LoadedScenario): StudyOutline {
  const { scenario, study, strategy } = loaded;
  const settings = studySettings(loaded);
  const { endgame, buyIn } = study.events;
  const [{ growth, matching }] = study.investment.portfolios;
  const { decisions = [], goal } = scenario.search ?? {};
  return {
    scheme: scenario.scheme.kind,
    economy: scenario.economy.kind,
    funding: scenario.funding.kind,
    contributions: paysAmounts(loaded) ? 'amount' : 'share',
    closed: loaded.scheme.runOff !== undefined,
    releases: releasesSurplus(study.funding),
    endgame: endgame?.kind,
    buysIn: buyIn !== undefined,
    sponsor: 'sponsor' in scenario.places,
    allocation: strategy[ALLOCATION],
    normalRate: strategy[NORMAL_RATE],
    growth: printValue(growth, investment.settings.growth),
    matching: printValue(matching, investment.settings.matching),
    allocations: settings.allocations,
    normalRates: settings.normal_rates ?? [],
    regionMeasures: settings.region_measures,
    horizon: study.spec.years,
    paths: study.paths,
    seed: study.spec.seed,
    confidence: study.confidence,
    targetBasis: loaded.targetBasis.name,
    target: settings.target,
    bases: study.bases.map(({ name }) => name),
    variants: scenario.variants,
    search: goal && decisions.length > 0 ? { decisions, goal } : undefined,
    format: scenario.format,
    accepted: acceptedCodes(scenario),
    warnings: loaded.warnings,
  };
}
