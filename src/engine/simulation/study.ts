import { economyModels } from '../../models/economy';
import type { AnyRisk, EconomyModel } from '../../models/economy/economy';
import type { Funding } from '../../models/funding/funding';
import type { Investment } from '../../models/investment/investment';
import { schemeModels } from '../../models/scheme';
import type { Basis } from '../../models/scheme/basis';
import type { SchemeModel } from '../../models/scheme/scheme';
import type { Sponsor } from '../../models/sponsor/logistic';

/** A model with its tables read. Equal keys mean equal content. */
export interface PreparedModel {
  kind: string;
  key: string;
  prepared: unknown;
}

/** All that the economy's and the liabilities' paths depend on. */
export interface PathSpec {
  economy: PreparedModel;
  scheme: PreparedModel;
  basis: Basis;
  /** Bases to value on beside the first, each with its duration. */
  furtherBases: readonly Basis[];
  hedge: boolean;
  /** Whether the hedge's value and durations are wanted too. */
  hedgeDurations?: boolean;
  futureService: boolean;
  risks: readonly AnyRisk[];
  seed: number;
  years: number;
}

/** All that a simulation depends on but the strategy. It is plain data, for posting to workers. */
export interface Study {
  spec: PathSpec;
  funding: Funding;
  investment: Investment;
  sponsor: Sponsor;
  opening: { liability: number; fund: number };
  /** The last year with any liability. */
  lastYear: number;
  paths: number;
  discount: number;
  confidence: number;
}

export interface Strategy {
  allocation: number;
  normalRate: number;
}

/** Strategies as pairs of numbers, which cost far less to post to a worker than objects do. */
export const packStrategies = (strategies: readonly Strategy[]): Float64Array =>
  Float64Array.from(strategies.flatMap(({ allocation, normalRate }) => [allocation, normalRate]));

export const strategyAt = (packed: Float64Array, index: number): Strategy => ({
  allocation: packed[2 * index],
  normalRate: packed[2 * index + 1],
});

export const economyModel = (kind: string): EconomyModel => economyModels[kind as keyof typeof economyModels];
export const schemeModel = (kind: string): SchemeModel => schemeModels[kind as keyof typeof schemeModels];

/** Text that is equal for equal content. A part's key stands for its tables. */
export function contentKey(content: Study | PathSpec): string {
  return JSON.stringify(content, (name, value: unknown) => (name === 'prepared' ? undefined : value));
}

export const withSpec = (study: Study, change: Partial<PathSpec>): Study => ({
  ...study,
  spec: { ...study.spec, ...change },
});

/** A difference smaller than this share of the liability is rounding, not a deficit. */
export const ROUNDING = 1e-10;
