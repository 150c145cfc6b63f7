import type { Economies } from '../../../dsl/settings';
import { autoregressiveModel } from './autoregressive';
import { cairns1994Model } from './cairns-1994';
import { withCpiGap } from './cpi-gap';
import type { EconomyModel } from './economy';
import { historicalModel } from './historical';
import { importedModel } from './imported';
import { jumpDiffusionModel } from './jump-diffusion';
import { lognormalModel } from './lognormal';
import { marketModel } from './market';
import { smithSouthallModel } from './smith-southall';
import { wilkieModel } from './wilkie';

export const economyModels: { [Name in keyof Economies]: EconomyModel<Economies[Name]> } = {
  wilkie: withCpiGap(wilkieModel),
  smith_southall: withCpiGap(smithSouthallModel),
  lognormal: withCpiGap(lognormalModel),
  autoregressive: withCpiGap(autoregressiveModel),
  jump_diffusion: withCpiGap(jumpDiffusionModel),
  cairns_1994: withCpiGap(cairns1994Model),
  market: withCpiGap(marketModel),
  imported: withCpiGap(importedModel),
  historical: withCpiGap(historicalModel),
};
