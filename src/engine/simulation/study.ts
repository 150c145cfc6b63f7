import { SCRAMBLES } from '../../numerics/kernels/assembly/scrambles';
import type { Preferences } from '../../models/analytic/hedge/preferences';
import { economyModels } from '../../models/economy';
import type { AnyRisk, EconomyModel, EconomyOutline } from '../../models/economy/economy';
import type { UncertainMean } from '../../models/economy/uncertain-mean';
import type { FundEvents } from '../../models/fund/fund';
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
  uncertainMean?: UncertainMean;
  seed: number;
  /** Under Sobol sampling, the study's horizon. It stays when a function simulates fewer or more years. */
  sobolYears?: number;
  years: number;
}

/** What the measures judge a path by. */
export interface Goals {
  /** The basis of the target and the floor. */
  basis: string;
  target: number;
  floor: number;
  /** The basis of the deficit and the funding level at the horizon. */
  measureBasis: string;
  contributionRise: number;
  preferences: Preferences;
}

/** All that a simulation depends on but the strategy. It is plain data, for posting to workers. */
export interface Study {
  /** It values the scheme on the first basis. A task adds whatever else it reads. */
  spec: PathSpec;
  /** The settings to which a strategy gives values. */
  axes: readonly string[];
  /** At least one. */
  bases: readonly Basis[];
  funding: Funding;
  investment: Investment;
  events: FundEvents;
  /** With the doubt or fault that stops default risk, if one does. */
  sponsor: Sponsor & { doubt?: string };
  goals: Goals;
  opening: { liability: number; fund: number };
  /** The calendar year of year 0, or 0 where none is known. */
  firstYear: number;
  /** The last year with any liability. */
  lastYear: number;
  paths: number;
  discount: number;
  confidence: number;
}

export const economyModel = (kind: string): EconomyModel => economyModels[kind as keyof typeof economyModels];
export const outlineOf = ({ kind, prepared }: PreparedModel): EconomyOutline => economyModel(kind).outline(prepared);
export const schemeModel = (kind: string): SchemeModel => schemeModels[kind as keyof typeof schemeModels];

/** Text that is equal for equal content. A model's key stands for its tables. */
export function contentKey(content: Study | PathSpec): string {
  return JSON.stringify(content, (name, value: unknown) => (name === 'prepared' ? undefined : value));
}

export const withSpec = (study: Study, change: Partial<PathSpec>): Study => ({
  ...study,
  spec: { ...study.spec, ...change },
});

/** How many independent samples the paths are dealt from in turn, if they are not all independent. */
export const scramblesOf = ({ spec }: Study): number | undefined => spec.sobolYears && SCRAMBLES;

export const basisNamed = ({ bases }: Study, name: string): Basis => bases.find((basis) => basis.name === name)!;

export const isValuationYear = ({ funding }: Study, year: number): boolean =>
  year % funding.settings.valuation_every === 0;
