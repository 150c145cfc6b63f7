// The declarations, for the models that implement them. Nothing here loads the parser.
export { basis } from './basis';
export {
  boundsFault,
  contributionBounds,
  describeBounds,
  percentageForAmount,
  proportion,
  showNumber,
  unusualFault,
  withinBounds,
} from './bounds';
export { type Bounds, form, type Kind, number, type Setting, type SettingsOf, settingsOf, type Unit } from './declare';
export { type DoubtCode, doubtCodes, doubts, isDoubt } from './doubts';
export { type Economies, economies } from './economies';
export { deviation, yearlyRate } from './economies/common';
export { wideSettings } from './economies/imported';
export type { MacroSettings } from './economies/macro-series';
export { marketRates } from './economies/market';
export { type RateSeries, rateSeries } from './economies/rate-series';
export { buyIn, type Endgames } from './endgame';
export { LATEST_FORMAT } from './formats';
export { type FundingKinds, fundingKinds, MAX_SMOOTHING_YEARS, valuationMethods } from './funding';
export { holdsHedge, investment, LIABILITY_HEDGE } from './investment';
export { asLoss, type Measure, measureNames, measures, measuresOfFormat } from './measures';
export { isBuiltIn, mortalityForms } from './mortality';
export {
  isQuantity,
  quantities,
  type QuantityDeclaration,
  type QuantityName,
  quantityNames,
  ruleReadings,
} from './quantities';
export { type Schemes, schemes } from './schemes';
export { openingLevel } from './schemes/common';
export { decidableSections } from './search';
export { sections } from './sections';
export { logistic } from './sponsor';
export { study, TARGET_BASIS } from './study';
