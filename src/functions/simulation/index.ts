import { scenarioCompare } from './compare';
import { gainAndLoss } from './gain-and-loss';
import { gridFunctions } from './grid';
import { gridSearches } from './grid-searches';
import { efficientRegion } from './efficient-region';
import { journeyFunctions } from './journey';
import { longRunMoments } from './long-run';
import { measureFunctions } from './measures';
import { memberOutcome } from './member';
import { overlayFunctions } from './overlays';
import { portfolioSummary } from './portfolio';
import { projectionFunctions } from './projections';
import { riskSourceFunctions } from './risk-sources';
import { scenarioAudit, scenarioCheck } from './scenario';
import { valuationFunctions } from './valuation';

export const simulationFunctions = [
  ...measureFunctions,
  efficientRegion,
  ...gridFunctions,
  ...gridSearches,
  scenarioCompare,
  ...overlayFunctions,
  ...projectionFunctions,
  gainAndLoss,
  longRunMoments,
  memberOutcome,
  ...valuationFunctions,
  ...journeyFunctions,
  ...riskSourceFunctions,
  portfolioSummary,
  scenarioCheck,
  scenarioAudit,
];
