import type { EconomyModel } from './economy';
import { wilkieModel } from './wilkie';

export const economyModels: EconomyModel[] = [wilkieModel];
