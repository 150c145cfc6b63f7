import type { Economies } from '../../../dsl/settings';
import { autoregressiveModel } from './autoregressive';
import { cairns1994Model } from './cairns-1994';
import type { EconomyModel } from './economy';
import { importedModel } from './imported';
import { jumpDiffusionModel } from './jump-diffusion';
import { lognormalModel } from './lognormal';
import { marketModel } from './market';
import { smithSouthallModel } from './smith-southall';
import { wilkieModel } from './wilkie';

export const economyModels: { [Name in keyof Economies]: EconomyModel<Economies[Name]> } = {
  wilkie: wilkieModel,
  smith_southall: smithSouthallModel,
  lognormal: lognormalModel,
  autoregressive: autoregressiveModel,
  jump_diffusion: jumpDiffusionModel,
  cairns_1994: cairns1994Model,
  market: marketModel,
  imported: importedModel,
};
