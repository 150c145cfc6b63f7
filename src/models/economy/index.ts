import { autoregressiveModel } from './autoregressive';
import { cairns1994Model } from './cairns-1994';
import type { EconomyModel } from './economy';
import { importedModel } from './imported';
import { jumpDiffusionModel } from './jump-diffusion';
import { lognormalModel } from './lognormal';
import { marketModel } from './market';
import { smithSouthallModel } from './smith-southall';
import { wilkieModel } from './wilkie';

export const economyModels: EconomyModel[] = [
  wilkieModel,
  smithSouthallModel,
  lognormalModel,
  autoregressiveModel,
  jumpDiffusionModel,
  cairns1994Model,
  marketModel,
  importedModel,
];
